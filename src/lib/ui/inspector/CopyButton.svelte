<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Copy from '@lucide/svelte/icons/copy';
  import type { Reader } from '../state/reader.svelte.js';

  interface Props {
    reader: Reader;
    label: string;
    text: () => string | Promise<string>;
  }
  let { reader, label, text }: Props = $props();
  let isCopied = $state(false);

  async function copy(): Promise<void> {
    const content = await text();
    try {
      await navigator.clipboard.writeText(content);
    } catch (cause) {
      throw new Error('The browser did not allow copying.', { cause });
    }
    isCopied = true;
  }
</script>

<button
  class="icon"
  aria-label={label}
  title={label}
  onclick={() => reader.attempt(copy)}
  onblur={() => (isCopied = false)}
>
  {#if isCopied}<Check />{:else}<Copy />{/if}
</button>
<span class="visually-hidden" aria-live="polite">{isCopied ? 'Copied' : ''}</span>
