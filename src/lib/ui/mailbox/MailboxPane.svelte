<script lang="ts">
  import { Answer } from '../common/answer.svelte.js';
  import LastRecipe from '../editor/recipes/LastRecipe.svelte';
  import RecipeDialog from '../editor/recipes/RecipeDialog.svelte';
  import { workspace } from '../state/workspace.svelte.js';
  import MessageGrid from './MessageGrid.svelte';
  import ReadingStatus from './ReadingStatus.svelte';
  import SaveButtons from './SaveButtons.svelte';
  import TickStatus from './TickStatus.svelte';
  import SearchBar from '../search/SearchBar.svelte';

  const { exporter, selection } = workspace;
  let isWritingRecipe = $state(false);

  const isNarrowed = $derived(workspace.status.shown < workspace.status.total);
  const tickedIds = $derived(selection.ids());
  /** Reading the revision asks again whenever the rows may have changed. */
  const hidden = new Answer(() =>
    isNarrowed && selection.count > 0 && workspace.status.revision > 0
      ? workspace.bridge.ask((api) => api.list.countHidden(tickedIds))
      : undefined
  );
  const hiddenCount = $derived(hidden.value ?? 0);
</script>

<section class="column" aria-label="Mailbox">
  <SearchBar />
  <MessageGrid />
  {#if workspace.status.shown === 0 && workspace.status.search?.progress === undefined}
    <p class="empty">Nothing matches.</p>
  {/if}
  <footer>
    <div class="toolbar">
      <ReadingStatus />
      <TickStatus {hiddenCount} />
    </div>
    <SaveButtons {hiddenCount} />
    <div class="toolbar">
      <button disabled={exporter.progress !== undefined} onclick={() => (isWritingRecipe = true)}>
        Recipe…
      </button>
    </div>
    <LastRecipe />
  </footer>
</section>

{#if isWritingRecipe}<RecipeDialog
    reader={workspace.reader}
    prefersMany
    {hiddenCount}
    onclose={() => (isWritingRecipe = false)}
  />{/if}

<style>
  section {
    position: relative;
  }
  .empty {
    position: absolute;
    inset: 35% 0 auto;
  }
  footer {
    display: grid;
    gap: 6px;
    padding: 6px 8px 8px;
    border-top: 1px solid var(--line);
    background: var(--sunken);
  }
</style>
