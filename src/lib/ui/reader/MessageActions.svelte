<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import FileArchive from '@lucide/svelte/icons/file-archive';
  import Globe from '@lucide/svelte/icons/globe';
  import Inbox from '@lucide/svelte/icons/inbox';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import Pencil from '@lucide/svelte/icons/pencil';
  import Printer from '@lucide/svelte/icons/printer';
  import Redo2 from '@lucide/svelte/icons/redo-2';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import type { MessageView } from '../../worker/views/message-view.js';
  import Dialog from '../common/Dialog.svelte';
  import { commandKeyOf, isTyping } from '../common/shortcuts.js';
  import Menu from '../common/Menu.svelte';
  import { describeBatch } from '../common/wording.js';
  import DownloadDialog from '../editor/DownloadDialog.svelte';
  import RecipeDialog from '../editor/recipes/RecipeDialog.svelte';
  import RedactDialog from '../editor/redaction/RedactDialog.svelte';
  import { printMessage, saveAsWebPage } from '../html/page-actions.js';
  import { workspace } from '../state/workspace.svelte.js';
  import type { Reader } from '../state/reader.svelte.js';

  let {
    reader,
    view,
    leading
  }: { reader: Reader; view: MessageView; leading?: Snippet | undefined } = $props();
  let isSavingPage = $state(false);
  let keepsRemoteImages = $state(false);
  let dialog: 'download' | 'recipe' | 'redact' | undefined = $state();
  const onclose = (): void => (dialog = undefined);
  const showsTools = $derived(reader.showsPartTools && reader.tab === 'Message');

  function toggleTools(): void {
    reader.showsPartTools = !showsTools;
    reader.tab = 'Message';
  }

  /** A deletion leaves no trace on the message that is then on show, and is still the step to undo. */
  const batchToUndo = $derived(
    reader === workspace.reader && workspace.status.isBatchLatest
      ? workspace.status.lastBatch
      : undefined
  );
  const undo = (): Promise<void> =>
    batchToUndo ? reader.attempt(() => workspace.undoLastBatch()) : reader.undo();
  const print = (): Promise<void> => printMessage(reader);

  function savePage(): void {
    void saveAsWebPage(reader, keepsRemoteImages);
    isSavingPage = false;
    keepsRemoteImages = false;
  }

  function press(event: KeyboardEvent): void {
    const key = commandKeyOf(event);
    const hasOwnUndo = isTyping(event) && (event.target as HTMLInputElement).value !== '';
    if (key === 'p') void print();
    else if (key === 's') void reader.download();
    else if ((key === 'z' || key === 'y') && !hasOwnUndo)
      void (key === 'y' || event.shiftKey ? reader.redo() : undo());
    else return;
    event.preventDefault();
  }
</script>

<svelte:window onkeydown={press} />

<div class="toolbar">
  {@render leading?.()}
  <button
    class="icon"
    aria-label="Edit parts"
    title="Edit the subject, text and parts"
    aria-pressed={showsTools}
    disabled={!reader.node}
    onclick={toggleTools}
  >
    <Pencil />
  </button>
  <button
    class="icon"
    aria-label="Undo"
    title="Undo: {batchToUndo ? describeBatch(batchToUndo) : (view.edits.at(-1) ?? 'nothing yet')}"
    disabled={view.edits.length === 0 && !batchToUndo}
    onclick={undo}
  >
    <Undo2 />
  </button>
  <button
    class="icon"
    aria-label="Redo"
    title="Redo: {view.nextRedo ?? 'nothing yet'}"
    disabled={view.nextRedo === undefined}
    onclick={() => reader.redo()}
  >
    <Redo2 />
  </button>
  <span class="divider"></span>
  <button
    class="quiet shrinks"
    title="Print or save as PDF"
    disabled={!reader.node}
    onclick={print}
  >
    <Printer /><span>Print</span>
  </button>
  <button
    class={reader.isUnsaved ? 'primary' : 'quiet shrinks'}
    title="Download .eml"
    onclick={() => reader.download()}
  >
    <Download /><span>Download .eml</span>
  </button>
  <Menu label="More actions">
    <button disabled={!reader.node} onclick={() => (dialog = 'download')}>
      <SlidersHorizontal />Download with options…
    </button>
    <button disabled={!reader.node} onclick={() => (dialog = 'redact')}>
      <EyeOff />Redact for sharing…
    </button>
    <button disabled={!reader.node} onclick={() => (dialog = 'recipe')}>
      <ListChecks />Apply a recipe…
    </button>
    <button disabled={!reader.node} onclick={print}><Printer />Print or save as PDF</button>
    <button disabled={!reader.node} onclick={() => (isSavingPage = true)}>
      <Globe />Save as web page…
    </button>
    <button
      disabled={!reader.node}
      onclick={() => reader.downloadAttachments(reader.message?.index ?? 0, true)}
    >
      <FileArchive />Save attachments as ZIP
    </button>
    {#if reader === workspace.reader}
      <button
        onclick={() => workspace.exporter.run({ format: 'mbox', ids: Uint32Array.of(view.id) })}
      >
        <Inbox />Save as mbox
      </button>
      {#if view.isWholeFile && workspace.hasList}
        <button onclick={() => workspace.closeFiles(view.id)}><X />Close this file</button>
      {/if}
    {/if}
  </Menu>
</div>

{#if dialog === 'download'}
  <DownloadDialog {reader} {onclose} />
{:else if dialog === 'redact'}
  <RedactDialog {reader} {onclose} />
{:else if dialog === 'recipe'}
  <RecipeDialog {reader} {onclose} />
{/if}

{#if isSavingPage}
  <Dialog title="Save as web page" onclose={() => (isSavingPage = false)}>
    <p>
      One HTML file without scripts, with the headers, the body, its pictures and the list of
      attachments.
    </p>
    <label class="choice">
      <input type="checkbox" bind:checked={keepsRemoteImages} />
      <span>
        Keep remote images<br /><span class="muted">
          The file then contacts their servers each time it is opened, which can tell the sender
          that you read it.
        </span>
      </span>
    </label>
    {#snippet actions()}
      <button onclick={() => (isSavingPage = false)}>Cancel</button>
      <button class="primary" onclick={savePage}>Save</button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .toolbar {
    flex: none;
    flex-wrap: nowrap;
    gap: 2px;
  }
  .divider {
    height: 16px;
    margin: 0 4px;
    border-left: 1px solid var(--line);
  }
  .shrinks :global(svg) {
    color: var(--muted);
  }
  @container (max-width: 720px) {
    .shrinks {
      gap: 0;
      width: var(--control-height);
      padding: 0;
    }
    /* The word stays, as the button's name. */
    .shrinks span {
      width: 0;
      overflow: hidden;
    }
  }
  @media (max-width: 520px) {
    .toolbar {
      position: absolute;
      inset: auto 0 0;
      justify-content: space-between;
      gap: 0;
      height: var(--action-bar-height);
      padding: 0 6px;
      border-top: 1px solid var(--line);
      background: var(--sunken);
      --control-height: 36px;
    }
    .toolbar > :global(button:not(.primary)) {
      flex: 0 1 44px;
      min-width: 24px;
    }
    .divider {
      display: none;
    }
  }
</style>
