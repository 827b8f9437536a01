<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ListTree from '@lucide/svelte/icons/list-tree';
  import { Pane, PaneGroup, PaneResizer } from 'paneforge';
  import { innerWidth } from 'svelte/reactivity/window';
  import MailboxPane from '../mailbox/MailboxPane.svelte';
  import ReadingStatus from '../mailbox/ReadingStatus.svelte';
  import MessagePane from '../reader/MessagePane.svelte';
  import PartTree from '../reader/PartTree.svelte';
  import { workspace } from '../workspace.svelte.js';
  import BackStep from './BackStep.svelte';
  import Welcome from './Welcome.svelte';

  /** Not a media query: that would also answer to the width of paper, and rebuild the panes in the middle of printing. */
  const isNarrow = $derived((innerWidth.current ?? Infinity) <= 820);
  const { reader } = workspace;
  const hasList = $derived(workspace.status.total > 1 || workspace.status.isPartial);
  const hidesList = $derived(isNarrow && hasList && workspace.pane !== 'messages');

  function stepBack(): void {
    if (reader.part > 0) reader.select(0);
    else workspace.pane = 'messages';
  }
</script>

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
    <div class="toolbar switcher">
      {#if hasList}
        <button class="quiet" onclick={() => (workspace.pane = 'messages')}>
          <ChevronLeft />Messages
        </button>
      {/if}
      <span class="spacer"></span>
      <button
        class="quiet"
        aria-pressed={workspace.pane === 'parts'}
        onclick={() => (workspace.pane = workspace.pane === 'parts' ? 'detail' : 'parts')}
      >
        <ListTree />Parts
      </button>
    </div>
    {#if workspace.pane === 'parts'}
      <PartTree {reader} onchoose={() => (workspace.pane = 'detail')} />
    {:else}
      <MessagePane {reader} />
    {/if}
  {/if}
{:else}
  <PaneGroup direction="horizontal" class="panes">
    {#if hasList}
      <Pane order={1} defaultSize={28} minSize={18} class="pane"><MailboxPane /></Pane>
      <PaneResizer class="resizer" aria-label="Width of the list" />
    {/if}
    <Pane order={2} defaultSize={19} minSize={10} class="pane"><PartTree {reader} /></Pane>
    <PaneResizer class="resizer" aria-label="Width of the tree" />
    <Pane order={3} minSize={30} class="pane"><MessagePane {reader} /></Pane>
  </PaneGroup>
{/if}

<style>
  .opening {
    width: min(24rem, 90vw);
    margin: auto;
  }
  .switcher {
    padding: 2px 6px;
    border-bottom: 1px solid var(--line);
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
