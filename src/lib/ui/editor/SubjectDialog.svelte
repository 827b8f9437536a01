<script lang="ts">
  import type { Edit } from '../../editing/edit.js';
  import { Answer } from '../common/answer.svelte.js';
  import { revealControls } from '../common/format.js';
  import type { Reader } from '../state/reader.svelte.js';
  import EditDialog from './EditDialog.svelte';

  let { reader, part, onclose }: { reader: Reader; part: number; onclose: () => void } = $props();

  const headers = new Answer(() => reader.ask((api, id) => api.editor.headers(id, part)));
  const old = $derived(headers.value?.find(({ name }) => /^subject$/i.test(name))?.value ?? '');
  const topic = $derived(headers.value?.find(({ name }) => /^thread-topic$/i.test(name))?.value);
  let value = $derived(old);
  let wantsTopic = $state(true);
  const setsTopic = $derived(wantsTopic && topic !== undefined);
  const edit: Edit | undefined = $derived(
    value === old ? undefined : { kind: 'set-subject', part, subject: value, setsTopic }
  );
</script>

<EditDialog {reader} title="Edit the subject" {edit} {onclose}>
  {#if headers.value}
    <label class="field">
      <span>Subject</span>
      <input dir="auto" bind:value {@attach (field: HTMLElement) => field.focus()} />
    </label>
  {/if}
  {#if topic !== undefined}
    <label class="choice">
      <input type="checkbox" bind:checked={wantsTopic} />
      <span>
        Change Thread-Topic too <span class="muted">
          (Outlook shows it for the conversation: “<bdi>
            {revealControls(topic.slice(0, 200))}
          </bdi>”)
        </span>
      </span>
    </label>
  {/if}
  <p class="muted">The Headers tab edits the other headers.</p>
</EditDialog>
