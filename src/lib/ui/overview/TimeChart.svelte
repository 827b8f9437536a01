<script lang="ts">
  import { formatCount, formatSize, plural } from '../common/format.js';
  import type { Measure, Slice } from './slices.js';

  interface Props {
    bars: readonly Slice[];
    measure: Measure;
    onpick: (slice: Slice) => void;
  }
  let { bars, measure, onpick }: Props = $props();

  let chart: HTMLElement | undefined = $state();
  let focused: Slice | undefined = $state.raw();
  let pointed: Slice | undefined = $state.raw();
  const filled = $derived(bars.filter(({ count }) => count > 0));
  const tabStop = $derived(focused && filled.includes(focused) ? focused : filled[0]);
  const most = $derived(Math.max(1, ...bars.map((bar) => bar[measure])));
  const told = $derived(bars.find((bar) => bar === (pointed ?? focused)));
  const describe = ({ name, count, bytes }: Slice): string =>
    `${name}: ${plural(count, 'message')}, ${formatSize(bytes)}`;

  function press(event: KeyboardEvent, bar: Slice): void {
    const at = filled.indexOf(bar);
    const targets: Partial<Record<string, number>> = {
      ArrowRight: Math.min(filled.length - 1, at + 1),
      ArrowLeft: Math.max(0, at - 1),
      Home: 0,
      End: filled.length - 1
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    chart?.querySelectorAll('button')[target].focus();
  }
</script>

<p class="scale muted" aria-hidden="true">
  <span>{measure === 'count' ? formatCount(most) : formatSize(most)}</span>
  {#if told}<span class="told">{describe(told)}</span>{/if}
</p>
<div class="chart" role="toolbar" aria-label="Chart of the mail over time" bind:this={chart}>
  {#each bars as bar (bar.query)}
    {#if bar.count > 0}
      <button
        aria-label={describe(bar)}
        tabindex={bar === tabStop ? 0 : -1}
        onfocus={() => (focused = bar)}
        onpointerenter={() => (pointed = bar)}
        onpointerleave={() => (pointed = undefined)}
        onkeydown={(event) => press(event, bar)}
        onclick={() => onpick(bar)}
      >
        <span style:height="{(bar[measure] / most) * 100}%"></span>
      </button>
    {:else}
      <span></span>
    {/if}
  {/each}
</div>
<p class="scale muted" class:alone={bars.length === 1} aria-hidden="true">
  <span>{bars[0].name}</span>
  {#if bars.length > 6 && bars.length % 2 === 1}<span>{bars[bars.length >> 1].name}</span>{/if}
  {#if bars.length > 1}<span>{bars.at(-1)?.name}</span>{/if}
</p>

<style>
  .scale {
    display: flex;
    justify-content: space-between;
    font-size: var(--text-small);
    font-variant-numeric: tabular-nums;
  }
  .alone {
    justify-content: center;
  }
  .told {
    color: var(--ink);
  }
  .chart {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    height: 140px;
    border-top: 1px dashed var(--line);
    border-bottom: 1px solid var(--line-strong);
  }
  button {
    align-items: flex-end;
    min-width: 0;
    padding: 0;
    border: 0;
    border-radius: 0;
    outline-offset: -1px;
  }
  button span {
    width: min(80%, 5rem);
    min-height: 2px;
    border-radius: 2px 2px 0 0;
    background: var(--accent);
    forced-color-adjust: none;
  }
</style>
