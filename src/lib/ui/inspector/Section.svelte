<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    /** What to bear in mind, or that there is nothing to show. */
    remark?: string | undefined;
    children?: Snippet;
  }
  let { title, remark, children }: Props = $props();
</script>

<section aria-label={title}>
  <h2>{title}</h2>
  {#if remark}<p class="muted">{remark}</p>{/if}
  {@render children?.()}
</section>

<style>
  section {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    max-width: 56rem;
    padding-top: 12px;
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
  h2 {
    font-size: var(--text-body);
  }
</style>
