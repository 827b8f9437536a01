<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import type { Span } from '../../index.js';
  import type { MessageView } from '../../worker/views/message-view.js';
  import { Answer } from '../common/answer.svelte.js';
  import { plural, revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import type { Reader } from '../state/reader.svelte.js';
  import DiffView from './DiffView.svelte';
  import AuditReport from './redaction/AuditReport.svelte';

  let { reader, view, isEdited }: { reader: Reader; view: MessageView; isEdited: boolean } =
    $props();

  const diff = new Answer(() => reader.ask((api, id) => api.editor.changes(id)));
  const audit = new Answer(() => reader.ask((api, id) => api.redaction.audit(id)));
</script>

{#if view.edits.length === 0}
  <p class="empty">Nothing has changed: a download gives the bytes that were read.</p>
{:else}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls must be reachable by keyboard) -->
  <div class="sheet" tabindex="0" role="region" aria-label="Edits and changed lines">
    <div class="toolbar">
      <h2 class="spacer">{plural(view.edits.length, 'edit')}</h2>
      <button
        disabled={!isEdited}
        onclick={() => reader.attempt(() => reader.edit({ kind: 'revert' }))}
      >
        <RotateCcw />Revert to original
      </button>
    </div>
    <ol aria-label="Edits">
      {#each view.edits as sentence, index (index)}<li>{revealControls(sentence)}</li>{/each}
    </ol>
    {#if audit.value}<AuditReport {reader} report={audit.value} />{/if}
    {#if diff.failure ?? audit.failure}<Notice tone="error">
        {diff.failure ?? audit.failure}
      </Notice>{/if}
    {#if diff.value?.rows.length === 0}
      <p class="muted">The bytes are the same as the original's.</p>
    {:else if diff.value}
      <DiffView diff={diff.value} onshow={(span: Span) => reader.showBytes(0, span)} />
    {:else if !diff.failure}
      <p class="muted">Comparing…</p>
    {/if}
  </div>
{/if}

<style>
  .sheet {
    gap: 8px;
    outline-offset: -2px;
  }
  h2 {
    font-size: var(--text-body);
  }
  ol {
    padding-left: 2em;
    overflow-wrap: anywhere;
  }
</style>
