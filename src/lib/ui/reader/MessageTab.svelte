<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import type { PartNode } from '../../worker/views/message-view.js';
  import type { Warnings } from '../../worker/views/warnings-view.js';
  import Notice from '../common/Notice.svelte';
  import { getRoom } from '../common/room.js';
  import { subtreeEnd } from '../common/subtree.js';
  import FindingList from '../inspector/FindingList.svelte';
  import WarningNotices from '../inspector/WarningNotices.svelte';
  import DefectList from './DefectList.svelte';
  import MessageReading from './MessageReading.svelte';
  import PartContent from './PartContent.svelte';
  import type { Reader } from '../state/reader.svelte.js';

  let { reader, node, warned }: { reader: Reader; node: PartNode; warned: readonly Warnings[] } =
    $props();

  const parts = $derived(reader.view?.parts ?? []);
  const message = $derived((reader.message?.index ?? 0) >= node.index ? reader.message : undefined);
  const outer = $derived.by(() => {
    let at = node.parent;
    while (at !== undefined && !parts[at].isMessage) at = parts[at].parent;
    return at;
  });
  const inside = $derived(parts.slice(node.index, subtreeEnd(parts, node.index)));
  const warnedInside = $derived(
    warned.filter(({ part }) => inside.some(({ index }) => index === part))
  );
  const fileWarnings = $derived(
    warned.flatMap(({ findings }) =>
      findings.filter(({ topic, at }) => topic === 'attachments' && at.part === node.index)
    )
  );
  const room = getRoom();
  let inner: number | undefined = $state();
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls must be reachable by keyboard) -->
<div class="sheet" class:tight={room.isTight} tabindex="0" role="region" aria-label="Content">
  {#if inner !== undefined || outer !== undefined}
    <div>
      <button
        class="link back"
        onclick={() => (inner === undefined ? reader.select(outer ?? 0) : (inner = undefined))}
      >
        <ArrowLeft />Back to the {message && inner === undefined ? 'outer ' : ''}message
      </button>
    </div>
  {/if}
  {#if message && inner !== undefined}
    <PartContent {reader} address={{ part: message.index, inner }} />
  {:else if message}
    {#if message.parent !== undefined}<PartContent
        {reader}
        address={{ part: message.parent }}
        showsPreview={false}
      />{/if}
    <WarningNotices {reader} messages={warnedInside} />
    {#if node.isHeadersOnly}
      <Notice>
        Only headers are here, and no body. The Inspect tab shows the route and the senders.
      </Notice>
    {/if}
    <DefectList {reader} nodes={inside} />
    <MessageReading
      {reader}
      node={message}
      isFileWarned={warned.find(({ part }) => part === message.index)?.isFileWarned ?? []}
      onopeninner={(index: number) => (inner = index)}
    />
  {:else}
    {#if fileWarnings.length > 0}<FindingList
        {reader}
        findings={fileWarnings}
        label="Warnings"
      />{/if}
    <DefectList {reader} nodes={[node]} />
    <PartContent {reader} address={{ part: node.index }} />
  {/if}
</div>

<style>
  .sheet {
    grid-auto-rows: max-content;
    outline-offset: -2px;
  }
  .tight {
    gap: 6px;
    padding: 6px 12px 16px;
  }
  button.back {
    display: inline-flex;
    gap: 4px;
  }
</style>
