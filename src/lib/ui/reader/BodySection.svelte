<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock';
  import type { SectionView } from '../../worker/views/reading-view.js';
  import { revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import HtmlBody from './HtmlBody.svelte';
  import PieceNotice from './PieceNotice.svelte';
  import TextBody from './TextBody.svelte';
  import { ENCRYPTED_NOTE, factsOfEvent, factsOfRecipient } from '../common/wording.js';
  import { purposeOf } from '../html/replies.js';

  let { section, subject }: { section: SectionView; subject: string } = $props();
  const purpose = $derived(purposeOf(subject));
  let brokenUrl: string | undefined = $state();
</script>

{#snippet factList(facts: readonly (readonly [string, string])[])}
  {#if facts.length > 0}
    <dl>
      {#each facts as [name, value], index (index)}
        <dt class="muted">{name}</dt>
        <dd><bdi>{revealControls(value)}</bdi></dd>
      {/each}
    </dl>
  {/if}
{/snippet}

{#if section.kind === 'html'}
  <HtmlBody source={section.source} {purpose} />
{:else if section.kind === 'text'}
  <TextBody text={section.text} {purpose} />
{:else if section.kind === 'image'}
  {#if brokenUrl === section.url}
    <p class="muted">
      The picture “<bdi>{revealControls(section.name)}</bdi>” is damaged, or of a kind that this
      browser cannot draw.
    </p>
  {:else}
    <img
      src={section.url}
      alt={revealControls(section.name)}
      onerror={() => (brokenUrl = section.url)}
    />
  {/if}
{:else if section.kind === 'encrypted'}
  <Notice icon={Lock}>
    <strong>This message is encrypted with {section.scheme}.</strong>
    {ENCRYPTED_NOTE}
  </Notice>
{:else if section.kind === 'delivery'}
  <div class="card" data-searched="text">
    <h2>{section.report.title}</h2>
    {#each section.report.recipients as recipient (recipient)}
      <div>
        <p>
          <strong class={recipient.outcome}><bdi>{revealControls(recipient.address)}</bdi></strong>
          {revealControls(recipient.explanation)}
          {#if recipient.status}<span class="badge">{recipient.status}</span>{/if}
        </p>
        {#if recipient.diagnostic}<code class="muted">
            {revealControls(recipient.diagnostic)}
          </code>{/if}
        {@render factList(factsOfRecipient(recipient))}
      </div>
    {/each}
    {#if section.report.reportedBy}<p class="muted">
        Reported by {revealControls(section.report.reportedBy)}
      </p>{/if}
  </div>
{:else if section.kind === 'partial'}
  <PieceNotice piece={section} />
{:else}
  {#each section.events.slice(0, 50) as event (event)}
    <div class="card" data-searched="text">
      <h2>
        {event.title}{#if event.summary}: <bdi>{revealControls(event.summary)}</bdi>{/if}
      </h2>
      {@render factList(factsOfEvent(event))}
    </div>
  {/each}
  {#if section.events.length > 50}<p class="muted">
      The other events are in the calendar file.
    </p>{/if}
{/if}

<style>
  img {
    max-width: 100%;
  }
  .card {
    display: grid;
    gap: 6px;
    max-width: 44rem;
    padding: 12px 14px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--sunken);
    overflow-wrap: anywhere;
  }
  h2 {
    font-size: var(--text-body);
  }
  dl {
    display: grid;
    grid-template-columns: max-content minmax(0, 1fr);
    gap: 2px 14px;
    white-space: pre-line;
  }
  .failed {
    color: var(--danger);
  }
  .delayed {
    color: var(--warning);
  }
  .delivered {
    color: var(--success);
  }
</style>
