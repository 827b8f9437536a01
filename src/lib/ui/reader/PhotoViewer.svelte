<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Download from '@lucide/svelte/icons/download';
  import ImageOff from '@lucide/svelte/icons/image-off';
  import X from '@lucide/svelte/icons/x';
  import { Answer } from '../common/answer.svelte.js';
  import { formatCount, formatSize, revealControls } from '../common/format.js';
  import { showModal } from '../common/modal.js';
  import { showing } from '../common/object-url.js';
  import type { AttachmentView } from '../../worker/views/reading-view.js';
  import { measure, type LoadPicture } from './thumbnails.js';

  interface Props {
    photos: readonly AttachmentView[];
    position: number;
    load: (file: AttachmentView) => ReturnType<LoadPicture>;
    onmove: (file: AttachmentView) => void;
    ondownload: (file: AttachmentView) => void;
    onclose: () => void;
  }
  let { photos, position, load, onmove, ondownload, onclose }: Props = $props();

  const SHORTEST_SWIPE = 48;
  /** More than any camera takes. Stepping on to a larger one could end the tab, and its edits with it. */
  const MAX_PIXELS = 256_000_000;
  const file = $derived(photos[position]);
  const name = $derived(revealControls(file.name));
  const answer = new Answer(async () => {
    const asked = file;
    const picture = await load(asked);
    const size = picture && (await measure(picture).catch(() => undefined));
    return { asked, picture: size && size.width * size.height <= MAX_PIXELS ? picture : undefined };
  });
  /** The photo before must not show under the name of the next. */
  const loaded = $derived(answer.value?.asked === file ? answer.value : undefined);
  let undrawable: AttachmentView | undefined = $state.raw();
  let swipeStart: PointerEvent | undefined;
  /** A finger on a page that is pinched larger moves the page. */
  let isPinched = $state(false);

  const step = (by: number): void =>
    onmove(photos[(position + by + photos.length) % photos.length]);

  function press(event: KeyboardEvent): void {
    const steps: Partial<Record<string, number>> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      Home: -position,
      End: -position - 1
    };
    const by = steps[event.key];
    if (by === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    step(by);
  }

  function endSwipe({ pointerId, clientX, clientY }: PointerEvent): void {
    if (swipeStart?.pointerId !== pointerId) return;
    const across = clientX - swipeStart.clientX;
    const down = clientY - swipeStart.clientY;
    swipeStart = undefined;
    if (Math.abs(across) > Math.max(SHORTEST_SWIPE, Math.abs(down))) step(-Math.sign(across));
  }

  $effect(() => {
    const note = (): void => void (isPinched = (visualViewport?.scale ?? 1) > 1);
    visualViewport?.addEventListener('resize', note);
    return () => visualViewport?.removeEventListener('resize', note);
  });
</script>

<dialog aria-label="Photos" {onclose} onkeydown={press} {@attach showModal}>
  <header>
    <p aria-live="polite">
      <strong><bdi dir="ltr">{name}</bdi></strong>
      <span class="muted">
        {formatCount(position + 1)} of {formatCount(photos.length)} · {formatSize(file.size)}
      </span>
    </p>
    <button class="quiet" onclick={() => ondownload(file)}><Download />Download</button>
    <!-- svelte-ignore a11y_autofocus (Enter must not start a download by surprise) -->
    <button class="icon" aria-label="Close" title="Close" autofocus onclick={onclose}><X /></button>
  </header>
  <div
    class="stage"
    class:pinched={isPinched}
    role="presentation"
    onpointerdown={(event) => (swipeStart = event.isPrimary ? event : undefined)}
    onpointerup={endSwipe}
  >
    {#if loaded?.picture && undrawable !== file}
      {#key loaded}
        <img
          alt={name}
          draggable="false"
          onerror={() => (undrawable = file)}
          {@attach showing(loaded.picture)}
        />
      {/key}
    {:else if loaded ?? answer.failure}
      <p class="empty">
        <ImageOff />
        {answer.failure ?? 'The browser cannot show this file. Download it to open it elsewhere.'}
      </p>
    {/if}
  </div>
  {#if photos.length > 1}
    <button class="step previous" aria-label="Previous photo" onclick={() => step(-1)}>
      <ChevronLeft />
    </button>
    <button class="step next" aria-label="Next photo" onclick={() => step(1)}>
      <ChevronRight />
    </button>
  {/if}
</dialog>

<style>
  dialog[open] {
    display: flex;
    flex-direction: column;
    width: 100%;
    max-width: none;
    height: 100%;
    max-height: none;
    padding: 0;
    border: 0;
    background: var(--sunken);
    color: inherit;
  }
  header {
    display: flex;
    align-items: center;
    gap: 4px;
    padding: 6px 8px 6px 16px;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  header p {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    gap: 0 10px;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .stage {
    display: flex;
    flex: 1;
    min-height: 0;
    padding: 12px 64px;
    touch-action: pinch-zoom;
    user-select: none;
  }
  .pinched {
    touch-action: auto;
  }
  img {
    max-width: 100%;
    max-height: 100%;
    margin: auto;
    background: var(--paper);
  }
  .empty {
    display: grid;
    justify-items: center;
    gap: 8px;
  }
  .step {
    position: absolute;
    top: 50%;
    width: 44px;
    height: 44px;
    border-color: var(--line);
    border-radius: 50%;
  }
  .previous {
    left: 10px;
  }
  .next {
    right: 10px;
  }
  @media (max-width: 520px) {
    .stage {
      padding: 0 0 64px;
    }
    .step {
      top: auto;
      bottom: 10px;
    }
  }
</style>
