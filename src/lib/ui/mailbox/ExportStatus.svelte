<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { formatCount, formatSize, plural, revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import { workspace } from '../state/workspace.svelte.js';
  import type { Exporter } from '../state/exporter.svelte.js';

  let { exporter }: { exporter: Exporter } = $props();
  const { progress, outcome } = $derived(exporter);
  const NOUNS: Partial<Record<string, string>> = { attachments: 'attachment', csv: 'row' };
  const LINGER_MS = 12_000;

  /** A result with something to heed stays until it is dismissed. */
  const isRoutine = $derived(
    outcome?.wasPartial === false &&
      outcome.report.files.length > 0 &&
      outcome.report.skippedCount === 0 &&
      outcome.report.stoppedBy === undefined
  );
  const isOpeningFiles = $derived(workspace.status.reading !== undefined);
  let bar: HTMLElement | undefined = $state();

  function dismiss(): void {
    exporter.outcome = undefined;
  }

  $effect(() => {
    if (!isRoutine) return;
    const timer = setInterval(() => {
      if (!bar?.matches(':hover, :focus-within')) dismiss();
    }, LINGER_MS);
    return () => clearInterval(timer);
  });

  $effect(() => {
    if (isOpeningFiles) dismiss();
  });
</script>

<div aria-live="polite">
  {#if progress !== undefined || outcome}
    <section aria-label="Export result" bind:this={bar}>
      {#if progress !== undefined}
        <div class="toolbar">
          <span class="spacer">Exporting…</span>
          <button onclick={() => exporter.cancel()}>Cancel</button>
        </div>
        <progress aria-label="Exporting" value={progress}></progress>
      {:else if outcome}
        {@const { written, skippedCount, skipped, files, stoppedBy } = outcome.report}
        <div class="toolbar">
          <strong class="spacer">
            {plural(written, NOUNS[outcome.format] ?? 'message')} written, {formatCount(
              skippedCount
            )} skipped
          </strong>
          <button class="icon" aria-label="Dismiss the result" onclick={dismiss}>
            <X />
          </button>
        </div>
        {#if stoppedBy !== undefined}<Notice tone="error">Stopped early. {stoppedBy}</Notice>{/if}
        {#if outcome.wasPartial}<Notice tone="warning">
            This export is partial: not everything had been read.
          </Notice>{/if}
        {#each files as { name, size } (name)}
          <p class="muted clip">{name}, {formatSize(size)}</p>
        {:else}
          <p class="muted">No file was made.</p>
        {/each}
        {#each skipped as { reason, count, examples } (reason)}
          <details>
            <summary>{formatCount(count)} skipped: {reason}</summary>
            {#each examples as example (example)}<p class="muted clip">
                {revealControls(example)}
              </p>{/each}
            {#if count > examples.length}<p class="muted">
                And {formatCount(count - examples.length)} more.
              </p>{/if}
          </details>
        {/each}
      {/if}
    </section>
  {/if}
</div>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
    max-height: 35vh;
    padding: 4px 8px 8px 14px;
    overflow: auto;
    border-top: 1px solid var(--line);
    background: var(--sunken);
  }
  @media print {
    section {
      display: none;
    }
  }
</style>
