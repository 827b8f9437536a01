<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Paperclip from '@lucide/svelte/icons/paperclip';
  import type { Attachment } from 'svelte/attachments';
  import type { Row } from '../../collection/list/row.js';
  import { TIME_SOURCE_NAMES } from '../../collection/sources/time-source.js';
  import {
    formatCount,
    formatDay,
    formatLocalTime,
    formatMoment,
    formatSize,
    revealControls
  } from '../common/format.js';
  import ExcerptLine from '../search/ExcerptLine.svelte';
  import type { Excerpts } from '../search/excerpts.js';

  interface Props {
    id: string;
    row: Row;
    position: number;
    isOpen: boolean;
    /** From 0 to 1, since a folded thread can be ticked in part. */
    tickedShare: number;
    /** Attached for as long as it is the open row. */
    onopen: Attachment<HTMLElement>;
    onchoose: (event: MouseEvent) => void;
    ontick: (event: MouseEvent) => void;
    onfold: () => void;
    excerpts: Excerpts;
  }
  let {
    id,
    row,
    position,
    isOpen,
    tickedShare,
    onopen,
    onchoose,
    ontick,
    onfold,
    excerpts
  }: Props = $props();
  const person = $derived(
    row.recipient === undefined ? row.sender || '(no sender)' : row.recipient || '(no recipient)'
  );
  const isTimeGuessed = $derived(row.timeSource === 'Received' || row.timeSource === 'envelope');
  const fullTime = $derived.by(() => {
    const { time, timeSource } = row;
    if (timeSource === 'day') return 'The Date header has no time of day';
    return formatLocalTime(time) + (timeSource ? `, from ${TIME_SOURCE_NAMES[timeSource]}` : '');
  });

  function tick(event: MouseEvent): void {
    event.stopPropagation();
    ontick(event);
  }

  function fold(event: MouseEvent): void {
    event.stopPropagation();
    onfold();
  }
</script>

<!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the grid has the focus and takes the keys) -->
<div
  {id}
  role="row"
  aria-rowindex={position + 2}
  aria-selected={isOpen}
  class:ticked={tickedShare === 1}
  class:marked={row.isMarkedDeleted}
  class:reply={row.threadSize === 0}
  onclick={onchoose}
  {@attach isOpen && onopen}
>
  <span role="gridcell" class="tick">
    <input
      type="checkbox"
      tabindex={isOpen ? 0 : -1}
      aria-label="Select"
      checked={tickedShare === 1}
      indeterminate={tickedShare > 0 && tickedShare < 1}
      onclick={tick}
    />
  </span>
  <span role="gridcell" class="sender">
    {#if row.recipient !== undefined}<span class="muted">To:</span>{/if}
    <bdi class="clip">{revealControls(person)}</bdi>
    {#if row.threadSize !== undefined && row.threadSize > 1}
      {@const name = `${formatCount(row.threadSize)} in this thread`}
      <button
        class="badge"
        tabindex={isOpen ? 0 : -1}
        aria-label={name}
        aria-expanded={!row.foldedIds}
        title={name}
        onclick={fold}
      >
        {#if row.foldedIds}<ChevronRight />{:else}<ChevronDown />{/if}{formatCount(row.threadSize)}
      </button>
    {/if}
    {#if row.isMarkedDeleted}
      <span class="badge warning" title="Its mail program has deleted it, but left it in the file">
        Deleted
      </span>
    {/if}
    {#if row.isEdited}<span class="badge accent">Edited</span>{/if}
  </span>
  <span role="gridcell" class="subject">
    <bdi class="clip">{revealControls(row.subject) || '(no subject)'}</bdi>
  </span>
  <span role="gridcell" class="date" title={fullTime}>
    {isTimeGuessed ? '≈ ' : ''}{(row.timeSource === 'day' ? formatDay : formatMoment)(row.time)}
  </span>
  <span role="gridcell" class="size">{formatSize(row.size)}</span>
  <span role="gridcell" class="mark">
    {#if row.hasAttachments}<Paperclip role="img" aria-label="Has attachments" />{/if}
  </span>
  <span role="gridcell" class="excerpt"><ExcerptLine {excerpts} id={row.id} /></span>
</div>

<style>
  div {
    display: grid;
    grid-template:
      'tick sender date date date' 1fr
      'tick subject subject mark size' 1fr
      'tick excerpt excerpt excerpt excerpt' auto
      / 30px minmax(0, 1fr) auto 17px 3rem;
    align-items: center;
    height: var(--row-height);
    padding: 5px 10px 5px 0;
    border-bottom: 1px solid var(--line);
    cursor: default;
    user-select: none;
  }
  div:hover,
  .ticked {
    background: var(--sunken);
  }
  div[aria-selected='true'] {
    background: var(--accent-soft);
    box-shadow: inset 3px 0 var(--accent);
  }
  .tick {
    display: grid;
    grid-area: tick;
    place-items: center;
  }
  .sender,
  .subject {
    display: flex;
    align-items: center;
    gap: 6px;
    min-width: 0;
    padding-right: 8px;
  }
  .sender {
    grid-area: sender;
    font-weight: 600;
  }
  button {
    gap: 1px;
    padding-left: 3px;
    min-height: 0;
    line-height: 16px;
  }
  button :global(svg) {
    width: 12px;
    height: 12px;
  }
  .subject {
    grid-area: subject;
  }
  .marked .subject {
    text-decoration: line-through;
  }
  .excerpt {
    display: flex;
    grid-area: excerpt;
    align-items: center;
    gap: 4px;
    min-width: 0;
    height: 18px;
    color: var(--muted);
    font-size: var(--text-small);
  }
  .excerpt :global(svg) {
    width: 12px;
    height: 12px;
  }
  .reply :is(.sender, .subject, .excerpt) {
    align-self: stretch;
    margin-left: 4px;
    padding-left: 10px;
    border-left: 2px solid var(--line-strong);
  }
  .date,
  .size,
  .mark {
    justify-self: end;
    color: var(--muted);
    font-size: var(--text-small);
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  .date {
    grid-area: date;
  }
  .size {
    grid-area: size;
  }
  .mark {
    display: flex;
    grid-area: mark;
  }
  .mark :global(svg) {
    width: 13px;
    height: 13px;
    margin-right: 4px;
  }
</style>
