<!-- What narrows the list besides the search. It takes no room where there is nothing to narrow by. -->
<script lang="ts">
  import FolderTree from '@lucide/svelte/icons/folder-tree';
  import X from '@lucide/svelte/icons/x';
  import type { PlaceNode } from '../../collection/list/places.js';
  import Dialog from '../common/Dialog.svelte';
  import { plural, revealControls } from '../common/format.js';
  import { workspace } from '../state/workspace.svelte.js';
  import PlaceTree from './PlaceTree.svelte';

  let { places, hasSidebar }: { places: readonly PlaceNode[]; hasSidebar: boolean } = $props();

  const { place, picked } = $derived(workspace.arrangement);
  const { markedCount, hidesMarked } = $derived(workspace.status);
  const offersTree = $derived(!hasSidebar && places.length > 0);
  let isChoosing = $state(false);

  const hideMarked = (isOn: boolean): Promise<void> =>
    workspace.bridge.change((api) => api.cleanup.hideMarked(isOn));
</script>

{#snippet chip(name: string, lift: () => void)}
  <button class="chip" aria-label="Stop showing only {name}" onclick={lift}>
    <bdi class="clip">{revealControls(name)}</bdi><X />
  </button>
{/snippet}

{#if offersTree || (!hasSidebar && place) || picked}
  <div class="toolbar">
    {#if offersTree}<button onclick={() => (isChoosing = true)}><FolderTree />Folders</button>{/if}
    {#if place && !hasSidebar}
      {@render chip(place.path.at(-1) ?? '', () => workspace.arrange({ place: undefined }))}
    {/if}
    {#if picked}{@render chip(picked.name, () => workspace.arrange({ picked: undefined }))}{/if}
  </div>
{/if}
{#if markedCount > 0}
  <label class="choice muted">
    <input
      type="checkbox"
      checked={hidesMarked}
      onchange={({ currentTarget }) => hideMarked(currentTarget.checked)}
    />
    Hide {plural(markedCount, 'deleted message')}, also from exports
  </label>
{/if}

{#if isChoosing}
  <Dialog title="Folders" onclose={() => (isChoosing = false)}>
    <div class="column tree"><PlaceTree {places} onchoose={() => (isChoosing = false)} /></div>
  </Dialog>
{/if}

<style>
  .chip {
    flex: 0 1 auto;
    min-width: 0;
    border-color: transparent;
    background: var(--accent-soft);
    color: var(--accent);
  }
  .tree {
    height: min(24rem, 60vh);
  }
</style>
