<!-- Tells of the Inspect tab's warnings where someone who only reads would see them. -->
<script lang="ts">
  import type { Warnings } from '../../worker/views/warnings-view.js';
  import { plural, revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import type { Reader } from '../reader/reader.svelte.js';

  let { reader, messages }: { reader: Reader; messages: readonly Warnings[] } = $props();

  const MOST_SHOWN = 3;

  function inspect(part: number): void {
    reader.select(part);
    reader.tab = 'Inspect';
  }
</script>

{#each messages.slice(0, MOST_SHOWN) as { part, subject, findings } (part)}
  <Notice tone="warning">
    {#if part !== reader.message?.index}
      In the attached message “<bdi>{revealControls(subject)}</bdi>”:
    {/if}
    {revealControls(findings[0].text)}
    <button class="link" onclick={() => inspect(part)}>
      See {findings.length > 1 ? 'all' : 'the'}
      {findings.length > 1 ? plural(findings.length, 'warning') : 'details'}
    </button>
  </Notice>
{/each}
