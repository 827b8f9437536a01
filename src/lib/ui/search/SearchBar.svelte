<script lang="ts">
  import MessagesSquare from '@lucide/svelte/icons/messages-square';
  import type { Snippet } from 'svelte';
  import type { Facets } from '../../collection/list/places.js';
  import { workspace } from '../state/workspace.svelte.js';
  import SearchBox from './SearchBox.svelte';
  import SearchForm from './SearchForm.svelte';
  import SearchHelp from './SearchHelp.svelte';
  import SearchOutcome from './SearchOutcome.svelte';
  import { folderNamesOf } from './suggestions.js';

  /** `children` stand between the box and the count of results. */
  let { facets, children }: { facets: Facets; children: Snippet } = $props();

  const { query, isThreaded } = $derived(workspace.arrangement);
  let typed = $derived(query);

  function search(wanted: string): void {
    typed = wanted;
    workspace.arrange({ query: wanted });
  }
</script>

<div class="search">
  <SearchBox bind:typed {facets}>
    <SearchForm {typed} folders={folderNamesOf(facets)} onsearch={search} />
    <SearchHelp />
    <button
      aria-pressed={isThreaded}
      onclick={() => workspace.arrange({ isThreaded: !isThreaded })}
    >
      <MessagesSquare />Threads
    </button>
  </SearchBox>
  {@render children()}
  <SearchOutcome {typed} onsearch={search} />
</div>

<style>
  .search {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    padding: 8px;
  }
</style>
