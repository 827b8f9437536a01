<script lang="ts" module>
  /** Kept from one message to the next, since patches and reports come in series. */
  let prefersFixedWidth = $state(false);
</script>

<script lang="ts">
  import { formatSize } from '../common/format.js';
  import { adoptTextStyle, drawText } from '../html/draw-text.js';
  import { unfoldOnSelection } from '../html/folds.js';
  import { listenForLinks, type FollowedLink } from '../html/frame.js';
  import type { Purpose } from '../html/replies.js';
  import { hasColumns, layOutText, type Passage } from '../html/text-layout.js';
  import BodyBar from './BodyBar.svelte';
  import LinkDialog from './LinkDialog.svelte';

  interface Props {
    text: string;
    /** As a file: in a fixed width, with its quote marks, and with nothing folded. */
    isMonospaced?: boolean;
    /** The same, in the font of mail. */
    isDocument?: boolean;
    purpose?: Purpose;
  }
  let { text, isMonospaced = false, isDocument = false, purpose = 'unknown' }: Props = $props();

  /** In characters. Text is drawn a little at a time, but all of it takes memory. */
  let shownLength = $state(4 * 1024 * 1024);
  /** Past this, blocks are laid out only when they come into sight. */
  const LONG_TEXT = 50_000;
  const STEP_MS = 8;

  let link: FollowedLink | undefined = $state.raw();
  const isFile = $derived(isMonospaced || isDocument);
  const shown = $derived(text.slice(0, shownLength));
  const passages: Passage[] = $derived(
    isFile ? [{ runs: [{ depth: 0, lines: [shown] }] }] : layOutText(shown, purpose)
  );
  const offersFixedWidth = $derived(!isMonospaced && hasColumns(shown));
  const isFixedWidth = $derived(offersFixedWidth && prefersFixedWidth);

  function draw(host: HTMLElement): () => void {
    adoptTextStyle();
    const isLong = shown.length > LONG_TEXT;
    const blocks = drawText(host, passages, { marksWraps: !isLong && !isFile });
    let timer: ReturnType<typeof setTimeout> | undefined;
    const step = (): void => {
      const end = performance.now() + STEP_MS;
      for (let block = blocks.next(); !block.done; block = blocks.next()) {
        if (!isLong) continue;
        const lineCount = block.value.textContent.split('\n').length - 1;
        block.value.style.cssText = `content-visibility: auto; contain-intrinsic-block-size: auto ${Math.max(lineCount, block.value.textContent.length / 120)}lh`;
        if (performance.now() < end) continue;
        timer = setTimeout(step);
        return;
      }
    };
    step();
    return () => {
      clearTimeout(timer);
      host.replaceChildren();
    };
  }

  function listen(host: HTMLElement): () => void {
    listenForLinks(host, (followed) => (link = followed));
    return unfoldOnSelection(document);
  }
</script>

<div>
  <div
    class:mono={isMonospaced || isFixedWidth}
    class:prose={!isMonospaced && !isFixedWidth}
    class:columns={isFixedWidth}
  >
    <div data-searched="text" {@attach draw} {@attach listen}></div>
  </div>
  {#if text.length > shownLength}
    <button onclick={() => (shownLength *= 4)}>
      Show more ({formatSize(text.length - shownLength)} left)
    </button>
  {/if}
  {#if offersFixedWidth}
    <BodyBar>
      <button aria-pressed={isFixedWidth} onclick={() => (prefersFixedWidth = !prefersFixedWidth)}>
        Fixed width
      </button>
    </BodyBar>
  {/if}
</div>
{#if link !== undefined}<LinkDialog {...link} onclose={() => (link = undefined)} />{/if}

<style>
  .prose {
    max-width: 60rem;
    font: var(--text-body) / 1.55 var(--font);
    container-type: inline-size;
  }
  /* Where the sender's lines do not fit, each would leave a word or two on a line of their own. */
  @container (max-width: 34rem) {
    .prose :global(.wrap) {
      white-space: normal;
    }
  }
  /* On a phone the lines scroll, since wrapping would break the columns again. */
  .columns {
    overflow-x: auto;
  }
  .columns > div {
    min-width: 84ch;
  }
</style>
