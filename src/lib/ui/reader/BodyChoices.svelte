<!-- Which form of the body is read, and in which charset. -->
<script lang="ts">
  import type { PartNode } from '../../worker/views/message-view.js';
  import type { ReadingView } from '../../worker/views/reading-view.js';
  import type { Reader } from '../state/reader.svelte.js';
  import CharsetPicker from './CharsetPicker.svelte';

  let { reader, node, reading }: { reader: Reader; node: PartNode; reading: ReadingView } =
    $props();

  const charsets = $derived(
    reading.sections.flatMap((section) => ('charset' in section ? [section.charset] : []))
  );
</script>

{#snippet form(value: Reader['prefer'], name: string)}
  <button
    class="quiet"
    aria-pressed={reader.prefer === value}
    onclick={() => (reader.prefer = value)}
  >
    {name}
  </button>
{/snippet}

<div class="toolbar choices">
  {#if reading.signature}<span class="badge">
      Signed with {reading.signature}, not verified here
    </span>{/if}
  {#if charsets.length > 0}<CharsetPicker {reader} used={charsets} />{/if}
  {#if reading.hasAlternatives}
    <span>{@render form('html', 'HTML')}{@render form('text', 'Plain text')}</span>
  {/if}
  {#if !node.hasParts}
    <button class="quiet muted" onclick={() => reader.downloadContent({ part: node.index })}>
      Download decoded body
    </button>
  {/if}
</div>

<style>
  .choices {
    gap: 2px 4px;
    font-size: var(--text-small);
    --control-height: 24px;
  }
  .muted {
    color: var(--muted);
    font-weight: 400;
  }
</style>
