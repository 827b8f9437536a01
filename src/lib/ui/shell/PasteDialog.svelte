<script lang="ts">
  import Dialog from '../common/Dialog.svelte';
  import { workspace } from '../state/workspace.svelte.js';
  import { pasted } from '../common/dropped-files.js';

  let { onclose }: { onclose: () => void } = $props();
  let text = $state('');

  function open(): void {
    void workspace.open(pasted(text));
    onclose();
  }
</script>

<Dialog title="Paste a message’s source" isWide {onclose}>
  <label class="field">
    <span>The whole source, or only its headers</span>
    <textarea
      class="mono"
      rows="8"
      wrap="off"
      spellcheck="false"
      autocomplete="off"
      autocapitalize="off"
      bind:value={text}></textarea>
  </label>
  <p class="muted">
    The source is not the text that you read. Mail programs offer it in a message’s menu, under a
    name such as “Show original”, “View source” or “Raw source”.
  </p>
  {#snippet actions()}
    <button onclick={onclose}>Cancel</button>
    <button class="primary" disabled={text.trim() === ''} onclick={open}>Open</button>
  {/snippet}
</Dialog>
