<script lang="ts">
  import { revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';

  let { sentences }: { sentences: readonly string[] } = $props();
  const MAX_SHOWN = 3;
</script>

<div aria-live="polite">
  {#if sentences.length > 0}
    <Notice tone="warning">
      {#each sentences.slice(0, MAX_SHOWN) as sentence (sentence)}<p>
          {revealControls(sentence)}
        </p>{/each}
      {#if sentences.length > MAX_SHOWN}<p>So are {sentences.length - MAX_SHOWN} more.</p>{/if}
    </Notice>
  {/if}
</div>

<style>
  div:not(:has(p)) {
    position: absolute;
  }
</style>
