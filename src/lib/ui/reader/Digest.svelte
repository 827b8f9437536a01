<script lang="ts">
  import type { ReadingView } from '../../worker/views/reading-view.js';
  import { formatCount, revealControls } from '../common/format.js';
  import BodySection from './BodySection.svelte';
  import Envelope from './Envelope.svelte';
  import type { Reader } from '../state/reader.svelte.js';

  let { reader, entries }: { reader: Reader; entries: readonly ReadingView[] } = $props();
  let shownCount = $state(25);
</script>

{#each entries.slice(0, shownCount) as entry (entry.part)}
  <article>
    <h2 data-searched="text">
      <button class="link" title="Open this message" onclick={() => reader.select(entry.part)}>
        <bdi>{revealControls(entry.subject) || '(no subject)'}</bdi>
      </button>
    </h2>
    <Envelope {reader} reading={entry} />
    {#each entry.sections.slice(0, 5) as section, index (index)}<BodySection
        {section}
        subject={entry.subject}
      />{/each}
    {#if entry.attachments.length > 0 || entry.sections.length > 5}<p class="muted">
        Open this message for the rest of it and its attachments.
      </p>{/if}
  </article>
{/each}
{#if entries.length > shownCount}
  <div>
    <button onclick={() => (shownCount *= 4)}>
      Show more of the {formatCount(entries.length)} in this digest
    </button>
  </div>
{/if}

<style>
  article {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    padding: 12px 14px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
  }
  h2 {
    font-size: var(--text-body);
    overflow-wrap: anywhere;
  }
</style>
