<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Eraser from '@lucide/svelte/icons/eraser';
  import PencilRuler from '@lucide/svelte/icons/pencil-ruler';
  import type { DraftForm } from '../../editing/builder/form.js';
  import { reasonOf } from '../../mime/basics/errors.js';
  import { save } from '../common/download.js';
  import { commandKeyOf } from '../common/shortcuts.js';
  import { showOpenMail } from '../common/navigation.js';
  import { workspace } from '../state/workspace.svelte.js';
  import { draft } from './draft.svelte.js';
  import { LivePreview } from './live-preview.svelte.js';
  import Dialog from '../common/Dialog.svelte';
  import Notice from '../common/Notice.svelte';
  import DraftFields from './DraftFields.svelte';
  import DraftFiles from './DraftFiles.svelte';
  import HtmlField from './HtmlField.svelte';
  import PreviewPane from './PreviewPane.svelte';

  const preview = new LivePreview();
  /** It holds until the draft is changed. */
  let refusal: { form: DraftForm; reason: string } | undefined = $state.raw();
  let writing: DraftForm | undefined;
  let isConfirming = $state(false);

  async function write(destination: 'download' | 'editor'): Promise<void> {
    const { form } = draft;
    // A double click must not open the message twice.
    if (form === writing) return;
    refusal = undefined;
    writing = form;
    try {
      const { name, blob } = await workspace.bridge.ask((api) => api.builder.build(form));
      draft.markWritten(form);
      if (destination === 'download') {
        save({ name, blob });
        draft.markDownloaded(form);
      } else {
        await workspace.open([{ name, file: blob }]);
        await showOpenMail();
      }
    } catch (error) {
      refusal = { form: draft.form, reason: reasonOf(error) };
    }
    writing = undefined;
  }

  function clear(): void {
    isConfirming = false;
    draft.clear();
  }

  function press(event: KeyboardEvent): void {
    if (commandKeyOf(event) !== 's') return;
    event.preventDefault();
    void write('download');
  }
</script>

<svelte:window onkeydown={press} />

<div class="toolbar bar">
  <h1 class="spacer">Build a message</h1>
  <button
    class="quiet"
    disabled={draft.isBlank}
    onclick={() => (draft.isUndownloaded ? (isConfirming = true) : clear())}
  >
    <Eraser />Clear
  </button>
  <div class="toolbar">
    <button onclick={() => write('editor')}><PencilRuler />Open in editor</button>
    <button class="primary" onclick={() => write('download')}><Download />Download .eml</button>
  </div>
  {#if refusal?.form === draft.form}
    <div class="refusal"><Notice tone="error">{refusal.reason}</Notice></div>
  {/if}
</div>
<div class="halves">
  <div class="sheet">
    <DraftFields {preview} />
    <label class="field">
      <span>Text</span>
      <textarea
        rows="9"
        dir="auto"
        spellcheck="false"
        bind:value={() => draft.form.text, (text: string) => draft.update({ text })}></textarea>
    </label>
    <HtmlField />
    <DraftFiles {preview} />
  </div>
  <PreviewPane {preview} />
</div>

{#if isConfirming}
  <Dialog title="Clear without downloading?" onclose={() => (isConfirming = false)}>
    <p>This message exists only in this tab, and clearing the form loses it.</p>
    {#snippet actions()}
      <button onclick={clear}>Clear and lose it</button>
      <button class="primary" onclick={() => (isConfirming = false)}>Keep working</button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .bar {
    padding: 8px 10px 8px 16px;
    border-bottom: 1px solid var(--line);
  }
  h1 {
    font-size: var(--text-large);
    white-space: nowrap;
  }
  .refusal {
    flex-basis: 100%;
  }
  .halves {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) minmax(0, 1fr);
    min-height: 0;
  }
  .sheet {
    position: relative;
    grid-auto-rows: max-content;
    border-right: 1px solid var(--line);
  }
  textarea {
    font-size: var(--text-body);
    resize: vertical;
  }
  @media (min-width: 600px) {
    /* Each half scrolls by itself, so a low window need not scroll as well. */
    :global(.app):has(.halves) {
      min-height: 0;
    }
  }
  @media (width < 600px) {
    .halves {
      display: block;
      overflow: auto;
    }
    .sheet {
      border-right: 0;
      border-bottom: 1px solid var(--line);
    }
  }
</style>
