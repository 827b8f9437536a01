<script lang="ts">
  import { formatSize } from '../common/format.js';
  import LinkDialog from './LinkDialog.svelte';

  let { text, isMonospaced = false }: { text: string; isMonospaced?: boolean } = $props();

  /** Laying out megabytes of text at once would freeze the page. */
  let shownLength = $state(100_000);
  let link: string | undefined = $state();
  /** Odd pieces are links. */
  const pieces = $derived(
    text.slice(0, shownLength).split(/(\bhttps?:\/\/[^\s<>"]{0,4000}[^\s<>".,;:!?)\]'])/i)
  );
</script>

<!-- prettier-ignore -->
<pre class:prose={!isMonospaced}>{#each pieces as piece, index (index)}{#if index % 2 === 0}{piece}{:else}<span role="link" tabindex="0" onclick={() => (link = piece)} onkeydown={(event) => event.key === 'Enter' && (event.preventDefault(), (link = piece))}>{piece}</span>{/if}{/each}</pre>
{#if text.length > shownLength}
  <div>
    <button onclick={() => (shownLength *= 4)}>
      Show more ({formatSize(text.length - shownLength)} left)
    </button>
  </div>
{/if}
{#if link !== undefined}<LinkDialog
    address={link}
    text={link}
    onclose={() => (link = undefined)}
  />{/if}

<style>
  pre {
    overflow-wrap: anywhere;
    white-space: pre-wrap;
    /* Each paragraph takes its direction from its own text. */
    unicode-bidi: plaintext;
  }
  .prose {
    max-width: 60rem;
    font: var(--text-body) / 1.55 var(--font);
  }
  span {
    color: var(--accent);
    text-decoration: underline;
    cursor: pointer;
  }
</style>
