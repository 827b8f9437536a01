<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Component, Snippet } from 'svelte';

  interface Props {
    tone?: 'info' | 'warning' | 'error';
    icon?: Component;
    children: Snippet;
    actions?: Snippet;
  }
  let { tone = 'info', icon, children, actions }: Props = $props();
  const Icon = $derived(icon ?? { info: Info, warning: TriangleAlert, error: CircleAlert }[tone]);
</script>

<div class="notice {tone}" role={tone === 'error' ? 'alert' : undefined}>
  <Icon />
  <div class="text">{@render children()}</div>
  {@render actions?.()}
</div>

<style>
  .notice {
    display: flex;
    align-items: flex-start;
    gap: 8px;
    padding: var(--notice-padding, 7px 10px);
    border-radius: var(--radius);
    background: var(--sunken);
    --tone: var(--muted);
  }
  .warning {
    background: var(--warning-soft);
    --tone: var(--warning);
  }
  .error {
    background: var(--danger-soft);
    --tone: var(--danger);
  }
  .notice > :global(svg) {
    margin-top: 2px;
    color: var(--tone);
  }
  .notice > :global(button.icon) {
    margin: -4px -4px -4px 0;
  }
  .text {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }
</style>
