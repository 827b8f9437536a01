<script lang="ts">
  import { formatCount, formatDuration, formatSize, plural } from '../common/format.js';
  import { workspace } from '../state/workspace.svelte.js';

  const { reading, total, totalBytes, isPartial } = $derived(workspace.status);
  const timeLeft = $derived(
    reading?.secondsLeft === undefined ? '' : `, about ${formatDuration(reading.secondsLeft)} left`
  );
</script>

<div class="status">
  <!-- The plain total stands only for a whole read; every other state is worded so that it cannot be taken for one. -->
  <span role="status" aria-busy={reading !== undefined} class:partial={isPartial && !reading}>
    {#if reading}
      Reading… {formatCount(total)} so far{timeLeft}
    {:else if isPartial}
      Partial: only {formatCount(total)} read
    {:else}
      {plural(total, 'message')}
    {/if}
  </span>
  {#if reading}
    <button onclick={() => workspace.bridge.ask((api) => api.cancelOpening())}> Cancel </button>
    <progress aria-label="Reading" value={reading.doneBytes} max={reading.totalBytes || 1}
    ></progress>
  {:else}
    <span class="size">{formatSize(totalBytes)}</span>
  {/if}
</div>

<style>
  .status {
    display: grid;
    flex: 1 1 9rem;
    grid-template-columns: 1fr auto;
    align-items: center;
    gap: 4px 0;
    color: var(--muted);
    font-variant-numeric: tabular-nums;
  }
  .status:has(.size) {
    grid-template-columns: auto 1fr;
    column-gap: 8px;
    white-space: nowrap;
  }
  .partial {
    color: var(--warning);
    font-weight: 600;
  }
  progress {
    grid-column: 1 / -1;
  }
</style>
