<script lang="ts">
  import type { Span } from '../../index.js';
  import type { ReadingView } from '../../worker/views/reading-view.js';
  import { formatCount, revealControls } from '../common/format.js';
  import type { Reader } from '../state/reader.svelte.js';
  import DateLine from './DateLine.svelte';

  interface Props {
    reader: Reader;
    reading: ReadingView;
    /** One line each for the sender, the recipients and the date. */
    isBrief?: boolean;
  }
  let { reader, reading, isBrief = false }: Props = $props();

  let shownCount = $state(8);
  const recipients = $derived(reading.people.filter(({ name }) => /^(?:To|Cc|Bcc)$/.test(name)));
  const rows = $derived(
    isBrief
      ? reading.people.filter((row) => row.name === 'From' || row === recipients.at(0))
      : reading.people
  );
  const recipientCount = $derived(
    recipients.reduce((count, { mailboxes }) => count + mailboxes.length, 0)
  );
</script>

{#snippet term(name: string, span: Span | undefined)}
  <dt class="muted">
    {#if isBrief}
      {name}
    {:else}
      <button
        class="link"
        title="Show the bytes of this header"
        onclick={() => reader.showBytes(reading.part, span)}
      >
        {name}
      </button>
    {/if}
  </dt>
{/snippet}

<dl class:brief={isBrief}>
  {#each rows as { name, mailboxes, text, span } (name)}
    {@render term(name, span)}
    {#if isBrief && mailboxes.length > 0}
      {@const [first] = mailboxes}
      {@const others = (name === 'From' ? mailboxes.length : recipientCount) - 1}
      <dd class="person" data-searched="header:{name}">
        {#if first.name}<bdi class="clip name" class:sender={name === 'From'}>
            {revealControls(first.name)}
          </bdi>{/if}
        {#if first.address}<span class="clip address" class:muted={first.name}>
            <bdi dir="ltr">{revealControls(first.address)}</bdi>
          </span>{/if}
        {#if others > 0}<span class="badge">+{formatCount(others)}</span>{/if}
      </dd>
    {:else}
      <dd class:clip={isBrief} data-searched="header:{name}">
        {#each mailboxes.slice(0, shownCount) as mailbox, index (mailbox)}
          {index > 0 ? ', ' : ''}{#if mailbox.name}<bdi class:sender={name === 'From'}>
              {revealControls(mailbox.name)}
            </bdi>{/if}
          {#if mailbox.address}<bdi class:muted={mailbox.name}>
              {revealControls(mailbox.name ? `<${mailbox.address}>` : mailbox.address)}
            </bdi>{/if}
        {:else}
          <bdi>{revealControls(text)}</bdi>
        {/each}
        {#if mailboxes.length > shownCount}
          <button class="link" onclick={() => (shownCount *= 40)}>
            and {formatCount(mailboxes.length - shownCount)} more
          </button>
        {/if}
      </dd>
    {/if}
  {/each}
  {#if reading.date}
    {@render term('Date', reading.date.span)}
    <dd class:clip={isBrief}><DateLine date={reading.date} /></dd>
  {/if}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: max-content minmax(0, 1fr);
    align-content: start;
    gap: 2px 14px;
    overflow-wrap: anywhere;
  }
  dt button.link {
    min-width: 24px;
    color: inherit;
  }
  .sender {
    font-weight: 600;
  }
  .brief {
    gap: 0 8px;
    font-size: var(--text-small);
  }
  .person {
    display: flex;
    gap: 6px;
  }
  /* The domain says who it really is, so a long name gives way first, and an address loses its start. */
  .name {
    flex: 0 1000 auto;
  }
  .address {
    direction: rtl;
  }
  .name + .address {
    flex: none;
    max-width: 60%;
  }
</style>
