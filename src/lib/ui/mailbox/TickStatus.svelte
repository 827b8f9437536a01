<script lang="ts">
  import { formatCount } from '../common/format.js';
  import { workspace } from '../state/workspace.svelte.js';

  /** `hiddenCount` is how many of the ticked messages are not in the list. */
  let { hiddenCount }: { hiddenCount: number } = $props();
  const { selection } = workspace;
</script>

{#if selection.count > 0}
  <span class="badge accent">
    {formatCount(selection.count)} selected{hiddenCount > 0
      ? `, ${formatCount(hiddenCount)} hidden`
      : ''}
  </span>
  <button class="link" aria-label="Clear the selection" onclick={() => selection.clear()}>
    Clear
  </button>
{/if}
