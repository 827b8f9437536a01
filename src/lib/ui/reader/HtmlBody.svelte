<script lang="ts">
  import ImageOff from '@lucide/svelte/icons/image-off';
  import type { HtmlSource } from '../../worker/views/html-resources.js';
  import { formatSize, plural, revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import { fitToContent, listenInFrame, type FollowedLink } from '../html/frame.js';
  import { sanitize } from '../html/sanitize.js';
  import LinkDialog from './LinkDialog.svelte';

  let { source }: { source: HtmlSource } = $props();

  /** Cleaning takes the page's own thread, about a second for each few megabytes. */
  const LARGEST_AT_ONCE = 8 * 1024 * 1024;
  let isWanted = $state(false);
  let isListOpen = $state(false);
  let link: FollowedLink | undefined = $state.raw();
  /** Text that is shrunk further than this is hard to read. */
  const READABLE_ZOOM = 0.85;
  let fittingZoom = $state(1);
  let mayShrink = $state(true);
  const safe = $derived(
    isWanted || source.html.length <= LARGEST_AT_ONCE ? sanitize(source) : undefined
  );

  function wire(frame: HTMLIFrameElement): () => void {
    let stopFitting: (() => void) | undefined;
    frame.addEventListener('load', () => {
      const page = frame.contentDocument;
      stopFitting?.();
      if (!page) return;
      stopFitting = fitToContent(frame, page, {
        mayShrink,
        onzoom: (zoom) => (fittingZoom = zoom)
      });
      listenInFrame(page, (followed) => (link = followed));
    });
    return () => stopFitting?.();
  }
</script>

{#if safe}
  {#if safe.blocked.length > 0}
    <Notice icon={ImageOff}>
      <details bind:open={isListOpen}>
        <summary>Remote content blocked: {plural(safe.blocked.length, 'request')}</summary>
        <ul>
          {#each isListOpen ? safe.blocked : safe.blocked.slice(0, 100) as blocked (blocked)}
            <li>
              <code>{revealControls(blocked.address)}</code>
              <code class="muted">{revealControls(blocked.how)}</code>
            </li>
          {/each}
        </ul>
      </details>
    </Notice>
  {/if}
  {#if fittingZoom < READABLE_ZOOM}
    <div>
      <button class="link" onclick={() => (mayShrink = !mayShrink)}>
        {mayShrink ? 'Show at full size' : 'Shrink to fit'}
      </button>
    </div>
  {/if}
  {#key mayShrink}
    <!-- Without allow-scripts nothing in the frame can run; the same origin lets the app measure it and catch clicks. -->
    <iframe
      title="HTML body"
      sandbox="allow-same-origin"
      referrerpolicy="no-referrer"
      srcdoc={safe.document}
      {@attach wire}
    ></iframe>{/key}
{:else}
  <Notice>
    This HTML is {formatSize(source.html.length)}, and showing it will hold the page up for a while.
    <button class="link" onclick={() => (isWanted = true)}>Show it</button>
  </Notice>
{/if}

{#if link !== undefined}<LinkDialog {...link} onclose={() => (link = undefined)} />{/if}

<style>
  iframe {
    display: block;
    width: 100%;
    min-height: 3rem;
    border: 0;
    border-radius: var(--radius);
    background: var(--paper);
    box-shadow: 0 0 0 1px var(--line);
    color-scheme: light;
  }
  ul {
    display: grid;
    gap: 2px;
    margin-top: 6px;
    padding: 0;
    list-style: none;
  }
</style>
