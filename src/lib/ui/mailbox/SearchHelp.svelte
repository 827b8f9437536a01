<script lang="ts">
  import CircleQuestionMark from '@lucide/svelte/icons/circle-question-mark';
  import Dialog from '../common/Dialog.svelte';

  const TITLE = 'How to find mail';
  const EXAMPLES: [query: string, finds: string][] = [
    ['"seed swap"', 'These words, in this order'],
    ['invoice OR receipt', 'Either word'],
    ['-newsletter', 'Mail without this word'],
    ['from:orla', 'A sender’s name or address'],
    ['to:pell', 'A recipient in To, Cc or Bcc'],
    ['subject:rota', 'A word in the subject'],
    ['label:inbox', 'A Gmail label'],
    ['has:attachment', 'Mail with files attached'],
    ['filename:.pdf', 'Part of an attachment’s name'],
    ['before:2024-03-31', 'Sent before that day'],
    ['after:2024-03', 'Sent in that month or later'],
    ['larger:5M', 'Over 5 MB'],
    ['smaller:20K', 'Under 20 kB'],
    ['header:List-Id=club', 'Text in the header that you name']
  ];
  let isOpen = $state(false);
</script>

<button class="icon" aria-label={TITLE} title={TITLE} onclick={() => (isOpen = true)}>
  <CircleQuestionMark />
</button>

{#if isOpen}
  <Dialog title={TITLE} onclose={() => (isOpen = false)}>
    <p>
      Type words to find the messages that have them all, in their headers, text or file names. Case
      and accents do not matter. You can mix words with any of these:
    </p>
    <dl>
      {#each EXAMPLES as [query, finds] (query)}
        <dt><code>{query}</code></dt>
        <dd>{finds}</dd>
      {/each}
    </dl>
    <p class="muted">The contents of attachments are not searched.</p>
  </Dialog>
{/if}

<style>
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    align-items: baseline;
    gap: 4px 16px;
  }
</style>
