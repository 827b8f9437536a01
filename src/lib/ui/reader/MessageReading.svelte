<script lang="ts">
  import type { PartNode } from '../../worker/views/message-view.js';
  import { Answer } from '../common/answer.svelte.js';
  import { formatCount, revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import AttachmentList from './AttachmentList.svelte';
  import BodySection from './BodySection.svelte';
  import CharsetPicker from './CharsetPicker.svelte';
  import Digest from './Digest.svelte';
  import Envelope from './Envelope.svelte';
  import type { Reader } from './reader.svelte.js';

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
  const charsets = $derived(
    reading?.sections.flatMap((section) => ('charset' in section ? [section.charset] : [])) ?? []
  );
  const isBlank = $derived(
    reading?.sections.every((section) => section.kind === 'text' && section.text.trim() === '')
  );
  /** Each HTML section is a frame of its own, and thousands at once would freeze the page. */
  let shownCount = $state(30);
</script>

{#if answer.failure}<Notice tone="error">{answer.failure}</Notice>{/if}
{#if reading}
  {#if node.parent !== undefined}<h2>
      <bdi>{revealControls(reading.subject) || '(no subject)'}</bdi>
    </h2>{/if}
  <Envelope {reader} {reading} />
  <AttachmentList {reader} {reading} {isFileWarned} {onopeninner} />
  <div class="toolbar choices">
    {#if reading.hasAlternatives}
      <button
        class="quiet"
        aria-pressed={reader.prefer === 'html'}
        onclick={() => (reader.prefer = 'html')}
      >
        HTML
      </button>
      <button
        class="quiet"
        aria-pressed={reader.prefer === 'text'}
        onclick={() => (reader.prefer = 'text')}
      >
        Plain text
      </button>
    {/if}
    {#if reading.signature}<span class="badge">
        Signed with {reading.signature}, not verified here
      </span>{/if}
    <span class="spacer"></span>
    {#if charsets.length > 0}<CharsetPicker {reader} used={charsets} />{/if}
    {#if !node.hasParts}<button
        class="link"
        onclick={() => reader.downloadContent({ part: node.index })}
      >
        Download decoded body
      </button>{/if}
  </div>
  {#each reading.sections.slice(0, shownCount) as section, index (index)}
    <BodySection {section} />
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
  .choices {
    gap: 2px 4px;
    margin-bottom: -6px;
    padding-top: 6px;
    border-top: 1px solid var(--line);
    font-size: var(--text-small);
    --control-height: 24px;
  }
</style>
