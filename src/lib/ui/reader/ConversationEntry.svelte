<script lang="ts">
  import Paperclip from '@lucide/svelte/icons/paperclip';
  import type { Row } from '../../collection/list/row.js';
  import { REPLY_PREFIX } from '../../reading/subject-prefixes.js';
  import { Answer } from '../common/answer.svelte.js';
  import { formatMoment, revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import type { Reader } from '../state/reader.svelte.js';
  import BodySection from './BodySection.svelte';

  interface Props {
    reader: Reader;
    row: Row;
    /** The subject of the first message. */
    topic: string;
    /** Far from sight, it keeps its height and lets go of its body. */
    isNear: boolean;
    onopen: () => void;
  }
  let { reader, row, topic, isNear, onopen }: Props = $props();

  const MAX_SECTIONS = 10;
  /** A message that is only scrolled past is not read. */
  const SETTLING_MS = 50;
  const { id, size } = $derived(row);
  let isWanted = $state(false);
  $effect(() => {
    const timer = setTimeout(() => (isWanted = isNear), isNear ? SETTLING_MS : 0);
    return () => clearTimeout(timer);
  });

  /** An edit changes the size, but for the rarest. */
  const answer = new Answer(() => {
    const { prefer } = reader;
    return isWanted && size >= 0
      ? reader.bridge.ask((api) => api.viewer.reading(id, 0, { prefer }))
      : undefined;
  });
  const reading = $derived(answer.value);
  let height = $state(120);

  const bare = (subject: string): string => subject.replace(REPLY_PREFIX, '').trim();
  const recipients = $derived(
    reading?.people
      .filter(({ name }) => /^(?:To|Cc|Bcc)$/.test(name))
      .flatMap(({ mailboxes }) =>
        mailboxes.slice(0, 20).map(({ name, address }) => name || address)
      )
      .join(', ')
  );
  const files = $derived(reading?.attachments.filter(({ isShown }) => !isShown) ?? []);
</script>

<header>
  <button class="link clip" title="Open this message" onclick={onopen}>
    <bdi>{revealControls(row.sender) || '(no sender)'}</bdi>
  </button>
  {#if row.isMarkedDeleted}<span class="badge warning">Deleted</span>{/if}
  <span class="muted clip spacer">
    {#if recipients}to <bdi>{revealControls(recipients)}</bdi>{/if}
  </span>
  <span class="muted date">{formatMoment(row.time)}</span>
</header>
{#if bare(row.subject) !== bare(topic)}
  <p class="subject"><bdi>{revealControls(row.subject) || '(no subject)'}</bdi></p>
{/if}
{#if answer.failure}
  <Notice tone="warning">{answer.failure}</Notice>
{:else if reading}
  <div class="body" bind:offsetHeight={height}>
    {#each reading.sections.slice(0, MAX_SECTIONS) as section, index (index)}
      <BodySection {section} subject={reading.subject} />
    {/each}
    {#if files.length > 0 || reading.sections.length > MAX_SECTIONS}
      <button class="link files" title="Open this message" onclick={onopen}>
        <Paperclip /><bdi class="clip">
          {revealControls(files.map(({ name }) => name).join(', ')) || 'The rest of this message'}
        </bdi>
      </button>
    {/if}
  </div>
{:else}
  <div style:height="{height}px"></div>
{/if}

<style>
  header {
    display: flex;
    align-items: baseline;
    gap: 8px;
    margin-bottom: 6px;
  }
  header button.link {
    flex: 0 1 auto;
    min-height: 24px;
    font-weight: 600;
    white-space: nowrap;
  }
  .date {
    font-size: var(--text-small);
    white-space: nowrap;
  }
  .subject {
    margin-bottom: 6px;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  .body {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
  }
  button.files {
    display: flex;
    justify-content: flex-start;
  }
</style>
