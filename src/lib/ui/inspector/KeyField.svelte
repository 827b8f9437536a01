<script lang="ts">
  import { keyCommandOf } from '../../analysis/key-command.js';
  import type { Reader } from '../state/reader.svelte.js';
  import CopyButton from './CopyButton.svelte';
  import { dkimKeys } from './dkim-keys.svelte.js';

  let { reader, recordName }: { reader: Reader; recordName: string } = $props();
  const command = $derived(keyCommandOf(recordName));
</script>

{#if command}
  <div class="command">
    <code>{command}</code>
    <CopyButton {reader} label="Copy the command" text={() => command} />
  </div>
{/if}
<textarea
  class="mono"
  rows="2"
  aria-label="DNS record of {recordName}"
  placeholder={command
    ? 'Run the command in a terminal, and paste the DNS record here'
    : 'Paste the DNS record here'}
  spellcheck="false"
  autocomplete="off"
  bind:value={dkimKeys[recordName]}></textarea>

<style>
  .command {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding-left: 8px;
    border-radius: var(--radius);
    background: var(--sunken);
  }
  textarea.mono {
    font-family: var(--font-mono);
    font-size: var(--text-small);
    resize: vertical;
  }
</style>
