<script lang="ts">
  import { formatCount, formatSize, plural } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import { workspace } from '../state/workspace.svelte.js';
  import FileSearch from './FileSearch.svelte';

  let { typed, onsearch }: { typed: string; onsearch: (query: string) => void } = $props();

  const { status, isNarrowed } = $derived(workspace);
  const { search, index } = $derived(status);
  const isSearching = $derived(
    search !== undefined && (search.progress !== undefined || status.reading !== undefined)
  );
  /** The count on show is then still that of the query before. */
  const isOutdated = $derived(search !== undefined && typed !== status.query);
</script>

{#if status.hint ?? search?.failure}
  <Notice tone="error">{status.hint ?? search?.failure}</Notice>
{/if}
{#if isNarrowed && !status.isQueryUnreadable}
  <div class="toolbar">
    <p class="muted" aria-live="polite" aria-busy={isSearching || isOutdated}>
      {#if isSearching}
        Searching… {formatCount(status.shown)} so far
      {:else}
        {plural(status.shown, 'result')}{search?.unread
          ? `; ${formatCount(search.unread)} past a limit could not be searched`
          : ''}
      {/if}
    </p>
    <span class="muted spacer">{status.shown > 0 ? formatSize(status.shownBytes) : ''}</span>
    {#if search?.wider && !isSearching}
      {@const { query, more } = search.wider}
      <button class="link" onclick={() => onsearch(query)}>
        Find inside words too: {formatCount(more)} more
      </button>
    {/if}
  </div>
  {#if search?.progress !== undefined && status.files?.progress === undefined}
    <progress aria-label="Searching" value={search.progress}></progress>
  {/if}
{/if}
{#if search ?? status.files}<FileSearch />{/if}
{#if search && index?.leftOut}
  <Notice>
    The index is full at {formatSize(index.budget)}. Each search reads the other
    {plural(index.leftOut, 'message')}, so it is complete but slower.
  </Notice>
{:else if search && index?.failure && !search.failure}
  <Notice>The index could not be finished, so searches are slower. {index.failure}</Notice>
{/if}

<style>
  .toolbar {
    gap: 0 8px;
  }
</style>
