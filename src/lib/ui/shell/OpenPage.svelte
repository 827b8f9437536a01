<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ListTree from '@lucide/svelte/icons/list-tree';
  import PanelRight from '@lucide/svelte/icons/panel-right';
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import { untrack, type Snippet } from 'svelte';
  import { innerWidth } from 'svelte/reactivity/window';
  import { Answer } from '../common/answer.svelte.js';
  import { formatCount } from '../common/format.js';
  import MailboxPane from '../mailbox/MailboxPane.svelte';
  import PlaceTree from '../mailbox/PlaceTree.svelte';
  import ReadingStatus from '../mailbox/ReadingStatus.svelte';
  import OverviewPane from '../overview/OverviewPane.svelte';
  import MessagePane from '../reader/MessagePane.svelte';
  import PartTree from '../reader/PartTree.svelte';
  import { workspace } from '../state/workspace.svelte.js';
  import BackStep from './BackStep.svelte';
  import { partsColumn } from './parts-column.svelte.js';
  import Welcome from './Welcome.svelte';

  /** Not a media query: that would also answer to the width of paper, and rebuild the panes in the middle of printing. */
  const isNarrow = $derived((innerWidth.current ?? Infinity) <= 820);
  const { reader } = workspace;
  const { hasList } = $derived(workspace);
  /** The labels, folders and threads change only when this does. */
  const generation = $derived.by(() => {
    const { openCount, changeCount, reading } = workspace.status;
    return hasList ? [openCount, changeCount, reading === undefined].join() : undefined;
  });
  const facetsAnswer = new Answer(() =>
    generation ? workspace.bridge.ask((api) => api.list.facets()) : undefined
  );
  const facets = $derived(facetsAnswer.value ?? { labels: [], groups: [], places: [] });
  const hasSidebar = $derived(facets.places.length > 0 && (innerWidth.current ?? Infinity) >= 1100);
  const thread = new Answer(() =>
    generation ? reader.ask((api, id) => api.list.conversationOf(id)) : undefined
  );
  const conversation = $derived(
    thread.value?.some(({ id }) => id === reader.view?.id) ? thread.value : []
  );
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

{#if workspace.status.openCount === 0}
  {#if workspace.status.reading}
    <div class="opening"><ReadingStatus /></div>
  {:else}
    <Welcome />
  {/if}
{:else if isNarrow}
  {#if hasList && workspace.pane === 'overview'}
    <OverviewPane isAlone />
  {:else if hasList && (workspace.pane === 'messages' || workspace.status.total === 0)}
    <MailboxPane {facets} />
  {:else}
    <MessagePane
      {reader}
      mayFold
      query={workspace.status.query}
      {conversation}
      beforeTitle={hasList ? backToList : undefined}
      beforeActions={treeSwitch}
      cover={showsTree ? tree : undefined}
    />
  {/if}
{:else}
  <div class="wide">
    {#if hasSidebar}<nav class="column" aria-label="Folders and labels">
        <PlaceTree places={facets.places} />
      </nav>{/if}
    <PaneGroup direction="horizontal" class="panes">
      {#if hasList}
        <Pane order={1} defaultSize={31} minSize={18} class="pane">
          <MailboxPane {facets} {hasSidebar} />
        </Pane>
        <PaneResizer class="resizer" aria-label="Width of the list" />
      {/if}
      <Pane order={2} minSize={40} class="pane">
        {#if hasList && workspace.pane === 'overview'}
          <OverviewPane />
        {:else if workspace.status.total > 0}
          <MessagePane
            {reader}
            mayFold
            query={workspace.status.query}
            {conversation}
            afterTabs={columnSwitch}
            aroundPanel={withColumn}
          />
        {/if}
      </Pane>
    </PaneGroup>
  </div>
{/if}

<style>
  .opening {
    width: min(24rem, 90vw);
    margin: auto;
  }
  .wide {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  nav {
    flex: 0 0 clamp(11rem, 14vw, 17rem);
    padding-top: 6px;
    border-right: 1px solid var(--line);
    background: var(--sunken);
  }
  @media print {
    .wide {
      display: block;
    }
    nav {
      display: none !important;
    }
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
