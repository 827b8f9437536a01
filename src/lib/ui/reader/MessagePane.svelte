<script lang="ts">
  import type { Snippet } from 'svelte';
  import { innerHeight } from 'svelte/reactivity/window';
  import type { Row } from '../../collection/list/row.js';
  import { Answer } from '../common/answer.svelte.js';
  import { revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import { setRoom } from '../common/room.js';
  import Tabs from '../common/Tabs.svelte';
  import ChangesTab from '../editor/ChangesTab.svelte';
  import HeadersTab from '../editor/HeadersTab.svelte';
  import PartToolbar from '../editor/PartToolbar.svelte';
  import SignatureNotice from '../editor/SignatureNotice.svelte';
  import { dkimKeys } from '../inspector/dkim-keys.svelte.js';
  import InspectTab from '../inspector/InspectTab.svelte';
  import HitStepper from '../search/HitStepper.svelte';
  import SourceTab from '../source/SourceTab.svelte';
  import ConversationTab from './ConversationTab.svelte';
  import MessageActions from './MessageActions.svelte';
  import MessageTab from './MessageTab.svelte';
  import MessageTitle from './MessageTitle.svelte';
  import type { Reader, Tab } from '../state/reader.svelte.js';

  interface Props {
    reader: Reader;
    /** Whether details fold away where room is short. A lesson is about those details. */
    mayFold?: boolean;
    beforeTitle?: Snippet | undefined;
    beforeActions?: Snippet | undefined;
    afterTabs?: Snippet | undefined;
    aroundPanel?: Snippet<[panel: Snippet]> | undefined;
    /** Takes the place of the tabs and their panel. */
    cover?: Snippet | undefined;
    /** The search whose hits are marked. */
    query?: string;
    /** The thread of the message on show. */
    conversation?: readonly Row[];
  }
  let {
    reader,
    mayFold = false,
    beforeTitle,
    beforeActions,
    afterTabs,
    aroundPanel,
    cover,
    query = '',
    conversation = []
  }: Props = $props();

  const TIGHT_SIZE = 520;
  let pane: HTMLElement | undefined = $state();
  let width = $state(Infinity);
  const room = setRoom({
    get isTight() {
      return mayFold && Math.min(width, innerHeight.current ?? Infinity) <= TIGHT_SIZE;
    }
  });

  const TABS: readonly Tab[] = [
    'Message',
    'Conversation',
    'Headers',
    'Source',
    'Inspect',
    'Changes'
  ];
  const { view, node } = $derived(reader);
  const hasThread = $derived(conversation.length > 1);
  const tabs = $derived(TABS.filter((name) => name !== 'Conversation' || hasThread));
  /** The choice of the Conversation tab outlasts a message that has none. */
  const tab = $derived(tabs.includes(reader.tab) ? reader.tab : 'Message');
  const standing = new Answer(() =>
    view?.edits.length ? reader.ask((api, id) => api.editor.state(id)) : undefined
  );
  const warnings = new Answer(() => {
    const [asked, keys] = [view, { ...dkimKeys }];
    return reader.ask(async (api, id) => ({ asked, all: await api.inspector.warnings(id, keys) }));
  });
  /** Those of the message before must not show over the next one. */
  const warned = $derived(warnings.value?.asked === view ? (warnings.value?.all ?? []) : []);
  const warningCount = $derived(
    warned.find(({ part }) => part === reader.message?.index)?.findings.length ?? 0
  );
  const broken = $derived(standing.value?.brokenSignatures ?? []);
  /** One sentence only names the format. Any more tell of something to heed. */
  const hasCaveat = $derived(/\. \p{Lu}/u.test(view?.conversion ?? ''));
  const caveat = $derived(hasCaveat ? view?.conversion : undefined);
</script>

<section
  class="column pane"
  class:tight={room.isTight}
  class:reads={mayFold && tab === 'Message' && !reader.showsPartTools}
  aria-label="Detail"
  aria-busy={reader.id !== view?.id}
  bind:this={pane}
  bind:clientWidth={width}
>
  <header>
    {@render beforeTitle?.()}
    {#if view}
      <MessageTitle
        {view}
        isEdited={standing.value?.isEdited ?? false}
        origin={hasCaveat ? undefined : view.conversion}
      />
      <MessageActions {reader} {view} leading={beforeActions} />
    {/if}
  </header>
  {#if (reader.failure ?? view?.refusal ?? caveat) || broken.length > 0}
    <div class="notices">
      {#if reader.failure}<Notice tone="error">{reader.failure}</Notice>{/if}
      {#if view?.refusal}<Notice tone="error">
          <bdi>{revealControls(view.fileName)}</bdi>: {view.refusal} It is not shown, but you can download
          it as it is.
        </Notice>{/if}
      {#if caveat}<Notice>{caveat}</Notice>{/if}
      <SignatureNotice sentences={broken} />
    </div>
  {/if}
  {#if cover}
    {@render cover()}
  {:else if view && node}
    <Tabs
      label="Views"
      names={tabs}
      counts={{
        Conversation: conversation.length,
        Inspect: warningCount,
        Changes: view.edits.length
      }}
      trailing={afterTabs}
      around={aroundPanel}
      bind:current={() => tab, (chosen: Tab) => (reader.tab = chosen)}
    >
      {#key tab === 'Conversation' ? `thread ${conversation[0].id}` : view.id}
        {#if tab === 'Conversation'}
          <ConversationTab {reader} rows={conversation} />
        {:else if tab === 'Message'}
          {#if reader.showsPartTools}<PartToolbar {reader} {view} {node} />{/if}
          {#key node.index}<MessageTab {reader} {node} {warned} />{/key}
        {:else if reader.tab === 'Headers'}
          <HeadersTab {reader} {node} />
        {:else if reader.tab === 'Source'}
          <SourceTab {reader} {node} />
        {:else if reader.tab === 'Changes'}
          <ChangesTab {reader} {view} isEdited={standing.value?.isEdited ?? false} />
        {:else}
          <InspectTab {reader} {view} {warned} />
        {/if}
      {/key}
    </Tabs>
  {:else if !view && !reader.failure}
    <p class="empty">Opening…</p>
  {/if}
  {#if query && pane}<HitStepper {query} {pane} />{/if}
</section>

<style>
  .pane {
    position: relative;
    container-type: inline-size;
  }
  header {
    display: flex;
    align-items: flex-start;
    gap: 6px;
    padding: 12px 8px 4px 16px;
  }
  .notices {
    display: grid;
    gap: 6px;
    padding: 4px 16px;
  }
  .tight {
    --notice-padding: 4px 8px;
  }
  .tight header {
    align-items: center;
    padding: 7px 8px 0 12px;
  }
  .tight .notices {
    padding-inline: 12px;
    font-size: var(--text-small);
  }
  /* The mail scrolls by itself, so a low window need not scroll as well. */
  :global(.app):has(.reads) {
    min-height: 18rem;
  }
  /* On a phone the actions lie along the bottom, under the thumb and out of the mail's way. */
  @media (max-width: 520px) {
    .pane {
      --action-bar-height: 44px;
      padding-bottom: var(--action-bar-height);
    }
  }
</style>
