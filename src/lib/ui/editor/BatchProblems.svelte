<script lang="ts">
  import type { BatchReport } from '../../collection/batch-change.js';
  import { plural, revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';

  let { report }: { report: BatchReport } = $props();
</script>

{#if report.brokenSignatures > 0}<Notice tone="warning">
    It broke a signature in {plural(report.brokenSignatures, 'message')}.
  </Notice>{/if}
{#each report.refused as { reason, count, examples } (reason)}
  <Notice tone="error">
    {plural(count, 'message')} left alone. {revealControls(reason)}<br />
    <span class="muted">The first: {revealControls(examples[0])}</span>
  </Notice>
{/each}
