<script lang="ts">
  import ClipboardPaste from '@lucide/svelte/icons/clipboard-paste';
  import FileUp from '@lucide/svelte/icons/file-up';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Lock from '@lucide/svelte/icons/lock';
  import FilePicker from '../common/FilePicker.svelte';
  import SampleList from '../learn/SampleList.svelte';
  import { workspace } from '../state/workspace.svelte.js';
  import { named } from '../common/dropped-files.js';
  import PasteDialog from './PasteDialog.svelte';

  let isPasting = $state(false);

  const open = (files: File[]): void => void workspace.open(named(files));
</script>

<div class="welcome">
  <h1>See what is inside an email</h1>
  <p class="lead">
    Mimescope opens, explains, edits and builds email in this tab. Nothing is uploaded.
  </p>
  <div class="zone">
    <p>Drop files anywhere, or paste a message’s source</p>
    <div class="toolbar">
      <FilePicker label="Open mail files" look="primary" onpick={open}>
        <FileUp />Open mail files
      </FilePicker>
      <FilePicker label="Open a folder" picksFolder onpick={open}>
        <FolderOpen />Open a folder
      </FilePicker>
      <button onclick={() => (isPasting = true)}><ClipboardPaste />Paste source…</button>
    </div>
    <p class="muted kinds">
      .eml, mbox, Outlook .msg, winmail.dat, .emlx, .mht, Maildir, .zip and .gz
    </p>
  </div>
  <SampleList />
  <p class="muted promise">
    <Lock />The browser blocks every connection from this page, so it works offline too.
  </p>
</div>

{#if isPasting}<PasteDialog onclose={() => (isPasting = false)} />{/if}

<style>
  .welcome {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 40rem);
    place-content: safe center;
    gap: 12px;
    padding: 24px 16px 48px;
    overflow: auto;
    text-align: center;
  }
  h1 {
    font-size: 1.75rem;
    letter-spacing: -0.02em;
  }
  .lead {
    color: var(--muted);
    font-size: 0.9375rem;
  }
  .zone {
    display: grid;
    justify-items: center;
    gap: 14px;
    margin: 12px 0 4px;
    padding: 36px 16px 28px;
    border: 1.5px dashed var(--line-strong);
    border-radius: var(--radius-large);
    background: var(--sunken);
    font-size: var(--text-body);
    --control-height: 36px;
  }
  .toolbar {
    justify-content: center;
  }
  .kinds {
    font-size: var(--text-small);
  }
  .promise :global(svg) {
    width: 13px;
    height: 13px;
    margin-right: 6px;
    vertical-align: -2px;
  }
</style>
