<script lang="ts">
  import type { EditRequest } from '../../worker/edits/edit.js';
  import { Answer } from '../common/answer.svelte.js';
  import type { Reader } from '../reader/reader.svelte.js';
  import EditDialog from './EditDialog.svelte';

  let { reader, part, onclose }: { reader: Reader; part: number; onclose: () => void } = $props();

  const headers = new Answer(() => reader.ask((api, id) => api.editor.headers(id, part)));
  const old = $derived(headers.value?.find(({ name }) => /^subject$/i.test(name))?.value ?? '');
  let value = $derived(old);
  const edit: EditRequest | undefined = $derived(
    value === old ? undefined : { kind: 'set-header', part, name: 'Subject', value }
  );
</script>

<EditDialog {reader} title="Edit the subject" {edit} {onclose}>
  {#if headers.value}
    <label class="field">
      <span>Subject</span>
      <input dir="auto" bind:value {@attach (field: HTMLElement) => field.focus()} />
    </label>
  {/if}
  <p class="muted">The Headers tab edits the other headers.</p>
</EditDialog>
