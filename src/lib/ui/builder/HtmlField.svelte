<script lang="ts">
  import ImagePlus from '@lucide/svelte/icons/image-plus';
  import FilePicker from '../common/FilePicker.svelte';
  import { named } from '../common/dropped-files.js';
  import { draft } from './draft.svelte.js';
  import HtmlPreview from './HtmlPreview.svelte';

  const id = $props.id();
  let textarea: HTMLTextAreaElement | undefined = $state();
  const html = $derived(draft.form.html);

  function insert(files: File[]): void {
    const position = textarea?.selectionEnd;
    for (const file of draft.attach(named(files)).toReversed()) draft.showInHtml(file, position);
  }
</script>

<div class="field">
  <div class="toolbar">
    <label class="spacer" for={id}>HTML</label>
    <FilePicker label="Insert pictures" look="quiet" onpick={insert}>
      <ImagePlus />Insert pictures
    </FilePicker>
  </div>
  <textarea
    {id}
    rows={html === '' ? 2 : 6}
    spellcheck="false"
    autocapitalize="off"
    placeholder="Optional. Mail clients show it in place of the text."
    bind:this={textarea}
    bind:value={() => html, (html: string) => draft.update({ html })}></textarea>
</div>
{#if html !== ''}<HtmlPreview {html} />{/if}

<style>
  .toolbar {
    align-items: end;
    --control-height: 24px;
  }
  textarea {
    font: var(--text-small) / 1.5 var(--font-mono);
    resize: vertical;
  }
</style>
