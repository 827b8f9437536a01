<!-- A form that makes one edit. It stays open, with the reason, if the edit is refused. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Edit } from '../../editing/edit.js';
  import { reasonOf } from '../../mime/basics/errors.js';
  import type { Reader } from '../state/reader.svelte.js';
  import Dialog from '../common/Dialog.svelte';
  import Notice from '../common/Notice.svelte';

  interface Props {
    reader: Reader;
    title: string;
    /** Undefined while the form would change nothing. */
    edit: Edit | undefined;
    isWide?: boolean;
    onclose: () => void;
    children: Snippet;
  }
  let { reader, title, edit, isWide = false, onclose, children }: Props = $props();
  const id = $props.id();
  let refusal: string | undefined = $state();
  let isWorking = $state(false);

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    if (!edit || isWorking) return;
    isWorking = true;
    await reader.edit(edit).then(onclose, (error: unknown) => (refusal = reasonOf(error)));
    isWorking = false;
  }
</script>

<Dialog {title} {isWide} {onclose}>
  <form {id} onsubmit={submit}>{@render children()}</form>
  {#if refusal}<Notice tone="error">{refusal}</Notice>{/if}
  {#snippet actions()}
    <button onclick={onclose}>Cancel</button>
    <button class="primary" form={id} disabled={!edit || isWorking}>Apply</button>
  {/snippet}
</Dialog>

<style>
  form {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 12px;
  }
</style>
