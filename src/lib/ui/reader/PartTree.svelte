<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import type { PartNode } from '../../worker/views/message-view.js';
  import { formatCount, formatSize, plural, revealControls } from '../common/format.js';
  import { rowAfterKey } from '../common/list-keys.js';
  import type { VirtualListHandle } from '../common/virtual-list.js';
  import VirtualList from '../common/VirtualList.svelte';
  import type { Reader } from '../state/reader.svelte.js';
  import TypeIcon from '../common/TypeIcon.svelte';

  interface Props {
    reader: Reader;
    hasTitle?: boolean;
    onchoose?: () => void;
  }
  let { reader, hasTitle = true, onchoose }: Props = $props();

  const DEEPEST_INDENT = 10;
  const treeId = $props.id();
  let list: VirtualListHandle | undefined = $state();

  const parts = $derived(reader.view?.parts ?? []);
  const messageId = $derived(reader.view?.id);
  const folded = new SvelteSet<number>();
  const rows = $derived.by(() => {
    let hiddenBelow = Infinity;
    return parts.filter(({ index, depth }) => {
      if (depth > hiddenBelow) return false;
      hiddenBelow = folded.has(index) ? depth : Infinity;
      return true;
    });
  });

  $effect(() => {
    if (messageId !== undefined) untrack(() => folded.clear());
  });

  // A part can also be chosen from elsewhere, and must then come into sight.
  $effect(() => {
    const { node } = reader;
    untrack(() => {
      for (let at = node?.parent; at !== undefined; at = parts[at].parent) folded.delete(at);
      if (node) list?.reveal(rows.indexOf(node));
    });
  });

  function toggle({ index }: PartNode, event: Event): void {
    event.stopPropagation();
    reader.select(index);
    if (!folded.delete(index)) folded.add(index);
  }

  function press(event: KeyboardEvent): void {
    const { node } = reader;
    if (!node || event.altKey) return;
    const isOpen = node.hasParts && !folded.has(node.index);
    const row = rowAfterKey(event.key, rows.indexOf(node), rows.length, list?.rowsInSight() ?? 1);
    if (row !== undefined) reader.select(rows[row].index);
    else if (event.key === 'ArrowRight' && isOpen) reader.select(node.index + 1);
    else if (event.key === 'ArrowRight') folded.delete(node.index);
    else if (event.key === 'ArrowLeft' && isOpen) folded.add(node.index);
    else if (event.key === 'ArrowLeft') reader.select(node.parent ?? node.index);
    else if (event.key === 'Enter' || event.key === ' ') onchoose?.();
    else return;
    event.preventDefault();
  }

  function choose({ index }: PartNode): void {
    reader.select(index);
    onchoose?.();
  }
</script>

<section class="column" aria-label="Structure">
  {#if hasTitle}<p class="title">
      Parts <span class="badge">{formatCount(parts.length)}</span>
    </p>{/if}
  <VirtualList
    class="tree"
    role="tree"
    aria-label="Parts"
    tabindex={0}
    aria-activedescendant={reader.node && `${treeId}-${reader.part}`}
    count={rows.length}
    rowHeight={40}
    drawAllUpTo={600}
    onkeydown={press}
    bind:this={list}
  >
    {#snippet children(from: number, to: number)}
      {#each rows.slice(from, to) as node (node.index)}
        <!-- svelte-ignore a11y_click_events_have_key_events (the tree has the focus and takes the keys) -->
        <div
          id="{treeId}-{node.index}"
          role="treeitem"
          tabindex="-1"
          aria-level={node.depth + 1}
          aria-selected={node.index === reader.part}
          aria-expanded={node.hasParts ? !folded.has(node.index) : undefined}
          title="{node.contentType} {revealControls(node.label ?? '')}"
          style:padding-left="{4 + Math.min(node.depth, DEEPEST_INDENT) * 10}px"
          onfocus={() => list?.focus()}
          onclick={() => choose(node)}
        >
          <span
            class="twist"
            role="presentation"
            onclick={(event) => node.hasParts && toggle(node, event)}
          >
            {#if node.hasParts}<ChevronRight />{/if}
          </span>
          <TypeIcon contentType={node.contentType} />
          <span class="words">
            <span class="clip">{node.contentType}</span>
            <span class="muted detail">
              {#if node.label}<bdi class="clip">{revealControls(node.label)}</bdi>{/if}<span>
                {formatSize(node.size)}
              </span>
            </span>
          </span>
          {#if node.defects.length > 0}<TriangleAlert
              color="var(--warning)"
              role="img"
              aria-label={plural(node.defects.length, 'defect')}
            />{/if}
        </div>
      {/each}
    {/snippet}
  </VirtualList>
</section>

<style>
  section {
    background: var(--sunken);
  }
  .title {
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 12px 12px 6px;
    color: var(--muted);
    font-size: var(--text-small);
    font-weight: 600;
  }
  [role='treeitem'] {
    display: flex;
    align-items: center;
    height: var(--row-height);
    padding-right: 8px;
    cursor: default;
    user-select: none;
  }
  [role='treeitem']:hover {
    background: var(--hover);
  }
  [role='treeitem'][aria-selected='true'] {
    background: var(--accent-soft);
  }
  section :global(.tree:focus-visible) {
    outline: none;
  }
  :global(.tree:focus-visible) [aria-selected='true'] {
    outline: var(--focus-ring);
    outline-offset: -2px;
  }
  .twist {
    display: grid;
    flex: 0 0 18px;
    place-items: center;
    height: 100%;
    color: var(--muted);
  }
  [aria-expanded='true'] .twist :global(svg) {
    rotate: 90deg;
  }
  .words {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    margin-left: 7px;
    line-height: 1.25;
  }
  .detail {
    display: flex;
    gap: 6px;
    font-size: 0.6875rem;
    white-space: nowrap;
  }
</style>
