<script lang="ts">
  import Lock from '@lucide/svelte/icons/lock';
  import type { SectionView } from '../../worker/views/reading-view.js';
  import { revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import HtmlBody from './HtmlBody.svelte';
  import TextBody from './TextBody.svelte';
  import { ENCRYPTED_NOTE, factsOfEvent } from './wording.js';

  let { section }: { section: SectionView } = $props();
</script>

{#if section.kind === 'html'}
  <HtmlBody source={section.source} />
{:else if section.kind === 'text'}
  <TextBody text={section.text} />
{:else if section.kind === 'image'}
  <img src={section.url} alt={revealControls(section.name)} />
{:else if section.kind === 'encrypted'}
  <Notice icon={Lock}>
    <strong>This message is encrypted with {section.scheme}.</strong>
    {ENCRYPTED_NOTE}
  </Notice>
{:else if section.kind === 'delivery'}
  <div class="card">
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
      </div>
    {/each}
    {#if section.report.reportedBy}<p class="muted">
        Reported by {revealControls(section.report.reportedBy)}
      </p>{/if}
  </div>
{:else}
  {#each section.events.slice(0, 50) as event (event)}
    <div class="card">
      <h2>
        {event.title}{#if event.summary}: <bdi>{revealControls(event.summary)}</bdi>{/if}
      </h2>
      <dl>
        {#each factsOfEvent(event) as [name, value] (name)}
          <dt class="muted">{name}</dt>
          <dd><bdi>{revealControls(value)}</bdi></dd>
        {/each}
      </dl>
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
