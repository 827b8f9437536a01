<script lang="ts">
  import { Answer } from '../common/answer.svelte.js';
  import Dialog from '../common/Dialog.svelte';
  import { formatCount, revealControls } from '../common/format.js';
  import { workspace } from '../state/workspace.svelte.js';
  import { NO_TEXT_REASONS } from './no-text-reasons.js';

  let { onclose }: { onclose: () => void } = $props();
  const groups = new Answer(() => workspace.bridge.ask((api) => api.search.textlessFiles()));

  function show(id: number): void {
    void workspace.reader.show(id);
    workspace.pane = 'detail';
    onclose();
  }
</script>

<Dialog title="Files that gave no text" {onclose}>
  <p>Only the names of these files are searched.</p>
  {#each groups.value ?? [] as { reason, count, first } (reason)}
    <details>
      <summary>{NO_TEXT_REASONS[reason]} <span class="badge">{formatCount(count)}</span></summary>
      <ul>
        {#each first as { id, filename }, index (index)}
          <li>
            <button class="link" title="Open its message" onclick={() => show(id)}>
              <bdi dir="ltr">{revealControls(filename)}</bdi>
            </button>
          </li>
        {/each}
        {#if count > first.length}
          <li class="muted">and {formatCount(count - first.length)} more</li>
        {/if}
      </ul>
    </details>
  {/each}
</Dialog>

<style>
  ul {
    padding: 4px 0 0 16px;
    list-style: none;
    overflow-wrap: anywhere;
  }
</style>
