<!-- Marks the hits of the search in the pane that it is put in, and steps through them. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import { soughtBy } from '../../collection/search/query/hits.js';
  import { formatCount } from '../common/format.js';
  import { MAX_HITS, foldsAround, hitRangesIn } from './hit-ranges.js';
  import { paintHits, revealHit } from './paint-hits.js';

  let { query, pane }: { query: string; pane: HTMLElement } = $props();

  /** A message is drawn in several steps. */
  const SETTLING_MS = 40;
  let ranges: readonly Range[] = $state.raw([]);
  let current = $state(0);
  /** A fold is opened for its hits once, so that the user can close it again. */
  const opened = new WeakSet<Element>();

  function find(sought: ReturnType<typeof soughtBy>): void {
    const before = ranges.at(current);
    ranges = hitRangesIn(pane, sought);
    for (const fold of ranges.flatMap(foldsAround)) {
      if (!opened.has(fold)) fold.open = true;
      opened.add(fold);
    }
    const kept = ranges.findIndex(
      ({ startContainer, startOffset }) =>
        startContainer === before?.startContainer && startOffset === before.startOffset
    );
    current = Math.max(0, kept);
    if (kept < 0 && ranges.length > 0) revealHit(ranges[0]);
  }

  $effect(() => {
    const sought = soughtBy(query);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const findSoon = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => find(sought), SETTLING_MS);
    };
    const observer = new MutationObserver((changes) => {
      if (changes.some(({ target }) => !target.parentElement?.closest('.hit-stepper'))) findSoon();
    });
    // A frame is written anew when its scheme changes, and its class with it.
    const watched = { childList: true, characterData: true, attributeFilter: ['class'] };
    observer.observe(pane, { subtree: true, ...watched });
    findSoon();
    return () => {
      clearTimeout(timer);
      observer.disconnect();
    };
  });

  $effect(() => paintHits(ranges, ranges.at(current)));

  function step(by: 1 | -1): void {
    current = (current + by + ranges.length) % ranges.length;
    revealHit(ranges[current]);
  }
</script>

{#if ranges.length > 0}
  <div class="hit-stepper" role="group" aria-label="Matches in this message">
    <span aria-live="polite">
      Match {formatCount(current + 1)} of {formatCount(ranges.length)}{ranges.length === MAX_HITS
        ? '+'
        : ''}
    </span>
    <button
      class="icon"
      aria-label="Previous match"
      title="Previous match"
      onclick={() => step(-1)}
    >
      <ChevronUp />
    </button>
    <button class="icon" aria-label="Next match" title="Next match" onclick={() => step(1)}>
      <ChevronDown />
    </button>
  </div>
{/if}

<style>
  div {
    position: absolute;
    right: 22px;
    bottom: calc(var(--action-bar-height, 0px) + 12px);
    display: flex;
    align-items: center;
    padding: 2px 2px 2px 10px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  span {
    margin-right: 4px;
    font-size: var(--text-small);
    font-variant-numeric: tabular-nums;
  }
</style>
