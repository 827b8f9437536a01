<script lang="ts">
  import type { RedactionReport } from '../../../worker/api/redaction.js';
  import type { Finding } from '../../../editing/redaction/audit.js';
  import { formatCount, revealControls } from '../../common/format.js';
  import type { Reader } from '../../state/reader.svelte.js';
  import Notice from '../../common/Notice.svelte';

  let {
    reader,
    report,
    onleave
  }: { reader: Reader; report: RedactionReport; onleave?: () => void } = $props();
  const MAX_SHOWN = 50;

  function show({ part, span }: Finding): void {
    reader.showBytes(part, span);
    onleave?.();
  }
</script>

{#snippet list(label: string, findings: readonly Finding[])}
  <strong>{label}</strong>
  <ul aria-label={label}>
    {#each findings.slice(0, MAX_SHOWN) as finding, index (index)}
      <li>
        <bdi>{revealControls(finding.what)}</bdi> ·
        <button class="link" onclick={() => show(finding)}>{revealControls(finding.place)}</button>
      </li>
    {/each}
    {#if findings.length > MAX_SHOWN}<li>
        And {formatCount(findings.length - MAX_SHOWN)} more.
      </li>{/if}
  </ul>
{/snippet}

{#if report.remaining.length > 0}
  <Notice tone="error">{@render list('Still in the message', report.remaining)}</Notice>
{:else}
  <Notice>A search of the result finds none of the chosen texts in what it can read.</Notice>
{/if}
{#if report.namesOthers}
  <Notice tone="warning">
    The headers still hold addresses that were not chosen. Redact again to see them.
  </Notice>
{/if}
{#if report.unsearched.length > 0}
  <Notice tone="warning">{@render list('Could not look inside', report.unsearched)}</Notice>
{/if}
<p class="muted">
  Only what you chose was looked for. Read the message for anything else, such as phone numbers and
  nicknames.
</p>

<style>
  button {
    vertical-align: top;
  }
  ul {
    padding-left: 1.2em;
  }
</style>
