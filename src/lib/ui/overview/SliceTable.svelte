<!-- A table whose rows are also bars. The arrow keys lead from one to the next, as Tab does. -->
<script lang="ts">
  import { formatCount, formatSize, revealControls } from '../common/format.js';
  import { rowAfterKey } from '../common/list-keys.js';
  import type { Measure, Slice } from './slices.js';

  interface Props {
    /** The heading of the first column. */
    subject: string;
    slices: readonly Slice[];
    measure: Measure;
    /** The heading of the counts; without it, they are left out. */
    counted?: string | undefined;
    /** How many rows there are until more are asked for. */
    firstCount?: number;
    onpick: (slice: Slice) => void;
  }
  let { subject, slices, measure, counted, firstCount = 8, onpick }: Props = $props();

  let showsAll = $state(false);
  let body: HTMLElement | undefined = $state();
  const shown = $derived(showsAll ? slices : slices.slice(0, firstCount));
  const most = $derived(Math.max(1, ...slices.map((slice) => slice[measure])));

  function press(event: KeyboardEvent, row: number): void {
    const next = rowAfterKey(event.key, row, shown.length, 8);
    if (next === undefined) return;
    event.preventDefault();
    body?.querySelectorAll('button')[next].focus();
  }
</script>

<table>
  <thead>
    <tr>
      <th scope="col">{subject}</th>
      {#if counted}<th scope="col" class="number">{counted}</th>{/if}
      <th scope="col" class="number">Size</th>
    </tr>
  </thead>
  <tbody bind:this={body}>
    {#each shown as slice, row (row)}
      <tr>
        <th scope="row">
          <button
            title={revealControls(`${slice.name} ${slice.detail ?? ''}`)}
            onkeydown={(event) => press(event, row)}
            onclick={() => onpick(slice)}
          >
            <span class="bar" style:width="{(slice[measure] / most) * 100}%"></span>
            <bdi class="clip">{revealControls(slice.name)}</bdi>
            {#if slice.detail}<bdi class="clip muted">{revealControls(slice.detail)}</bdi>{/if}
          </button>
        </th>
        {#if counted}<td class="number">{formatCount(slice.count)}</td>{/if}
        <td class="number">{formatSize(slice.bytes)}</td>
      </tr>
    {/each}
  </tbody>
</table>
{#if slices.length > firstCount}
  <button class="link" aria-expanded={showsAll} onclick={() => (showsAll = !showsAll)}>
    {showsAll ? 'Show fewer' : `Show ${formatCount(slices.length - firstCount)} more`}
  </button>
{/if}

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    table-layout: fixed;
  }
  th,
  td {
    padding: 1px 0;
    font-weight: 400;
    text-align: start;
  }
  thead th {
    color: var(--muted);
    font-size: var(--text-small);
  }
  .number {
    width: 4.2rem;
    font-variant-numeric: tabular-nums;
    text-align: end;
  }
  th button {
    position: relative;
    display: flex;
    justify-content: flex-start;
    width: 100%;
    min-height: calc(var(--control-height) - 4px);
    padding: 0 6px;
    border: 0;
    font-weight: 400;
    isolation: isolate;
  }
  .muted {
    flex: 1 1 0;
    text-align: start;
  }
  .bar {
    position: absolute;
    inset: 0 auto 0 0;
    z-index: -1;
    min-width: 2px;
    border-radius: 4px;
    background: var(--accent-soft);
  }
  th button:hover {
    color: var(--accent);
  }
  button.link {
    min-height: 24px;
    padding-left: 6px;
  }
</style>
