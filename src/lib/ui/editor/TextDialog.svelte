<script lang="ts">
  import type { Edit } from '../../editing/edit.js';
  import { Answer } from '../common/answer.svelte.js';
  import Notice from '../common/Notice.svelte';
  import type { Reader } from '../state/reader.svelte.js';
  import CharsetField from './CharsetField.svelte';
  import EditDialog from './EditDialog.svelte';

  let { reader, part, onclose }: { reader: Reader; part: number; onclose: () => void } = $props();

  const old = new Answer(() => reader.ask((api, id) => api.editor.text(id, part)));
  let text = $derived(old.value?.text ?? '');
  let charset = $state('');
  const edit: Edit | undefined = $derived(
    old.value && (text !== old.value.text || charset !== '')
      ? { kind: 'edit-text', part, text, charset: charset || undefined }
      : undefined
  );
</script>

<EditDialog
  {reader}
  title="Edit {reader.view?.parts.at(part)?.contentType ?? 'text'}"
  isWide
  {edit}
  {onclose}
>
  {#if old.value}
    <label class="field">
      <span>Text of the part</span>
      <textarea
        class="mono"
        rows="18"
        dir="auto"
        spellcheck="false"
        bind:value={text}
        {@attach (field: HTMLElement) => field.focus()}></textarea>
    </label>
    <div class="toolbar"><CharsetField current={old.value.charset} bind:chosen={charset} /></div>
  {:else if old.failure}
    <Notice tone="error">{old.failure}</Notice>
  {/if}
</EditDialog>

<style>
  textarea {
    resize: vertical;
  }
</style>
