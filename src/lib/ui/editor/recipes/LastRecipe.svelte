<script lang="ts">
  import { reasonOf } from '../../../mime/basics/errors.js';
  import { plural } from '../../common/format.js';
  import { workspace } from '../../state/workspace.svelte.js';
  import Notice from '../../common/Notice.svelte';

  const { lastRecipe, revision } = $derived(workspace.status);
  /** It is on show until the mail next changes. */
  let refusal: { reason: string; revision: number } | undefined = $state.raw();

  async function takeBack(): Promise<void> {
    try {
      await workspace.bridge.change((api) => api.recipes.undoLast());
      await workspace.reader.refresh();
    } catch (error) {
      refusal = { reason: reasonOf(error), revision };
    }
  }
</script>

{#if lastRecipe}
  <p class="muted">
    {lastRecipe.name ? `“${lastRecipe.name}”` : 'A recipe'} changed {plural(
      lastRecipe.count,
      'message'
    )}.
    <button class="link" onclick={takeBack}>Take it back</button>
  </p>
  {#if refusal?.revision === revision}<Notice tone="error">{refusal.reason}</Notice>{/if}
{/if}

<style>
  p {
    font-size: var(--text-small);
    overflow-wrap: anywhere;
  }
</style>
