<script lang="ts">
  import { revealControls } from '../common/format.js';

  /** `place` is empty for a file that was deleted. */
  let { name, place }: { name: string; place: string } = $props();
</script>

<span>
  <bdi class="name" dir="ltr">{revealControls(name)}</bdi>
  <span class="muted">
    {#if place}
      was detached to <bdi dir="ltr">{revealControls(place)}</bdi>
    {:else}
      was deleted from this message
    {/if}
  </span>
</span>

<style>
  .name {
    font-weight: 500;
  }
</style>
