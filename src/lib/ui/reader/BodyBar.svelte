<!-- Notes and switches for a body. They stay in sight at its foot, so that they never push its start down. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { children }: { children: Snippet } = $props();
</script>

<div>{@render children()}</div>

<style>
  div {
    position: sticky;
    /* Across the padding of the sheet, to its very edge. */
    bottom: -24px;
    display: flex;
    align-items: flex-end;
    gap: 0 4px;
    margin: 1px -1px 0;
    padding: 3px 0;
    background: var(--surface);
    font-size: var(--text-small);
    --control-height: 24px;
  }
  div:has(> :global(details[open])) {
    flex-wrap: wrap;
  }
  @media print {
    div {
      display: none;
    }
  }
</style>
