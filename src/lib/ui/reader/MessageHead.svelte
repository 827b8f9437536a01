<!-- The people, the date and the choices for the body. Where room is short, three lines with the rest behind two buttons. -->
<script lang="ts">
  import ALargeSmall from '@lucide/svelte/icons/a-large-small';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import type { PartNode } from '../../worker/views/message-view.js';
  import type { ReadingView } from '../../worker/views/reading-view.js';
  import { revealControls } from '../common/format.js';
  import { getRoom } from '../common/room.js';
  import type { Reader } from '../state/reader.svelte.js';
  import BodyChoices from './BodyChoices.svelte';
  import Envelope from './Envelope.svelte';

  let { reader, node, reading }: { reader: Reader; node: PartNode; reading: ReadingView } =
    $props();

  /** The pane's heading has room for at least this many characters. */
  const SHORT_SUBJECT = 40;
  const room = getRoom();
  let showsDetails = $state(false);
  let showsChoices = $state(false);
  const isGuessed = $derived(
    reading.sections.some((section) => 'charset' in section && section.charset.basis !== 'label')
  );
</script>

{#if room.isTight}
  <div class="tight">
    <div class="facts">
      {#if showsDetails && node.parent === undefined && reading.subject.length > SHORT_SUBJECT}
        <p class="subject"><bdi>{revealControls(reading.subject)}</bdi></p>
      {/if}
      <Envelope {reader} {reading} isBrief={!showsDetails} />
      {#if showsDetails}<p class="muted">{revealControls(reader.view?.fileName ?? '')}</p>{/if}
    </div>
    <div class="switches">
      <button
        class="icon"
        aria-label="Details"
        title="Details"
        aria-expanded={showsDetails}
        onclick={() => (showsDetails = !showsDetails)}
      >
        {#if showsDetails}<ChevronUp />{:else}<ChevronDown />{/if}
      </button>
      <button
        class="icon"
        aria-label="Text options"
        title={isGuessed ? 'Text options: the charset was guessed' : 'Text options'}
        aria-expanded={showsChoices}
        onclick={() => (showsChoices = !showsChoices)}
      >
        <ALargeSmall color={isGuessed ? 'var(--warning)' : 'currentColor'} />
      </button>
    </div>
  </div>
  {#if showsChoices}<BodyChoices {reader} {node} {reading} />{/if}
{:else}
  <div class="roomy">
    <div class="facts"><Envelope {reader} {reading} /></div>
    <BodyChoices {reader} {node} {reading} />
  </div>
{/if}

<style>
  .roomy {
    display: flex;
    flex-wrap: wrap;
    align-items: flex-end;
    justify-content: flex-end;
    gap: 2px 12px;
  }
  .facts {
    flex: 1 1 28rem;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .tight {
    display: flex;
    align-items: flex-start;
  }
  .subject {
    margin-bottom: 4px;
    font-weight: 600;
  }
  .switches {
    display: grid;
    margin-right: -8px;
  }
  .switches button {
    width: 40px;
    min-height: 27px;
  }
  [aria-expanded='true'] :global(svg) {
    color: var(--accent);
  }
</style>
