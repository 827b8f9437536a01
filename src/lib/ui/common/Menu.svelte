<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    /** Whether the button shows its label in place of three dots. */
    showsLabel?: boolean;
    /** The buttons that it offers. */
    children: Snippet;
  }
  let { label, showsLabel = false, children }: Props = $props();
  const id = $props.id();
  let popover: HTMLDivElement | undefined = $state();
  let place: { top?: string; bottom?: string; right?: string; height?: string } = $state({});

  /** It opens on the side of its button that has more room. */
  function placeBeside({ currentTarget }: { currentTarget: HTMLElement }): void {
    const { top, bottom, right } = currentTarget.getBoundingClientRect();
    const roomBelow = innerHeight - bottom;
    place = {
      ...(roomBelow >= top ? { top: `${bottom + 4}px` } : { bottom: `${innerHeight - top + 4}px` }),
      right: `${Math.max(8, Math.min(innerWidth - right, innerWidth - 268))}px`,
      height: `${Math.max(top, roomBelow) - 12}px`
    };
  }
</script>

{#if showsLabel}
  <button popovertarget={id} onclick={placeBeside}>{label}<ChevronDown /></button>
{:else}
  <button class="icon" aria-label={label} title={label} popovertarget={id} onclick={placeBeside}>
    <Ellipsis />
  </button>
{/if}
<div
  {id}
  popover="auto"
  role="presentation"
  bind:this={popover}
  style:top={place.top}
  style:bottom={place.bottom}
  style:right={place.right}
  style:max-height={place.height}
  onclick={() => popover?.hidePopover()}
>
  {@render children()}
</div>

<style>
  div {
    inset: auto;
    width: 260px;
    margin: 0;
    padding: 4px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    color: inherit;
    box-shadow: var(--shadow);
  }
  div :global(button) {
    width: 100%;
    justify-content: flex-start;
    border-color: transparent;
    font-weight: 400;
  }
</style>
