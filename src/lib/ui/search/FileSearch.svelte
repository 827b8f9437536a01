<script lang="ts">
  import { formatCount, plural } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import { workspace } from '../state/workspace.svelte.js';
  import TextlessDialog from './TextlessDialog.svelte';

  const { bridge } = workspace;
  const { files } = $derived(workspace.status);
  let showsTextless = $state(false);

  function switchTo(isOn: boolean): void {
    // Closing all files ends the call, and that is no failure.
    bridge.ask((api) => api.search.searchFiles(isOn)).catch(() => undefined);
  }
</script>

<div class="toolbar">
  <label class="choice">
    <input
      type="checkbox"
      checked={files !== undefined}
      onchange={({ currentTarget }) => switchTo(currentTarget.checked)}
    />
    Look inside attachments
  </label>
  {#if files?.progress !== undefined}
    <progress aria-label="Reading attachments" value={files.progress}></progress>
    <button class="link" onclick={() => bridge.ask((api) => api.search.cancelFiles())}>
      Cancel
    </button>
  {:else if files}
    <span class="muted">
      {plural(files.readCount, 'file')} read{#if files.textlessCount > 0},
        <button class="link" onclick={() => (showsTextless = true)}>
          {formatCount(files.textlessCount)} gave no text
        </button>{/if}
    </span>
  {/if}
</div>
{#if files && files.progress === undefined && files.messagesLeft > 0}
  <Notice tone="warning">
    The attachments of {plural(files.messagesLeft, 'message')} are not read yet.
    {files.failure}
    <button class="link" onclick={() => switchTo(true)}>Go on</button>
  </Notice>
{/if}

{#if showsTextless}<TextlessDialog onclose={() => (showsTextless = false)} />{/if}

<style>
  .toolbar {
    justify-content: space-between;
    gap: 0 8px;
    font-size: var(--text-small);
  }
  .choice {
    min-height: 24px;
    align-items: center;
    gap: 6px;
  }
  .choice > input {
    translate: none;
  }
  progress {
    flex: 1 1 3rem;
  }
</style>
