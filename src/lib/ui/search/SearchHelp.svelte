<script lang="ts">
  import CircleQuestionMark from '@lucide/svelte/icons/circle-question-mark';
  import { FIELDS } from '../../collection/search/query/field-hints.js';
  import Dialog from '../common/Dialog.svelte';
  import { FIELD_MEANINGS } from './field-meanings.js';

  const TITLE = 'How to find mail';
  const EXAMPLES: [query: string, finds: string][] = [
    ['rent', 'Words that start so: rent, rental'],
    ['"rent"', 'The whole word'],
    ['*rent', 'Inside words too: parent, current'],
    ['"seed swap"', 'These words, in this order'],
    ['invoice OR receipt', 'Either word'],
    ['-newsletter', 'Mail without this word; NOT does the same'],
    ['(tax OR vat) 2024', 'Brackets group, also after a field'],
    ...FIELDS.map((field): [string, string] => {
      const { example, finds } = FIELD_MEANINGS[field];
      return [`${field}:${example}`, finds];
    })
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
    <p class="muted">
      To search the text of PDF, Office and text files too, tick “Look inside attachments” under the
      count.
    </p>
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
