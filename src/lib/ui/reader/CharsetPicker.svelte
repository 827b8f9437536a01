<script lang="ts">
  import type { CharsetChoice } from '../../worker/views/content-view.js';
  import type { Reader } from '../state/reader.svelte.js';
  import { CHARSET_MENU } from '../common/charset-menu.js';

  let { reader, used }: { reader: Reader; used: readonly CharsetChoice[] } = $props();

  const REASONS: Record<CharsetChoice['basis'], string> = {
    label: '',
    'byte-order-mark': 'from its byte order mark',
    'meta-tag': 'from the HTML’s meta tag',
    'other-part': 'from another part',
    detection: 'from its bytes'
  };
  const guess = $derived(used.find(({ basis }) => basis !== 'label'));
</script>

{#if guess}<span class="badge warning">
    Charset guessed {REASONS[guess.basis]}: {guess.charset}
  </span>{/if}
<select
  aria-label="Charset"
  title="Read the text in another charset. The message is not changed."
  value={reader.charset ?? ''}
  onchange={({ currentTarget }) => (reader.charset = currentTarget.value || undefined)}
>
  <option value="">
    {reader.charset === undefined ? `Automatic (${(guess ?? used[0]).charset})` : 'Automatic'}
  </option>
  {#each Object.entries(CHARSET_MENU) as [script, names] (script)}
    <optgroup label={script}>
      {#each names as name (name)}<option>{name}</option>{/each}
    </optgroup>
  {/each}
</select>

<style>
  select {
    max-width: 13rem;
    border-color: transparent;
    color: var(--muted);
    font-size: var(--text-small);
    field-sizing: content;
  }
  select:hover {
    border-color: var(--line-strong);
  }
  .badge {
    flex: 0 1 auto;
  }
</style>
