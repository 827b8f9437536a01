<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { showModal } from './modal.js';

  interface Props {
    title: string;
    onclose: () => void;
    isWide?: boolean;
    children: Snippet;
    actions?: Snippet;
  }
  let { title, onclose, isWide = false, children, actions }: Props = $props();
  const titleId = $props.id();
  let content: HTMLDivElement | undefined = $state();
  let contentHeight = $state(Infinity);
</script>

<dialog aria-labelledby={titleId} class:wide={isWide} {onclose} {@attach showModal}>
  <h2 id={titleId}>{title}</h2>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls must be reachable by keyboard) -->
  <div
    class="content"
    tabindex={contentHeight < (content?.scrollHeight ?? 0) ? 0 : undefined}
    bind:this={content}
    bind:clientHeight={contentHeight}
  >
    {@render children()}
  </div>
  {#if actions}<footer>{@render actions()}</footer>{/if}
  <button class="icon close" aria-label="Close" onclick={onclose}><X /></button>
</dialog>

<style>
  dialog[open] {
    display: flex;
    flex-direction: column;
    width: min(30rem, 100vw - 24px);
    max-width: none;
    padding: 0;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    color: inherit;
    box-shadow: var(--shadow);
  }
  dialog.wide {
    width: min(56rem, 100vw - 24px);
  }
  dialog::backdrop {
    background: rgb(10 14 22 / 0.5);
  }
  h2 {
    padding: 16px 48px 4px 20px;
    font-size: var(--text-large);
    overflow-wrap: anywhere;
  }
  .close {
    position: absolute;
    top: 12px;
    right: 12px;
  }
  .content {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 12px;
    padding: 8px 20px 20px;
    outline-offset: -2px;
    overflow: auto;
  }
  footer {
    display: flex;
    flex-wrap: wrap;
    justify-content: flex-end;
    gap: 8px;
    padding: 12px 20px;
    border-top: 1px solid var(--line);
    background: var(--sunken);
  }
</style>
