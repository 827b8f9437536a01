<!-- What all clean-ups share: the scope, a preview, progress, and a report where there is something to tell. -->
<script lang="ts" generics="Preview">
  import type { Snippet } from 'svelte';
  import Dialog from '../common/Dialog.svelte';
  import { plural } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import BatchProblems from '../editor/BatchProblems.svelte';
  import type { CleanupJob } from './cleanup-job.svelte.js';
  import ScopePicker from './ScopePicker.svelte';

  interface Props {
    title: string;
    job: CleanupJob<Preview>;
    /** The name of the button that does it. */
    action: string;
    canRun: boolean;
    onrun: () => void;
    onclose: () => void;
    choices?: Snippet | undefined;
    preview: Snippet<[preview: Preview]>;
    /** Without it, a clean-up that met no trouble closes at once. */
    outcome?: Snippet | undefined;
  }
  let { title, job, action, canRun, onrun, onclose, choices, preview, outcome }: Props = $props();

  const { report } = $derived(job);
  const isRunning = $derived(job.running.fraction !== undefined);
  const isLooking = $derived(job.looking.fraction !== undefined);
  const needsReport = $derived(
    outcome !== undefined || (report?.refused.length ?? 0) + (report?.brokenSignatures ?? 0) > 0
  );

  $effect(() => {
    if (report && !needsReport) onclose();
  });
</script>

{#if report && needsReport}
  <Dialog title="{plural(report.changed, 'message')} changed" {onclose}>
    <BatchProblems {report} />
    {@render outcome?.()}
    {#snippet actions()}<button class="primary" onclick={onclose}>Done</button>{/snippet}
  </Dialog>
{:else}
  <Dialog {title} {onclose}>
    <div class="form" inert={isRunning}>
      <ScopePicker scope={job.scope} />
      {@render choices?.()}
      <section aria-label="Preview" aria-live="polite" aria-busy={isLooking}>
        {#if job.preview !== undefined}
          {@render preview(job.preview)}
        {:else if isLooking}
          <p class="muted">Reading the messages…</p>
        {/if}
        {#if isLooking && job.looking.fraction}
          <progress aria-label="Reading the messages" value={job.looking.fraction}></progress>
        {/if}
      </section>
      <p class="muted">Your files stay as they are. This can be taken back.</p>
    </div>
    {#if job.failure}<Notice tone="error">{job.failure}</Notice>{/if}
    {#snippet actions()}
      {#if isRunning}
        <label class="spacer">Working…<progress value={job.running.fraction}></progress></label>
        <button onclick={() => job.stop()} {@attach (button: HTMLElement) => button.focus()}>
          Stop
        </button>
      {:else}
        <button onclick={onclose}>Cancel</button>
        <button class="primary" disabled={!job.isReady || !canRun} onclick={onrun}>{action}</button>
      {/if}
    {/snippet}
  </Dialog>
{/if}

<style>
  .form,
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 12px;
  }
  section {
    align-content: start;
    gap: 4px;
    min-height: 3.5rem;
    padding: 10px 12px;
    border-radius: var(--radius);
    background: var(--sunken);
  }
</style>
