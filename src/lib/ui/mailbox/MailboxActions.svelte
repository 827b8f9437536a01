<script lang="ts">
  import CopyMinus from '@lucide/svelte/icons/copy-minus';
  import Download from '@lucide/svelte/icons/download';
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import Paperclip from '@lucide/svelte/icons/paperclip';
  import DeleteDialog from '../cleanup/DeleteDialog.svelte';
  import LastBatch from '../cleanup/LastBatch.svelte';
  import RedactManyDialog from '../cleanup/RedactManyDialog.svelte';
  import StripDialog from '../cleanup/StripDialog.svelte';
  import { formatCount, formatSize } from '../common/format.js';
  import Menu from '../common/Menu.svelte';
  import RecipeDialog from '../editor/recipes/RecipeDialog.svelte';
  import { workspace } from '../state/workspace.svelte.js';
  import ExportDialog from './ExportDialog.svelte';
  import ReadingStatus from './ReadingStatus.svelte';
  import type { Task } from './task.js';

  let { task = $bindable() }: { task: Task | undefined } = $props();

  const { exporter, selection } = workspace;
  const { status } = $derived(workspace);
  const isEmpty = $derived(status.total === 0);
  const cannotSave = $derived(isEmpty || exporter.progress !== undefined);
  const onclose = (): void => (task = undefined);
</script>

<!-- What comes and goes lies above the buttons, so that they stay put. -->
<footer>
  <LastBatch />
  {#if selection.count > 0}
    <p class="toolbar ticks">
      <span class="badge accent">
        {formatCount(selection.count)} selected{selection.hiddenCount > 0
          ? `, ${formatCount(selection.hiddenCount)} hidden`
          : ''}
      </span>
      {#if selection.bytes > 0}<span class="muted">{formatSize(selection.bytes)}</span>{/if}
      <button class="link" aria-label="Clear the selection" onclick={() => selection.clear()}>
        Clear
      </button>
    </p>
  {/if}
  <div class="toolbar actions">
    <button disabled={cannotSave} onclick={() => (task = 'export')}>Export…</button>
    <button disabled={isEmpty} onclick={() => (task = 'delete')}>Delete</button>
    <Menu label="Clean up" showsLabel>
      <button disabled={isEmpty} onclick={() => (task = 'remove-duplicates')}>
        <CopyMinus />Remove duplicates…
      </button>
      <button disabled={isEmpty} onclick={() => (task = 'strip')}>
        <Paperclip />Remove attachments…
      </button>
      <button disabled={isEmpty} onclick={() => (task = 'redact')}><EyeOff />Redact…</button>
      <button disabled={isEmpty} onclick={() => (task = 'recipe')}><ListChecks />Recipe…</button>
    </Menu>
    <button
      aria-pressed={workspace.pane === 'overview'}
      onclick={() => (workspace.pane = workspace.pane === 'overview' ? 'messages' : 'overview')}
    >
      Overview
    </button>
  </div>
  <div class="toolbar whole">
    <ReadingStatus />
    <button
      class={status.hasUndownloadedEdits ? 'primary' : 'quiet'}
      disabled={cannotSave}
      onclick={() => exporter.run({ format: 'mbox' }, workspace.isIncomplete)}
    >
      <Download />Download mailbox
    </button>
  </div>
</footer>

{#if task === 'export'}
  <ExportDialog {onclose} />
{:else if task === 'delete' || task === 'remove-duplicates'}
  <DeleteDialog kind={task} {onclose} />
{:else if task === 'strip'}
  <StripDialog {onclose} />
{:else if task === 'redact'}
  <RedactManyDialog {onclose} />
{:else if task === 'recipe'}
  <RecipeDialog reader={workspace.reader} prefersMany {onclose} />
{/if}

<style>
  footer {
    padding: 6px 8px 4px;
    border-top: 1px solid var(--line);
    background: var(--sunken);
  }
  .ticks {
    margin-bottom: 6px;
  }
  .actions {
    gap: 4px;
  }
  .actions > :global(button) {
    flex: 1 0 auto;
    gap: 2px;
    padding: 0 7px;
  }
  .whole {
    margin-top: 6px;
    padding-top: 4px;
    border-top: 1px solid var(--line);
  }
</style>
