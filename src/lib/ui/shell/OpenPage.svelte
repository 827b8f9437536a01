<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ListTree from '@lucide/svelte/icons/list-tree';
  import PanelRight from '@lucide/svelte/icons/panel-right';
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import { untrack, type Snippet } from 'svelte';
  import { innerWidth } from 'svelte/reactivity/window';
  import { formatCount } from '../common/format.js';
  import MailboxPane from '../mailbox/MailboxPane.svelte';
  import ReadingStatus from '../mailbox/ReadingStatus.svelte';
  import MessagePane from '../reader/MessagePane.svelte';
  import PartTree from '../reader/PartTree.svelte';
  import { workspace } from '../state/workspace.svelte.js';
  import BackStep from './BackStep.svelte';
  import { partsColumn } from './parts-column.svelte.js';
  import Welcome from './Welcome.svelte';

  /** Not a media query: that would also answer to the width of paper, and rebuild the panes in the middle of printing. */
  const isNarrow = $derived((innerWidth.current ?? Infinity) <= 820);
  const { reader } = workspace;
  const hasList = $derived(workspace.status.total > 1 || workspace.status.isPartial);
  const hidesList = $derived(isNarrow && hasList && workspace.pane !== 'messages');

  const showsTree = $derived(workspace.pane === 'parts');

  // On a phone the tree covers the tools that the pencil brings out.
  $effect(() => {
    if (reader.showsPartTools && untrack(() => showsTree)) workspace.pane = 'detail';
  });

  function stepBack(): void {
    if (reader.part > 0) reader.select(0);
    else workspace.pane = 'messages';
  }
</script>

{#snippet backToList()}
  <button
    class="icon back"
    aria-label="Messages"
    title="Back to the messages"
    onclick={() => (workspace.pane = 'messages')}
  >
    <ChevronLeft />
  </button>
{/snippet}

{#snippet treeSwitch()}
  <button
    class="icon"
    aria-label="Parts"
    title="Parts"
    aria-pressed={showsTree}
    onclick={() => (workspace.pane = showsTree ? 'detail' : 'parts')}
  >
    <ListTree />
  </button>
{/snippet}

{#snippet tree()}
  <PartTree {reader} onchoose={() => (workspace.pane = 'detail')} />
{/snippet}

{#snippet columnSwitch()}
  <button
    class="quiet fold"
    title={partsColumn.isOpen ? 'Fold the parts away' : 'Show the parts'}
    aria-expanded={partsColumn.isOpen}
    onclick={() => partsColumn.toggle()}
  >
    Parts
    <span class="badge" aria-hidden="true">{formatCount(reader.view?.parts.length ?? 0)}</span>
    <PanelRight />
  </button>
{/snippet}

<!-- The column is under the tabs and after the mail, so that neither moves when it comes or goes. -->
{#snippet withColumn(panel: Snippet)}
  <PaneGroup direction="horizontal" class="panes">
    <Pane order={1} minSize={40} class="pane">{@render panel()}</Pane>
    {#if partsColumn.isOpen}
      <PaneResizer class="resizer" aria-label="Width of the tree" />
      <Pane
        order={2}
        defaultSize={partsColumn.width}
        minSize={12}
        class="pane"
        onResize={(size) => (partsColumn.width = size)}
      >
        <PartTree {reader} hasTitle={false} />
      </Pane>
    {/if}
  </PaneGroup>
{/snippet}

<BackStep depth={Number(hidesList) + Number(reader.part > 0)} onback={stepBack} />

{#if workspace.status.total === 0}
  {#if workspace.status.reading}
    <div class="opening"><ReadingStatus /></div>
  {:else}
    <Welcome />
  {/if}
{:else if isNarrow}
  {#if workspace.pane === 'messages' && hasList}
    <MailboxPane />
  {:else}
    <MessagePane
      {reader}
      mayFold
      query={workspace.status.query}
      beforeTitle={hasList ? backToList : undefined}
      beforeActions={treeSwitch}
      cover={showsTree ? tree : undefined}
    />
  {/if}
{:else}
  <PaneGroup direction="horizontal" class="panes">
    {#if hasList}
      <Pane order={1} defaultSize={28} minSize={18} class="pane"><MailboxPane /></Pane>
      <PaneResizer class="resizer" aria-label="Width of the list" />
    {/if}
    <Pane order={2} minSize={40} class="pane">
      <MessagePane
        {reader}
        mayFold
        query={workspace.status.query}
        afterTabs={columnSwitch}
        aroundPanel={withColumn}
      />
    </Pane>
  </PaneGroup>
{/if}

<style>
  .opening {
    width: min(24rem, 90vw);
    margin: auto;
  }
  .back {
    margin: -4px -4px -4px -8px;
  }
  .fold {
    min-height: 26px;
    padding: 0 8px;
    color: var(--muted);
  }
  .fold[aria-expanded='true'] :global(svg) {
    color: var(--accent);
  }
  :global(.panes) {
    min-height: 0;
  }
  :global(.pane) {
    display: flex;
  }
  :global(.resizer) {
    position: relative;
    z-index: 1;
    width: 1px;
    background: var(--line);
    outline-offset: 0;
  }
  :global(.resizer::after) {
    content: '';
    position: absolute;
    inset: 0 -4px 0 -2px;
  }
  :global(.resizer:is(:hover, [data-active])) {
    background: var(--accent);
  }
</style>
