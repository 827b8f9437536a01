<script lang="ts">
  import type { PartNode } from '../../worker/views/message-view.js';
  import { Answer } from '../common/answer.svelte.js';
  import { formatCount, revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import AttachmentList from './AttachmentList.svelte';
  import BodySection from './BodySection.svelte';
  import Digest from './Digest.svelte';
  import MessageHead from './MessageHead.svelte';
  import type { Reader } from '../state/reader.svelte.js';

  let {
    reader,
    node,
    isFileWarned,
    onopeninner
  }: {
    reader: Reader;
    node: PartNode;
    isFileWarned: readonly boolean[];
    onopeninner: (index: number) => void;
  } = $props();

  const answer = new Answer(() => {
    const [{ prefer, charset }, { index }] = [reader, node];
    return reader.ask((api, id) => api.viewer.reading(id, index, { prefer, charset }));
  });
  const reading = $derived(answer.value);
  const isBlank = $derived(
    reading?.sections.every((section) => section.kind === 'text' && section.text.trim() === '')
  );
  /** Each HTML section is a frame of its own, and thousands at once would freeze the page. */
  let shownCount = $state(30);
</script>

{#if answer.failure}<Notice tone="error">{answer.failure}</Notice>{/if}
{#if reading}
  {#if node.parent !== undefined}<h2 data-searched="text">
      <bdi>{revealControls(reading.subject) || '(no subject)'}</bdi>
    </h2>{/if}
  <MessageHead {reader} {node} {reading} />
  <AttachmentList {reader} {reading} {isFileWarned} {onopeninner} />
  <hr />
  {#each reading.sections.slice(0, shownCount) as section, index (index)}
    <BodySection {section} subject={reading.subject} />
  {/each}
  {#if reading.sections.length > shownCount}
    <div>
      <button onclick={() => (shownCount *= 4)}>
        Show more of the {formatCount(reading.sections.length)} pieces of the body
      </button>
    </div>
  {:else if isBlank && !node.isHeadersOnly && reading.digest.length === 0}
    <p class="empty">This message has no text.</p>
  {/if}
  {#if reading.digest.length > 0}<Digest {reader} entries={reading.digest} />{/if}
{/if}

<style>
  h2 {
    font-size: var(--text-large);
    overflow-wrap: anywhere;
  }
  hr {
    margin: -3px 0;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
