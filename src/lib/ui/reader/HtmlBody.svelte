<script lang="ts">
  import Monitor from '@lucide/svelte/icons/monitor';
  import Moon from '@lucide/svelte/icons/moon';
  import Smartphone from '@lucide/svelte/icons/smartphone';
  import Tablet from '@lucide/svelte/icons/tablet';
  import { untrack } from 'svelte';
  import type { HtmlSource } from '../../worker/views/html-resources.js';
  import { formatSize } from '../common/format.js';
  import Menu from '../common/Menu.svelte';
  import Notice from '../common/Notice.svelte';
  import { drawMail } from '../html/draw.js';
  import { unfoldOnSelection } from '../html/folds.js';
  import { fitToContent, listenInFrame, type FollowedLink } from '../html/frame.js';
  import { foldQuotedHistory } from '../html/quoted-history.js';
  import type { Purpose } from '../html/replies.js';
  import { sanitize } from '../html/sanitize.js';
  import { hasDarkScheme } from '../html/style-rules.js';
  import BlockedContent from './BlockedContent.svelte';
  import BodyBar from './BodyBar.svelte';
  import LinkDialog from './LinkDialog.svelte';

  /** Without a `purpose`, nothing is folded. */
  let { source, purpose }: { source: HtmlSource; purpose?: Purpose } = $props();

  /** Cleaning takes the page's own thread, about a second for each few megabytes. */
  const LARGEST_AT_ONCE = 8 * 1024 * 1024;
  /** Text that is shrunk further than this is hard to read. */
  const READABLE_ZOOM = 0.85;
  const DEVICES = [
    { name: 'Tablet width', width: 768, Icon: Tablet },
    { name: 'Phone width', width: 375, Icon: Smartphone }
  ];

  let isWanted = $state(false);
  let link: FollowedLink | undefined = $state.raw();
  let room = $state(0);
  let chosenWidth: number | undefined = $state();
  let wantsDark = $state(false);
  let fittingZoom = $state(1);
  let mayShrink = $state(true);

  const safe = $derived(
    isWanted || source.html.length <= LARGEST_AT_ONCE ? sanitize(source) : undefined
  );
  const devices = $derived(DEVICES.filter(({ width }) => width < room));
  const offersDark = $derived(safe !== undefined && hasDarkScheme(safe.root));
  const isDark = $derived(offersDark && wantsDark);

  function fill(frame: HTMLIFrameElement): (() => void) | undefined {
    const page = frame.contentDocument;
    if (!page || !safe) return undefined;
    drawMail(page, safe, isDark);
    if (purpose) foldQuotedHistory(page, purpose);
    listenInFrame(page, (followed) => (link = followed));
    unfoldOnSelection(page);
    const options = { mayShrink, onzoom: (zoom: number) => (fittingZoom = zoom) };
    return untrack(() => fitToContent(frame, page, options));
  }
</script>

{#if safe}
  <div bind:clientWidth={room}>
    <div class="holder" class:device={chosenWidth}>
      <!-- Without allow-scripts nothing in the frame can run; the same origin lets the app fill it, measure it and catch clicks. -->
      <iframe
        title="HTML body"
        data-searched="text"
        sandbox="allow-same-origin"
        referrerpolicy="no-referrer"
        class:dark={isDark}
        style:max-width={chosenWidth && `${chosenWidth}px`}
        {@attach fill}
      ></iframe>
    </div>
    {#if safe.blocked.length > 0 || fittingZoom < READABLE_ZOOM || devices.length > 0 || offersDark}
      <BodyBar>
        {#if safe.blocked.length > 0}<BlockedContent blocked={safe.blocked} />{/if}
        <span class="spacer"></span>
        {#if fittingZoom < READABLE_ZOOM}
          <button class="quiet" onclick={() => (mayShrink = !mayShrink)}>
            {mayShrink ? 'Show at full size' : 'Shrink to fit'}
          </button>
        {/if}
        {#if devices.length > 0 || offersDark}
          <Menu label="View options">
            {#if devices.length > 0}
              <button aria-pressed={!chosenWidth} onclick={() => (chosenWidth = undefined)}>
                <Monitor />Full width
              </button>
            {/if}
            {#each devices as { name, width, Icon } (name)}
              <button aria-pressed={chosenWidth === width} onclick={() => (chosenWidth = width)}>
                <Icon />{name}
              </button>
            {/each}
            {#if offersDark}
              <button aria-pressed={isDark} onclick={() => (wantsDark = !wantsDark)}>
                <Moon />The mail’s dark scheme
              </button>
            {/if}
          </Menu>
        {/if}
      </BodyBar>
    {/if}
  </div>
{:else}
  <Notice>
    This HTML is {formatSize(source.html.length)}, and showing it will hold the page up for a while.
    <button class="link" onclick={() => (isWanted = true)}>Show it</button>
  </Notice>
{/if}

{#if link !== undefined}<LinkDialog {...link} onclose={() => (link = undefined)} />{/if}

<style>
  .holder.device {
    border-radius: var(--radius);
    background: var(--sunken);
  }
  iframe {
    display: block;
    width: 100%;
    min-height: 2rem;
    margin: 0 auto;
    border: 0;
    border-radius: var(--radius);
    background: var(--paper);
    box-shadow: 0 0 0 1px var(--line);
    color-scheme: light;
  }
  iframe.dark {
    background: #121212;
    color-scheme: dark;
  }
</style>
