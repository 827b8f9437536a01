<script lang="ts">
  import MessagesSquare from '@lucide/svelte/icons/messages-square';
  import { Answer } from '../common/answer.svelte.js';
  import { formatCount, plural, revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import { workspace } from '../workspace.svelte.js';
  import SearchHelp from './SearchHelp.svelte';

  const TYPING_PAUSE_MS = 200;

  const { arrangement, status } = $derived(workspace);
  /** The labels and files change only when this does. */
  const generation = $derived(status.total + status.changeCount);
  const facets = new Answer(() =>
    generation > 0 ? workspace.bridge.ask((api) => api.mailbox.facets()) : undefined
  );
  const isNarrowed = $derived(
    status.search !== undefined ||
      arrangement.label !== undefined ||
      arrangement.group !== undefined
  );

  let typed = $state(workspace.arrangement.query);

  function searchNow(): void {
    if (typed !== workspace.arrangement.query) workspace.arrange({ query: typed });
  }

  $effect(() => {
    if (typed === workspace.arrangement.query) return;
    const timer = setTimeout(searchNow, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  });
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
  <div class="line">
    <input
      type="search"
      aria-label="Search"
      placeholder="Search"
      autocomplete="off"
      spellcheck="false"
      bind:value={typed}
      onkeydown={({ key }) => key === 'Enter' && searchNow()}
      onblur={searchNow}
    />
    <SearchHelp />
    <button
      aria-pressed={arrangement.isThreaded}
      onclick={() => workspace.arrange({ isThreaded: !arrangement.isThreaded })}
    >
      <MessagesSquare />Threads
    </button>
  </div>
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
  {#if status.hint ?? status.search?.failure}
    <Notice tone="error">{status.hint ?? status.search?.failure}</Notice>
  {/if}
  {#if isNarrowed}
    <p class="muted" aria-live="polite" aria-busy={status.search?.progress !== undefined}>
      {#if status.search?.progress !== undefined}
        Searching… {formatCount(status.shown)} so far
      {:else}
        {plural(status.shown, 'result')}{status.search?.unread
          ? `; ${formatCount(status.search.unread)} past a limit could not be searched`
          : ''}
      {/if}
    </p>
    {#if status.search?.progress !== undefined}<progress
        aria-label="Searching"
        value={status.search.progress}
      ></progress>{/if}
  {/if}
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
  input,
  select {
    flex: 1;
  }
</style>
