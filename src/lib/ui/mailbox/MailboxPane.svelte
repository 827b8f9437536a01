<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { Answer } from '../common/answer.svelte.js';
  import { formatCount } from '../common/format.js';
  import LastRecipe from '../editor/recipes/LastRecipe.svelte';
  import RecipeDialog from '../editor/recipes/RecipeDialog.svelte';
  import { workspace } from '../workspace.svelte.js';
  import ExportDialog from './ExportDialog.svelte';
  import MessageGrid from './MessageGrid.svelte';
  import ReadingStatus from './ReadingStatus.svelte';
  import SearchBar from './SearchBar.svelte';

  const { exporter, selection } = workspace;
  let isExporting = $state(false);
  let isWritingRecipe = $state(false);

  const noteId = $props.id();
  const isNarrowed = $derived(workspace.status.shown < workspace.status.total);
  const hasSubset = $derived(isNarrowed || selection.count > 0);
  const tickedIds = $derived(selection.ids());
  /** Reading the revision asks again whenever the rows may have changed. */
  const hidden = new Answer(() =>
    isNarrowed && selection.count > 0 && workspace.status.revision > 0
      ? workspace.bridge.ask((api) => api.mailbox.countHidden(tickedIds))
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
      {#if selection.count > 0}
        <span class="badge accent">
          {formatCount(selection.count)} selected{hiddenCount > 0
            ? `, ${formatCount(hiddenCount)} hidden`
            : ''}
        </span>
        <button class="link" aria-label="Clear the selection" onclick={() => selection.clear()}>
          Clear
        </button>
      {/if}
    </div>
    <!-- Above the buttons, so that they stay put; unseen for a mere tick, or it would cover the ticked row. -->
    {#if hasSubset}
      <p id={noteId} class="muted" class:visually-hidden={!isNarrowed}>
        “Download mailbox” takes every message. For only the {selection.count > 0
          ? 'selection'
          : 'results'}, use “Export…”.
      </p>
    {/if}
    <div class="toolbar">
      <button
        disabled={exporter.progress !== undefined}
        aria-describedby={hasSubset ? noteId : undefined}
        onclick={() => exporter.run({ format: 'mbox' }, workspace.isIncomplete)}
      >
        {#if !hasSubset}<Download />{/if}Download mailbox
        {#if hasSubset}<span class="badge accent" aria-hidden="true">all</span>{/if}
      </button>
      <button disabled={exporter.progress !== undefined} onclick={() => (isExporting = true)}>
        Export…
      </button>
      <button disabled={exporter.progress !== undefined} onclick={() => (isWritingRecipe = true)}>
        Recipe…
      </button>
    </div>
    <LastRecipe />
  </footer>
</section>

{#if isExporting}<ExportDialog {hiddenCount} onclose={() => (isExporting = false)} />{/if}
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
  footer p {
    font-size: var(--text-small);
  }
  footer {
    display: grid;
    gap: 6px;
    padding: 6px 8px 8px;
    border-top: 1px solid var(--line);
    background: var(--sunken);
  }
</style>
