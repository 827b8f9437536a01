<script lang="ts">
  import { untrack } from 'svelte';
  import type { SourcePlace } from '../../worker/api/inspector.js';
  import type { PartNode } from '../../worker/views/message-view.js';
  import type { SourceRow } from '../../worker/views/source-view.js';
  import { Answer } from '../common/answer.svelte.js';
  import Notice from '../common/Notice.svelte';
  import RowWindow from '../common/RowWindow.svelte';
  import type { VirtualListHandle } from '../common/virtual-list.js';
  import VirtualList from '../common/VirtualList.svelte';
  import type { Reader } from '../state/reader.svelte.js';
  import { copyLines } from './copy-lines.js';
  import { display } from './display.svelte.js';
  import SourceLine from './SourceLine.svelte';

  let { reader, node }: { reader: Reader; node: PartNode } = $props();

  interface PlacedRow {
    row: SourceRow;
    place: SourcePlace;
  }

  /** Deeper nesting would leave no room for the text. */
  const MAX_BARS = 8;

  let list: VirtualListHandle | undefined = $state();
  let opened: readonly number[] = $state.raw([]);
  /** Set by a click in the text, which must not scroll away from where it was made. */
  let staysPut = false;

  const parts = $derived(reader.view?.parts ?? []);
  const bars = $derived(
    Math.min(
      MAX_BARS,
      parts.reduce((deepest, { depth }) => Math.max(deepest, depth), 0)
    )
  );
  const located = new Answer(() => {
    const [{ index }, { span }, unfolded] = [
      node,
      reader,
      display.folds ? opened : ('all' as const)
    ];
    return reader.ask((api, id) => api.inspector.locateSource(id, index, span, unfolded));
  });
  $effect(() => {
    const [place, shown] = [located.value, list];
    if (place && !staysPut) untrack(() => shown?.reveal(place.row, 3));
    staysPut = false;
  });

  /** Each row comes with the place that it was marked for, which a newer one may have followed. */
  function fetchRows(from: number, to: number): Promise<PlacedRow[]> | undefined {
    const place = located.value;
    if (!place) return undefined;
    return reader
      .ask((api, id) => api.inspector.sourceRows(id, place, from, to))
      ?.then((rows) => rows.map((row) => ({ row, place })));
  }

  function unfold(parts: readonly number[]): void {
    const unfolded = located.value?.unfolded;
    staysPut = true;
    if (unfolded !== 'all') opened = [...(unfolded ?? []), ...parts];
  }

  function choose({ target }: MouseEvent): void {
    const row = target instanceof Element ? target.closest<HTMLElement>('[data-part]') : null;
    const isSelectingText = getSelection()?.isCollapsed === false;
    if (!row || isSelectingText) return;
    const part = Number(row.dataset.part);
    unfold(row.dataset.folded ? [part] : []);
    reader.select(part);
    if (row.dataset.folded) list?.focus();
  }

  function step({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): void {
    const by = ['p', '', 'n'].indexOf(key.toLowerCase()) - 1;
    if (Math.abs(by) !== 1 || ctrlKey || metaKey || altKey) return;
    reader.select(Math.max(0, Math.min(parts.length - 1, node.index + by)));
  }
</script>

{#if located.failure}<Notice tone="error">{located.failure}</Notice>{/if}
{#if located.value}
  {@const { rowCount, byteCount, isDecoded } = located.value}
  {#if isDecoded}
    <Notice>These are the bytes of the attached message, after its transfer decoding.</Notice>
  {/if}
  <div class="column text">
    <VirtualList
      class="mono"
      role="region"
      aria-label="Source text"
      aria-keyshortcuts="N P"
      tabindex={0}
      style="--digits: {Math.max(
        2,
        String(byteCount).length - (display.offsets ? 0 : 1)
      )}; --bars: {bars}"
      count={rowCount}
      rowHeight={18}
      drawAllUpTo={400}
      onclick={choose}
      oncopy={copyLines}
      onkeydown={step}
      bind:this={list}
    >
      {#snippet children(from: number, to: number)}
        <RowWindow {from} {to} fetch={fetchRows}>
          {#snippet children({ row, place }: PlacedRow)}
            {@const { part, span, isWhole } = place}
            <SourceLine
              {row}
              depth={Math.min(bars, parts.at(row.part)?.depth ?? 0)}
              isMarked={(part > 0 || !isWhole) &&
                row.start < Math.max(span.end, span.start + 1) &&
                row.end > span.start}
              jump={!isWhole && row.start <= span.start && span.start < row.end ? span : undefined}
            />
          {/snippet}
        </RowWindow>
      {/snippet}
    </VirtualList>
  </div>
{:else if !located.failure}
  <p class="empty">Reading…</p>
{/if}

<style>
  .text {
    position: relative;
  }
  /* The rows are opaque, and would cover the list's own focus ring. */
  .text:has(> :global(:focus-visible))::after {
    content: '';
    position: absolute;
    inset: 0;
    border: var(--focus-ring);
    pointer-events: none;
  }
</style>
