<!-- Fills its parent with a picture. `children` stand in until it is drawn, and for good if it cannot be. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { thumbnail, type LoadPicture } from './thumbnails.js';

  let { load, children }: { load: LoadPicture; children: Snippet } = $props();
  let isDrawn = $state(false);
</script>

<span aria-hidden="true">
  {@render children()}
  <canvas
    class:drawn={isDrawn}
    width="0"
    height="0"
    {@attach thumbnail(load, (drawn) => (isDrawn = drawn))}
  ></canvas>
</span>

<style>
  span {
    position: relative;
    display: grid;
    place-items: center;
    width: 100%;
    height: 100%;
    background: var(--hover);
  }
  canvas {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    object-fit: cover;
  }
  .drawn {
    background: var(--paper);
  }
</style>
