<script lang="ts">
  import { untrack } from 'svelte';
  import type { Arrangement } from '../../collection/list/arrangement.js';
  import type { Row } from '../../collection/list/message-list.js';
  import { soughtBy } from '../../collection/search/query/hits.js';
  import { rowAfterKey } from '../common/list-keys.js';
  import RowWindow from '../common/RowWindow.svelte';
  import type { VirtualListHandle } from '../common/virtual-list.js';
  import VirtualList from '../common/VirtualList.svelte';
  import { Excerpts } from '../search/excerpts.js';
  import { workspace } from '../state/workspace.svelte.js';
  import MessageRow from './MessageRow.svelte';
  import SortHeader from './SortHeader.svelte';

  const ROWS_OF_CONTEXT = 2;

  const { bridge, reader, selection } = workspace;
  const gridId = $props.id();
  let grid: HTMLDivElement | undefined = $state();
  let list: VirtualListHandle | undefined = $state();
  /** Where a range that is ticked with Shift starts. */
  let anchor = 0;
  let lastMove: Promise<unknown> = Promise.resolve();

  const query = $derived(workspace.status.query);
  /** An excerpt is out of date when this changes. */
  const generation = $derived(
    [workspace.status.changeCount, workspace.status.files?.readCount].join()
  );
  const excerpts = $derived(
    generation && soughtBy(query).length > 0 ? new Excerpts(bridge, query) : undefined
  );

  const idsAt = (from: number, to: number): Promise<Uint32Array> =>
    bridge.ask((api) => api.list.ids(from, to));
  const openPosition = (): Promise<number> =>
    bridge.ask((api) => api.list.positionOf(reader.id ?? 0));
  const tickRange = async (a: number, b: number): Promise<void> =>
    selection.set(await idsAt(Math.min(a, b), Math.max(a, b) + 1), true);
  const tickAll = (): Promise<void> => tickRange(0, workspace.status.shown);

  /** Reading the revision makes the rows come again whenever the worker says that they may have changed. */
  const fetchRows = (from: number, to: number): Promise<Row[]> | undefined =>
    workspace.status.revision > 0 ? bridge.ask((api) => api.list.rows(from, to)) : undefined;

  /** A new order, search or filter is read from its top. After any other change the user keeps their place. */
  function startsAtTop(before: Arrangement, now: Arrangement): boolean {
    return (
      now.sortBy !== before.sortBy ||
      now.isDescending !== before.isDescending ||
      (['query', 'label', 'group'] as const).some((key) => now[key] && now[key] !== before[key])
    );
  }

  let arranged = workspace.arrangement;
  let rowToReveal: number | undefined = $state();
  $effect(() => {
    const [before, now] = [arranged, workspace.arrangement];
    arranged = now;
    if (startsAtTop(before, now)) rowToReveal = 0;
    else
      void untrack(openPosition).then((position) => {
        if (arranged === now) rowToReveal = Math.max(0, position);
      });
  });
  // The worker tells the length of the list by another channel, so the row may not be there yet.
  $effect(() => {
    if (rowToReveal === undefined || rowToReveal >= workspace.status.shown) return;
    const row = rowToReveal;
    untrack(() => list?.reveal(row, ROWS_OF_CONTEXT));
    rowToReveal = undefined;
  });

  function tick(id: number, position: number, extendsRange: boolean): void {
    if (extendsRange) void tickRange(anchor, position);
    else selection.toggle(Uint32Array.of(id));
    anchor = position;
  }

  async function tickThread({ threadSize = 1 }: Row, position: number): Promise<void> {
    anchor = position;
    selection.toggle(await idsAt(position, position + threadSize));
  }

  function choose({ id }: Row, position: number, event: MouseEvent): void {
    grid?.focus({ preventScroll: true });
    if (event.shiftKey || event.ctrlKey || event.metaKey) return tick(id, position, event.shiftKey);
    anchor = position;
    void reader.show(id);
    workspace.pane = 'detail';
  }

  /** The worker knows where the open message is now, since rows move as results come in. */
  async function move(key: string, ticks: boolean): Promise<void> {
    const from = await openPosition();
    const to = rowAfterKey(key, from, workspace.status.shown, list?.rowsInSight() ?? 1) ?? 0;
    const id = (await idsAt(to, to + 1)).at(0);
    if (ticks) await tickRange(Math.max(0, from), to);
    anchor = to;
    list?.reveal(to);
    if (id !== undefined) void reader.show(id);
  }

  function press(event: KeyboardEvent): void {
    // The header's controls and a row's checkbox have keys of their own; only the arrows lead on from a row.
    const isInRow =
      event.target instanceof Element && event.target.closest('[role=gridcell]') !== null;
    if (isInRow && rowAfterKey(event.key, 0, 1, 1) !== undefined)
      grid?.focus({ preventScroll: true });
    else if (event.target !== grid) return;
    if (rowAfterKey(event.key, 0, 1, 1) !== undefined)
      lastMove = lastMove.then(() => move(event.key, event.shiftKey)).catch(() => undefined);
    else if (event.key === ' ' && reader.id !== undefined) tick(reader.id, anchor, false);
    else if (event.key === 'a' && (event.ctrlKey || event.metaKey)) void tickAll();
    else if (event.key === 'Escape') selection.clear();
    else if (event.key === 'Enter') workspace.pane = 'detail';
    else return;
    event.preventDefault();
  }

  let drawn: HTMLElement | undefined = $state();
  function markDrawn(row: HTMLElement): () => void {
    drawn = row;
    return () => {
      if (drawn === row) drawn = undefined;
    };
  }
</script>

<div
  class="column"
  role="grid"
  aria-label="Messages"
  aria-busy={workspace.pendingArrangements > 0}
  aria-rowcount={workspace.status.shown + 1}
  aria-activedescendant={drawn?.id}
  tabindex="0"
  bind:this={grid}
  onkeydown={press}
>
  <div role="rowgroup"><SortHeader ontickall={tickAll} /></div>
  <VirtualList
    role="rowgroup"
    tabindex={-1}
    count={workspace.status.shown}
    rowHeight={excerpts ? 68 : 50}
    drawAllUpTo={100}
    bind:this={list}
  >
    {#snippet children(from: number, to: number)}
      <RowWindow {from} {to} fetch={fetchRows}>
        {#snippet children(row: Row, position: number)}
          <MessageRow
            id="{gridId}-{position}"
            {row}
            {position}
            {excerpts}
            isOpen={row.id === reader.id}
            isTicked={selection.has(row.id)}
            onopen={markDrawn}
            onchoose={(event: MouseEvent) => choose(row, position, event)}
            ontick={(event: MouseEvent) => tick(row.id, position, event.shiftKey)}
            ontickthread={() => tickThread(row, position)}
          />
        {/snippet}
      </RowWindow>
    {/snippet}
  </VirtualList>
</div>

<style>
  [aria-busy='true'] {
    opacity: 0.6;
    cursor: progress;
    transition: opacity 0s 0.2s;
  }
  [role='grid'] {
    outline-offset: -2px;
  }
  [role='grid']:focus-visible:has(:global([aria-selected='true'])) {
    outline: none;
  }
  [role='grid']:focus-visible :global([aria-selected='true']) {
    outline: var(--focus-ring);
    outline-offset: -2px;
  }
</style>
