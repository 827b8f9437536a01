<script lang="ts">
  import type { Span } from '../../index.js';
  import { ENDING_NAMES } from '../../mime/basics/lines.js';
  import type { SourceRow } from '../../worker/views/source-view.js';
  import { formatSize, plural, revealControls } from '../common/format.js';
  import { display } from './display.svelte.js';
  import { revealMark } from './reveal-mark.js';

  interface Props {
    row: SourceRow;
    depth: number;
    isMarked: boolean;
    /** The bytes that were jumped to, if they start in this row. */
    jump: Span | undefined;
  }
  let { row, depth, isMarked, jump }: Props = $props();

  const number = $derived(
    display.offsets ? row.start : row.folded ? '' : `${row.isContinued ? '↳' : ''}${row.line}`
  );
  /** Derived, so that fetching the same row again does not scroll again. */
  const target = $derived(jump);
</script>

<!-- prettier-ignore -->
<div class="row" class:marked={isMarked} data-part={row.part} data-folded={row.folded} data-line={number} data-continued={row.isContinued || undefined} data-ending={display.lineEnds && row.ending ? ENDING_NAMES[row.ending] : undefined} style:--depth={depth} {@attach target && revealMark}>{#if row.folded}<button class="link">Show {plural(row.folded, 'more line')} ({formatSize(row.end - row.start)})</button>{/if}{#each row.pieces as { kind, text, hex, isMarked }, index (index)}{@const isHex = hex !== undefined && (display.highBytes || text === undefined)}<span class="syntax-{kind}" class:hex={isHex} class:exact={isMarked} title={isHex ? text : hex}>{isHex ? hex : revealControls(text ?? '')}</span>{/each}</div>

<style>
  /* Every row is as wide as the widest, or the gutter of a short one would scroll away with it. */
  :global(div):has(> .row) {
    width: max-content;
    min-width: 100%;
  }
  .row {
    --bar: 5px;
    background: var(--surface);
    height: var(--row-height);
    padding-right: 16px;
    line-height: var(--row-height);
    white-space: pre;
    tab-size: 4;
  }
  /* The gutter: a number, then a bar for each level of nesting. */
  .row::before {
    content: attr(data-line) / '';
    position: sticky;
    left: 0;
    display: inline-block;
    box-sizing: content-box;
    width: calc(var(--digits) * 1ch + 10px);
    height: 100%;
    padding-right: calc(var(--bars) * var(--bar) + 12px);
    background: repeating-linear-gradient(
        to right,
        var(--line-strong) 0 2px,
        transparent 2px var(--bar)
      )
      calc(var(--digits) * 1ch + 18px) 0 / calc(var(--depth) * var(--bar)) 100% no-repeat;
    background-color: inherit;
    color: var(--muted);
    text-align: right;
    vertical-align: top;
  }
  .row[data-ending]::after {
    content: attr(data-ending);
    margin-left: 4px;
    color: var(--syntax-outside);
    font-size: 0.8em;
    line-height: 1;
  }
  .marked {
    background: var(--accent-soft);
  }
  span {
    unicode-bidi: isolate;
  }
  .hex {
    padding: 0 2px;
    border-radius: 3px;
    background: var(--warning-soft);
    color: var(--warning);
  }
  .exact {
    background: var(--accent);
    color: var(--on-accent);
  }
  button {
    font-family: var(--font);
    line-height: 1;
  }
</style>
