<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { plural, revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import { workspace } from '../state/workspace.svelte.js';

  const MAX_LISTED = 200;
</script>

{#if workspace.problems.length > 0}
  <div>
    <Notice tone="error">
      <ul>
        {#each workspace.problems.slice(0, MAX_LISTED) as problem (problem)}
          <li><strong><bdi>{revealControls(problem.name)}</bdi></strong>: {problem.reason}</li>
        {/each}
        {#if workspace.problems.length > MAX_LISTED}
          <li>And {plural(workspace.problems.length - MAX_LISTED, 'more file')}.</li>
        {/if}
      </ul>
      {#snippet actions()}
        <button class="icon" aria-label="Dismiss" onclick={() => (workspace.problems = [])}>
          <X />
        </button>
      {/snippet}
    </Notice>
  </div>
{/if}

<style>
  div {
    padding: 8px;
    border-bottom: 1px solid var(--line);
  }
  ul {
    max-height: 25vh;
    padding: 0;
    overflow: auto;
    list-style: none;
  }
</style>
