<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Paperclip from '@lucide/svelte/icons/paperclip';
  import type { SortKey } from '../../collection/list/arrangement.js';
  import { workspace } from '../state/workspace.svelte.js';

  let { ontickall }: { ontickall: () => void } = $props();

  const COLUMNS: { key: SortKey; name: string; startsDescending: boolean }[] = [
    { key: 'sender', name: 'Sender', startsDescending: false },
    { key: 'subject', name: 'Subject', startsDescending: false },
    { key: 'date', name: 'Date', startsDescending: true },
    { key: 'size', name: 'Size', startsDescending: true },
    { key: 'attachment', name: 'Attachments', startsDescending: true }
  ];
  const { sortBy, isDescending } = $derived(workspace.arrangement);
  const { count } = $derived(workspace.selection);

  /** One way, then the other, then back to the order of the file. */
  function sort({ key, startsDescending }: (typeof COLUMNS)[number]): void {
    if (key !== sortBy) workspace.arrange({ sortBy: key, isDescending: startsDescending });
    else if (isDescending === startsDescending) workspace.arrange({ isDescending: !isDescending });
    else workspace.arrange({ sortBy: 'file', isDescending: false });
  }
</script>

<div role="row" aria-rowindex="1">
  <span role="columnheader" class="all">
    <input
      type="checkbox"
      aria-label="Select all"
      checked={count > 0}
      indeterminate={count > 0 && count !== workspace.status.shown}
      onchange={() => (count > 0 ? workspace.selection.clear() : ontickall())}
    />
  </span>
  <span class="caption muted" aria-hidden="true">Sort by</span>
  {#each COLUMNS as column (column.key)}
    {@const name =
      column.key === 'sender' && workspace.status.showsOnlySentMail ? 'Recipient' : column.name}
    {@const isSorted = column.key === sortBy}
    <span
      role="columnheader"
      aria-sort={isSorted ? (isDescending ? 'descending' : 'ascending') : undefined}
    >
      <button
        class:sorted={isSorted}
        aria-label={name}
        title="Sort by {name.toLowerCase()}"
        onclick={() => sort(column)}
      >
        {#if column.key === 'attachment'}<Paperclip />{:else}{name}{/if}
        {#if isSorted && isDescending}<ArrowDown />{:else if isSorted}<ArrowUp />{/if}
      </button>
    </span>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 3px;
    padding: 3px 4px 3px 0;
    border-block: 1px solid var(--line);
    background: var(--sunken);
  }
  span {
    display: flex;
  }
  .all {
    flex: 0 0 30px;
    justify-content: center;
    margin-right: -3px;
  }
  .caption {
    margin-right: 2px;
    font-size: var(--text-small);
  }
  button {
    gap: 2px;
    min-height: calc(var(--control-height) - 4px);
    padding: 0 5px;
    font-size: var(--text-small);
    outline-offset: -2px;
  }
  button :global(svg) {
    width: 13px;
    height: 13px;
  }
  .sorted {
    border-color: var(--accent);
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
