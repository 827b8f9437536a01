<script lang="ts">
  import { reasonOf } from '../../mime/basics/errors.js';
  import Notice from '../common/Notice.svelte';
  import { describeBatch } from '../common/wording.js';
  import { workspace } from '../state/workspace.svelte.js';

  const { lastBatch, changeCount } = $derived(workspace.status);
  /** It is on show until the mail next changes. */
  let refusal: { reason: string; changeCount: number } | undefined = $state.raw();

  async function takeBack(): Promise<void> {
    try {
      await workspace.undoLastBatch();
    } catch (error) {
      refusal = { reason: reasonOf(error), changeCount };
    }
  }
</script>

<div aria-live="polite">
  {#if lastBatch}
    <p class="muted">
      {describeBatch(lastBatch)}
      <button class="link" onclick={takeBack}>Take it back</button>
    </p>
    {#if refusal?.changeCount === changeCount}<Notice tone="error">{refusal.reason}</Notice>{/if}
  {/if}
</div>

<style>
  p {
    margin-bottom: 6px;
    overflow-wrap: anywhere;
  }
</style>
