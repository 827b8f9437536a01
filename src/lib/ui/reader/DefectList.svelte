<script lang="ts">
  import type { PartNode } from '../../worker/views/message-view.js';
  import { formatCount, revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import BytesButton from '../inspector/BytesButton.svelte';
  import type { Reader } from './reader.svelte.js';

  let { reader, nodes }: { reader: Reader; nodes: readonly PartNode[] } = $props();

  const STEP = 5;
  let shownCount = $state(STEP);
  const found = $derived(nodes.flatMap((node) => node.defects.map((defect) => ({ node, defect }))));
</script>

{#if found.length > 0}
  <Notice tone="warning">
    <ul aria-label="Defects">
      {#each found.slice(0, shownCount) as { node, defect } (defect)}
        <li>
          {revealControls(defect.message)}
          <span class="muted where">
            {defect.rfc} ·
            <BytesButton
              {reader}
              at={{ part: node.index, span: defect.span }}
              title={defect.kind}
            />
          </span>
        </li>
      {/each}
    </ul>
    {#if found.length > shownCount}
      <button class="link" onclick={() => (shownCount *= STEP * STEP)}>
        Show more of the {formatCount(found.length)} defects
      </button>
    {/if}
  </Notice>
{/if}

<style>
  ul {
    display: grid;
    gap: 3px;
    padding: 0;
    list-style: none;
  }
  .where {
    font-size: var(--text-small);
    white-space: nowrap;
  }
</style>
