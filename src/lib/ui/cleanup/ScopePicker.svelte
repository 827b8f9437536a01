<script lang="ts">
  import { formatCount } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import { isUnfinished, type ScopeChoice } from '../state/scopes.svelte.js';
  import { workspace } from '../state/workspace.svelte.js';

  let { scope }: { scope: ScopeChoice } = $props();
  const { selection } = workspace;
  const name = $props.id();
</script>

<fieldset>
  <legend>Messages</legend>
  {#each scope.offers as offer (offer.value)}
    <label class="choice">
      <input
        type="radio"
        {name}
        checked={scope.value === offer.value}
        onclick={() => scope.choose(offer.value)}
      /><span>
        {offer.value === 'one' ? offer.name : `${offer.name} (${formatCount(offer.count)})`}
        {#if offer.value === 'selected' && selection.hiddenCount > 0}
          <small>
            Includes {formatCount(selection.hiddenCount)} that the search or filter hides.
          </small>
        {/if}
      </span>
    </label>
  {/each}
</fieldset>
{#if isUnfinished(scope.value)}
  <Notice tone="warning">Not everything has been read. Only the messages listed now count.</Notice>
{/if}

<style>
  small {
    display: block;
    color: var(--warning);
    font-size: var(--text-small);
  }
</style>
