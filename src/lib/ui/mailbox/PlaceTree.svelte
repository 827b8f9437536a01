<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Folder from '@lucide/svelte/icons/folder';
  import Inbox from '@lucide/svelte/icons/inbox';
  import Tag from '@lucide/svelte/icons/tag';
  import X from '@lucide/svelte/icons/x';
  import { SvelteSet } from 'svelte/reactivity';
  import { isWithin, keyOfPlace } from '../../collection/list/arrangement.js';
  import type { PlaceNode } from '../../collection/list/places.js';
  import { formatCount, revealControls } from '../common/format.js';
  import { rowAfterKey } from '../common/list-keys.js';
  import type { VirtualListHandle } from '../common/virtual-list.js';
  import VirtualList from '../common/VirtualList.svelte';
  import { workspace } from '../state/workspace.svelte.js';

  let { places, onchoose }: { places: readonly PlaceNode[]; onchoose?: () => void } = $props();

  const DEEPEST_INDENT = 8;
  const treeId = $props.id();
  let list: VirtualListHandle | undefined = $state();
  const folded = new SvelteSet<string>();

  /** The first stands for all mail. */
  const rows: (PlaceNode | undefined)[] = $derived.by(() => {
    let hider: PlaceNode | undefined;
    const shown = places.filter((node) => {
      if (hider && isWithin(node, hider)) return false;
      hider = folded.has(keyOfPlace(node)) ? node : undefined;
      return true;
    });
    return [undefined, ...shown];
  });
  const { place } = $derived(workspace.arrangement);
  const current = $derived(
    Math.max(
      0,
      rows.findLastIndex((node) => node && place && isWithin(place, node))
    )
  );
  const chosen = $derived(rows[current]);
  const canClose = (node: PlaceNode | undefined): node is PlaceNode =>
    node?.canClose === true && workspace.status.reading === undefined;

  // A folder goes from the tree with its last message.
  $effect(() => {
    if (place && !places.some((node) => keyOfPlace(node) === keyOfPlace(place)))
      workspace.arrange({ place: undefined });
  });

  function choose(row: number): void {
    const node = rows[row];
    workspace.arrange({ place: node && { kind: node.kind, path: node.path }, picked: undefined });
    list?.reveal(row);
  }

  function toggle(node: PlaceNode): void {
    if (!folded.delete(keyOfPlace(node))) folded.add(keyOfPlace(node));
  }

  function click(row: number, { target }: MouseEvent): void {
    const node = rows[row];
    const control = target instanceof Element ? target.closest('.twist, .close') : null;
    list?.focus();
    if (node && control?.matches('.close')) void workspace.closeFiles(node);
    else if (node?.hasChildren && control) toggle(node);
    else {
      choose(row);
      onchoose?.();
    }
  }

  function press(event: KeyboardEvent): void {
    const { key } = event;
    const isOpen = chosen?.hasChildren === true && !folded.has(keyOfPlace(chosen));
    const row = rowAfterKey(key, current, rows.length, list?.rowsInSight() ?? 1);
    const parent = rows.findLastIndex(
      (node) => node && chosen && node !== chosen && isWithin(chosen, node)
    );
    if (row !== undefined) choose(row);
    else if (key === 'ArrowRight' && isOpen) choose(current + 1);
    else if (key === 'ArrowLeft' && !isOpen) choose(parent < 0 ? current : parent);
    else if ((key === 'ArrowRight' || key === 'ArrowLeft') && chosen?.hasChildren) toggle(chosen);
    else if (key === 'Enter' || key === ' ') onchoose?.();
    else return;
    event.preventDefault();
  }
</script>

<VirtualList
  role="tree"
  aria-label="Folders"
  aria-activedescendant="{treeId}-{current}"
  tabindex={0}
  count={rows.length}
  rowHeight={28}
  drawAllUpTo={300}
  onkeydown={press}
  bind:this={list}
>
  {#snippet children(from: number, to: number)}
    {#each rows.slice(from, to) as node, offset (node ? keyOfPlace(node) : '')}
      {@const row = from + offset}
      {@const name = revealControls(node?.path.at(-1) ?? 'All mail')}
      {@const Icon = node ? { folder: Folder, label: Tag }[node.kind] : Inbox}
      {@const isOpen = node?.hasChildren ? !folded.has(keyOfPlace(node)) : undefined}
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the tree has the focus and takes the keys) -->
      <div
        id="{treeId}-{row}"
        role="treeitem"
        aria-level={node?.path.length ?? 1}
        aria-selected={row === current}
        aria-expanded={isOpen}
        title={name}
        style:padding-left="{Math.min(DEEPEST_INDENT, (node?.path.length ?? 1) - 1) * 12}px"
        onclick={(event) => click(row, event)}
      >
        <span class="twist" class:open={isOpen}>
          {#if node?.hasChildren}<ChevronRight />{/if}
        </span>
        <Icon color="var(--muted)" />
        <bdi class="clip">{name}</bdi>
        <span class="muted count">{formatCount(node?.count ?? workspace.status.total)}</span>
        {#if canClose(node)}
          <span class="close" title="Close {name}" aria-hidden="true"><X /></span>
        {/if}
      </div>
    {/each}
  {/snippet}
</VirtualList>
{#if canClose(chosen)}
  <button class="quiet" onclick={() => workspace.closeFiles(chosen)}>
    <X /><span class="clip">Close <bdi>{revealControls(chosen.path.at(-1) ?? '')}</bdi></span>
  </button>
{/if}

<style>
  div {
    position: relative;
    display: flex;
    align-items: center;
    gap: 5px;
    height: var(--row-height);
    padding-right: 8px;
    cursor: default;
    user-select: none;
  }
  div:hover {
    background: var(--hover);
  }
  div[aria-selected='true'] {
    background: var(--accent-soft);
    box-shadow: inset 3px 0 var(--accent);
  }
  .twist {
    display: grid;
    flex: 0 0 20px;
    align-self: stretch;
    place-items: center end;
    margin-right: -3px;
    color: var(--muted);
  }
  .open :global(svg) {
    rotate: 90deg;
  }
  .count {
    margin-left: auto;
    font-size: var(--text-small);
    font-variant-numeric: tabular-nums;
  }
  .close {
    display: none;
    margin-right: -4px;
    padding: 3px;
    border-radius: var(--radius);
    color: var(--muted);
    cursor: pointer;
  }
  .close:hover {
    background: var(--line);
  }
  @media (hover: hover) {
    div:hover .close {
      display: grid;
    }
  }
  button {
    justify-content: flex-start;
    margin: 4px;
    color: var(--muted);
  }
</style>
