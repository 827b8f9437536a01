<script lang="ts">
  import MessagesSquare from '@lucide/svelte/icons/messages-square';
  import { Answer } from '../common/answer.svelte.js';
  import { formatCount, revealControls } from '../common/format.js';
  import { workspace } from '../state/workspace.svelte.js';
  import SearchBox from './SearchBox.svelte';
  import SearchForm from './SearchForm.svelte';
  import SearchHelp from './SearchHelp.svelte';
  import SearchOutcome from './SearchOutcome.svelte';
  import { folderNamesOf } from './suggestions.js';

  const { arrangement, status } = $derived(workspace);
  /** The labels and files change only when this does. */
  const generation = $derived(status.total + status.changeCount);
  const facets = new Answer(() =>
    generation > 0 ? workspace.bridge.ask((api) => api.list.facets()) : undefined
  );
  const known = $derived(facets.value ?? { labels: [], groups: [] });

  let typed = $state(workspace.arrangement.query);

  function search(query: string): void {
    typed = query;
    workspace.arrange({ query });
  }
</script>

{#snippet filter(key: 'label' | 'group', name: string, all: string, options: [string, number][])}
  <select
    aria-label={name}
    value={arrangement[key] ?? ''}
    onchange={({ currentTarget }) => workspace.arrange({ [key]: currentTarget.value || undefined })}
  >
    <option value="">{all}</option>
    {#each options as [value, count] (value)}
      <option {value}>{revealControls(value)} ({formatCount(count)})</option>
    {/each}
  </select>
{/snippet}

<div class="search">
  <SearchBox bind:typed facets={known}>
    <SearchForm {typed} folders={folderNamesOf(known)} onsearch={search} />
    <SearchHelp />
    <button
      aria-pressed={arrangement.isThreaded}
      onclick={() => workspace.arrange({ isThreaded: !arrangement.isThreaded })}
    >
      <MessagesSquare />Threads
    </button>
  </SearchBox>
  {#if facets.value && (facets.value.labels.length > 0 || facets.value.groups.length > 1)}
    <div class="line">
      {#if facets.value.labels.length > 0}{@render filter(
          'label',
          'Label',
          'All labels',
          facets.value.labels
        )}{/if}
      {#if facets.value.groups.length > 1}{@render filter(
          'group',
          'File or folder',
          'All files',
          facets.value.groups
        )}{/if}
    </div>
  {/if}
  <SearchOutcome {typed} onsearch={search} />
</div>

<style>
  .search {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    padding: 8px;
  }
  .line {
    display: flex;
    gap: 6px;
  }
  select {
    flex: 1;
  }
</style>
