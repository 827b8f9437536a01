<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Defect } from '../../index.js';
  import type { PartNode } from '../../worker/views/message-view.js';
  import { formatCount, revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import { getRoom } from '../common/room.js';
  import BytesButton from '../inspector/BytesButton.svelte';
  import type { Reader } from '../state/reader.svelte.js';

  let { reader, nodes }: { reader: Reader; nodes: readonly PartNode[] } = $props();

  const STEP = 5;
  let shownCount = $state(STEP);
  const room = getRoom();
  let isUnfolded = $state(false);
  const found = $derived(nodes.flatMap((node) => node.defects.map((defect) => ({ node, defect }))));

  /** Damage in an attachment names it, or it would be taken for the message's own. */
  function sentenceOf(node: PartNode, { message }: Defect): string {
    const parts = reader.view?.parts ?? [];
    let named = node;
    while (named.label === undefined && named.parent !== undefined) named = parts[named.parent];
    const isInner = named.index > nodes[0].index && named.label;
    return revealControls(isInner ? `In “${named.label}”: ${message}` : message);
  }
</script>

{#if found.length > 0 && room.isTight && !isUnfolded}
  <button class="folded" aria-expanded="false" onclick={() => (isUnfolded = true)}>
    <TriangleAlert color="var(--warning)" />
    <span class="clip spacer">
      {found.length > 1 ? `${formatCount(found.length)} defects: ` : ''}{sentenceOf(
        found[0].node,
        found[0].defect
      )}
    </span>
    <ChevronDown color="var(--muted)" />
  </button>
{:else if found.length > 0}
  <Notice tone="warning">
    <ul aria-label="Defects">
      {#each found.slice(0, shownCount) as { node, defect } (defect)}
        <li>
          {sentenceOf(node, defect)}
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
  .folded {
    gap: 8px;
    min-height: 24px;
    padding: 0 4px 0 8px;
    border: 0;
    background: var(--warning-soft);
    font-size: var(--text-small);
    font-weight: 400;
    text-align: start;
  }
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
