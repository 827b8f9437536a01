<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import ExternalLink from '@lucide/svelte/icons/external-link';
  import { Answer } from '../common/answer.svelte.js';
  import Dialog from '../common/Dialog.svelte';
  import { revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import { isOpenable } from '../html/sanitize.js';
  import { workspace } from '../state/workspace.svelte.js';

  let { address, text, onclose }: { address: string; text: string; onclose: () => void } = $props();

  const host = $derived(isOpenable(address) ? new URL(address).hostname : '');
  const verdict = new Answer(() => {
    const link = [text, address] as const;
    return workspace.bridge.ask((api) => api.inspector.link(...link));
  });
  const site = $derived(verdict.value?.site ?? host);
  let copying: 'done' | 'failed' | undefined = $state();

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(address);
      copying = 'done';
    } catch {
      copying = 'failed';
    }
  }

  /** A button and not a link, since a browser may connect to a link's host on hover. */
  function open({ detail: clickCount }: MouseEvent): void {
    // The second half of a double click on the link may fall on this button.
    if (clickCount > 1) return;
    window.open(address, '_blank', 'noopener,noreferrer');
    onclose();
  }
</script>

<Dialog title="Where this link goes" {onclose}>
  {#if host}<p>It leads to {host.slice(0, host.lastIndexOf(site))}<strong>{site}</strong></p>{/if}
  {#each verdict.value?.remarks ?? [] as remark (remark.text)}<Notice
      tone={remark.level === 'warning' ? 'warning' : 'info'}
    >
      {revealControls(remark.text)}
    </Notice>{/each}
  <code>{revealControls(address)}</code>
  <p class="muted">
    {isOpenable(address)
      ? 'Nothing has been contacted. Opening it can tell the sender that you did.'
      : 'This is not a web or mail address, so it cannot be opened from here.'}
  </p>
  {#if copying === 'failed'}<Notice tone="error">
      The browser did not allow copying. Select the address and copy it yourself.
    </Notice>{/if}
  {#snippet actions()}
    <button onclick={copy}><Copy />{copying === 'done' ? 'Copied' : 'Copy'}</button>
    {#if isOpenable(address)}<button onclick={open}><ExternalLink />Open</button>{/if}
  {/snippet}
</Dialog>

<style>
  p,
  code {
    overflow-wrap: anywhere;
  }
  code {
    padding: 8px 10px;
    border-radius: var(--radius);
    background: var(--sunken);
    user-select: all;
  }
</style>
