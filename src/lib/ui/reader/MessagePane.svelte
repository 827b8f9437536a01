<script lang="ts">
  import { Answer } from '../common/answer.svelte.js';
  import { revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import Tabs from '../common/Tabs.svelte';
  import ChangesTab from '../editor/ChangesTab.svelte';
  import HeadersTab from '../editor/HeadersTab.svelte';
  import PartToolbar from '../editor/PartToolbar.svelte';
  import SignatureNotice from '../editor/SignatureNotice.svelte';
  import { dkimKeys } from '../inspector/dkim-keys.svelte.js';
  import InspectTab from '../inspector/InspectTab.svelte';
  import SourceTab from '../source/SourceTab.svelte';
  import MessageActions from './MessageActions.svelte';
  import MessageTab from './MessageTab.svelte';
  import type { Reader, Tab } from './reader.svelte.js';

  let { reader }: { reader: Reader } = $props();

  const TABS: readonly Tab[] = ['Message', 'Headers', 'Source', 'Inspect', 'Changes'];
  const { view, node } = $derived(reader);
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
</script>

<section class="column pane" aria-label="Detail" aria-busy={reader.id !== view?.id}>
  {#if view}
    <header>
      <div class="title">
        <h1 title={view.subject}>
          <bdi>{revealControls(view.subject.slice(0, 2000)) || '(no subject)'}</bdi>
        </h1>
        <p class="muted file">
          <bdi class="clip">{revealControls(view.fileName)}</bdi>{#if standing.value?.isEdited}<span
              class="badge accent"
            >
              Edited
            </span>{/if}
        </p>
      </div>
      <MessageActions {reader} {view} />
    </header>
  {/if}
  {#if (reader.failure ?? view?.refusal ?? view?.conversion) || broken.length > 0}
    <div class="notices">
      {#if reader.failure}<Notice tone="error">{reader.failure}</Notice>{/if}
      {#if view?.refusal}<Notice tone="error">
          <bdi>{revealControls(view.fileName)}</bdi>: {view.refusal} It is not shown, but you can download
          it as it is.
        </Notice>{/if}
      {#if view?.conversion}<Notice>{view.conversion}</Notice>{/if}
      <SignatureNotice sentences={broken} />
    </div>
  {/if}
  {#if view && node}
    <Tabs
      label="Views"
      names={TABS}
      counts={{ Inspect: warningCount, Changes: view.edits.length }}
      bind:current={reader.tab}
    >
      {#key view.id}
        {#if reader.tab === 'Message'}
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
</section>

<style>
  .pane {
    container-type: inline-size;
  }
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: flex-start;
    gap: 6px 12px;
    padding: 12px 10px 4px 16px;
  }
  .title {
    flex: 1 1 16rem;
    min-width: 0;
  }
  h1 {
    display: -webkit-box;
    overflow: hidden;
    font-size: var(--text-large);
    overflow-wrap: anywhere;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
    line-clamp: 3;
  }
  .file {
    display: flex;
    gap: 6px;
    font-size: var(--text-small);
  }
  .notices {
    display: grid;
    gap: 6px;
    padding: 4px 16px;
  }
</style>
