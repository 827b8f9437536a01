<!-- For one piece of a message that was cut up for sending. It offers to join them once all are open. -->
<script lang="ts">
  import Puzzle from '@lucide/svelte/icons/puzzle';
  import { reasonOf } from '../../mime/basics/errors.js';
  import type { PieceLabel } from '../../reading/partial.js';
  import { Answer } from '../common/answer.svelte.js';
  import { formatCount } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import { describePiece } from '../common/wording.js';
  import { workspace } from '../state/workspace.svelte.js';

  let { piece }: { piece: PieceLabel } = $props();

  const generation = $derived(workspace.status.total + workspace.status.changeCount);
  const count = new Answer(() => {
    const { id } = piece;
    return generation > 0 ? workspace.bridge.ask((api) => api.countPieces(id)) : undefined;
  });
  const total = $derived(piece.total ?? count.value?.total);
  const open = $derived(count.value?.open ?? 0);
  let isJoining = $state(false);
  let failure: string | undefined = $state();

  async function join(): Promise<void> {
    isJoining = true;
    failure = undefined;
    await workspace.joinPieces(piece.id).catch((error: unknown) => (failure = reasonOf(error)));
    isJoining = false;
  }
</script>

<Notice icon={Puzzle}>
  {describePiece(piece.number, total)}
  {#if total !== undefined && open >= total}
    <button class="link" disabled={isJoining} onclick={join}>Join the pieces</button>
  {:else}
    Open the other pieces too, and they can be joined{open > 1
      ? ` (${formatCount(open)} are open)`
      : ''}.
  {/if}
</Notice>
{#if failure}<Notice tone="error">{failure}</Notice>{/if}
