<script lang="ts">
  import Binary from '@lucide/svelte/icons/binary';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import FoldVertical from '@lucide/svelte/icons/fold-vertical';
  import Hash from '@lucide/svelte/icons/hash';
  import Pilcrow from '@lucide/svelte/icons/pilcrow';
  import type { PartNode } from '../../worker/views/message-view.js';
  import { formatCount } from '../common/format.js';
  import type { Reader } from '../state/reader.svelte.js';
  import { display } from './display.svelte.js';

  let { reader, node }: { reader: Reader; node: PartNode } = $props();

  const TOGGLES = [
    ['lineEnds', 'Show line ends', Pilcrow],
    ['offsets', 'Show byte offsets', Hash],
    ['highBytes', 'Show non-ASCII bytes', Binary],
    ['folds', 'Fold long encoded bodies', FoldVertical]
  ] as const;
  /** A search reads the whole message, so it waits for a pause in the typing. */
  const TYPING_PAUSE_MS = 200;

  let query = $state('');
  let outcome = $state('');
  let timer: ReturnType<typeof setTimeout> | undefined;
  let lastRequest = 0;

  function find(step: -1 | 0 | 1): void {
    clearTimeout(timer);
    const request = ++lastRequest;
    const from = reader.span ? reader.span.start + Math.max(0, step) : 0;
    const [{ index }, text] = [node, query];
    void reader.attempt(async () => {
      const match = await reader.ask((api, id) =>
        api.inspector.find(id, index, text, from, step < 0)
      );
      if (request !== lastRequest) return;
      outcome = match
        ? `${formatCount(match.number)} of ${formatCount(match.count)}`
        : text && 'No match';
      if (match) reader.showBytes(match.part, match.span);
    });
  }

  function findSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(() => find(0), TYPING_PAUSE_MS);
  }

  // An answer that comes after the tab was left must not bring it back.
  $effect(() => () => {
    clearTimeout(timer);
    lastRequest++;
  });
</script>

{#each TOGGLES as [key, label, Icon] (key)}
  <button
    class="icon"
    aria-label={label}
    title={label}
    aria-pressed={display[key]}
    onclick={() => (display[key] = !display[key])}
  >
    <Icon />
  </button>
{/each}
<div class="find">
  <input
    aria-label="Find in source"
    placeholder="Find"
    autocomplete="off"
    spellcheck="false"
    bind:value={query}
    oninput={findSoon}
    onkeydown={({ key, shiftKey }) => {
      if (key === 'Enter') find(shiftKey ? -1 : 1);
    }}
  />
  <span class="muted outcome" aria-live="polite">{outcome}</span>
  <button
    class="icon"
    aria-label="Previous match"
    title="Previous match"
    disabled={!query}
    onclick={() => find(-1)}
  >
    <ChevronUp />
  </button>
  <button
    class="icon"
    aria-label="Next match"
    title="Next match"
    disabled={!query}
    onclick={() => find(1)}
  >
    <ChevronDown />
  </button>
</div>

<style>
  .find {
    display: flex;
    flex: 0 1 17rem;
    align-items: center;
    min-width: 0;
    margin-left: 6px;
  }
  input {
    flex: 1;
    width: 0;
  }
  .outcome {
    padding-left: 6px;
    font-size: var(--text-small);
    white-space: nowrap;
  }
  @container (max-width: 640px) {
    .find {
      flex: 1 1 11rem;
    }
  }
</style>
