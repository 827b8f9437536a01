<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { workspace } from '../state/workspace.svelte.js';
  import ExportDialog from './ExportDialog.svelte';

  /** `hiddenCount` is how many of the ticked messages are not in the list. */
  let { hiddenCount }: { hiddenCount: number } = $props();

  const { exporter, selection } = workspace;
  let isExporting = $state(false);

  const noteId = $props.id();
  const isNarrowed = $derived(workspace.status.shown < workspace.status.total);
  const hasSubset = $derived(isNarrowed || selection.count > 0);
</script>

<!-- Above the buttons, so that they stay put; unseen for a mere tick, or it would cover the ticked row. -->
{#if hasSubset}
  <p id={noteId} class="muted" class:visually-hidden={!isNarrowed}>
    “Download mailbox” takes every message. For only the {selection.count > 0
      ? 'selection'
      : 'results'}, use “Export…”.
  </p>
{/if}
<div class="toolbar">
  <button
    disabled={exporter.progress !== undefined}
    aria-describedby={hasSubset ? noteId : undefined}
    onclick={() => exporter.run({ format: 'mbox' }, workspace.isIncomplete)}
  >
    {#if !hasSubset}<Download />{/if}Download mailbox
    {#if hasSubset}<span class="badge accent" aria-hidden="true">all</span>{/if}
  </button>
  <button disabled={exporter.progress !== undefined} onclick={() => (isExporting = true)}>
    Export…
  </button>
</div>

{#if isExporting}<ExportDialog {hiddenCount} onclose={() => (isExporting = false)} />{/if}

<style>
  p {
    font-size: var(--text-small);
  }
</style>
