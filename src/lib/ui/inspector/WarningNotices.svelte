<!-- Tells of the Inspect tab's warnings where someone who only reads would see them. -->
<script lang="ts">
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Warnings } from '../../worker/views/warnings-view.js';
  import { plural, revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import { getRoom } from '../common/room.js';
  import type { Reader } from '../state/reader.svelte.js';

  let { reader, messages }: { reader: Reader; messages: readonly Warnings[] } = $props();

  const MAX_SHOWN = 3;
  const room = getRoom();

  function inspect(part: number): void {
    reader.select(part);
    reader.tab = 'Inspect';
  }
</script>

{#snippet firstWarning({ part, subject, findings }: Warnings)}
  {#if part !== reader.message?.index}
    In the attached message “<bdi>{revealControls(subject)}</bdi>”:
  {/if}
  {revealControls(findings[0].text)}
{/snippet}

{#each messages.slice(0, MAX_SHOWN) as warnings (warnings.part)}
  {@const count = warnings.findings.length}
  {@const action = count > 1 ? `See all ${plural(count, 'warning')}` : 'See the details'}
  {#if room.isTight}
    <button class="brief" title={action} onclick={() => inspect(warnings.part)}>
      <TriangleAlert color="var(--warning)" />
      <span class="words">{@render firstWarning(warnings)}</span>
      <span class="visually-hidden">{action}</span>
      <ChevronRight color="var(--muted)" />
    </button>
  {:else}
    <Notice tone="warning">
      {@render firstWarning(warnings)}
      <button class="link" onclick={() => inspect(warnings.part)}>{action}</button>
    </Notice>
  {/if}
{/each}

<style>
  .brief {
    position: relative;
    gap: 8px;
    min-height: 24px;
    padding: 3px 4px 3px 8px;
    border: 0;
    background: var(--warning-soft);
    font-size: var(--text-small);
    font-weight: 400;
    line-height: 16px;
    text-align: start;
    white-space: normal;
  }
  .words {
    display: -webkit-box;
    flex: 1;
    overflow: hidden;
    overflow-wrap: anywhere;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
</style>
