<script lang="ts">
  import ChevronFirst from '@lucide/svelte/icons/chevron-first';
  import ChevronLast from '@lucide/svelte/icons/chevron-last';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Component } from 'svelte';
  import {
    MAX_COLUMNS,
    ROWS_PER_PAGE,
    isNumeric,
    readTablePage,
    type TableIndex
  } from '../../reading/csv.js';
  import { formatCount, plural, revealControls } from '../common/format.js';

  let { name, text, table }: { name: string; text: string; table: TableIndex } = $props();

  const LONGEST_CELL = 2000;
  let wantedPage = $state(0);
  const lastPage = $derived(table.pageStarts.length - 1);
  const page = $derived(Math.min(wantedPage, lastPage));
  const rowsBefore = $derived(page * ROWS_PER_PAGE);
  const rows = $derived(readTablePage(text, table, page));
  /** For each column, whether it holds only numbers. */
  const columns = $derived(
    Array.from({ length: Math.min(MAX_COLUMNS, table.columnCount) }, (_, column) =>
      rows.every((row) => !row[column] || isNumeric(row[column]))
    )
  );

  const shown = (cell = ''): string =>
    revealControls(cell.length > LONGEST_CELL ? `${cell.slice(0, LONGEST_CELL)}…` : cell);
</script>

{#snippet turn(label: string, Icon: Component, to: number)}
  <button
    class="icon"
    aria-label={label}
    title={label}
    disabled={to === page || to < 0 || to > lastPage}
    onclick={() => (wantedPage = to)}
  >
    <Icon />
  </button>
{/snippet}

{#each table.titles as title, index (index)}<p class="title"><bdi>{shown(title)}</bdi></p>{/each}
{#key page}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls must be reachable by keyboard) -->
  <div class="scroller" role="region" aria-label="Table" tabindex="0">
    <table aria-label={name} data-searched="text">
      {#if table.header}
        <thead>
          <tr>
            <td class="number"></td>
            {#each columns as isAmount, column (column)}
              <th scope="col" class:amount={isAmount} dir="auto">{shown(table.header[column])}</th>
            {/each}
          </tr>
        </thead>
      {/if}
      <tbody>
        {#each rows as row, index (index)}
          <tr>
            <th scope="row" class="number">{formatCount(rowsBefore + index + 1)}</th>
            {#each columns as isAmount, column (column)}
              <td class:amount={isAmount}><div dir="auto">{shown(row[column])}</div></td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{/key}
<div class="toolbar">
  {#if lastPage > 0}
    {@render turn('First rows', ChevronFirst, 0)}
    {@render turn('Previous rows', ChevronLeft, page - 1)}
    {@render turn('Next rows', ChevronRight, page + 1)}
    {@render turn('Last rows', ChevronLast, lastPage)}
  {/if}
  <span class="muted" aria-live="polite">
    {#if lastPage > 0}{formatCount(rowsBefore + 1)}–{formatCount(rowsBefore + rows.length)} of{/if}
    {plural(table.rowCount, 'row')},
    {#if table.columnCount > MAX_COLUMNS}the first {MAX_COLUMNS} of{/if}
    {plural(table.columnCount, 'column')}
  </span>
</div>

<style>
  .title {
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  .scroller {
    width: fit-content;
    max-width: 100%;
    max-height: max(12rem, 100dvh - 20rem);
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  table {
    border-spacing: 0;
    font-variant-numeric: tabular-nums;
  }
  th,
  td {
    padding: 3px 10px;
    box-shadow: inset -1px -1px var(--line);
    text-align: start;
    vertical-align: top;
  }
  td div {
    width: max-content;
    max-width: 26rem;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  thead {
    position: sticky;
    top: 0;
    background: var(--sunken);
  }
  thead th {
    font-weight: 600;
  }
  .amount {
    text-align: right;
  }
  .amount div {
    margin-left: auto;
  }
  .number {
    background: var(--sunken);
    color: var(--muted);
    font-weight: 400;
    text-align: right;
  }
  .toolbar {
    gap: 0 2px;
    margin-top: -6px;
    font-size: var(--text-small);
  }
</style>
