<!-- Gives the history an entry for each level that the user goes in, so that Back comes out and does not leave the app. -->
<script lang="ts">
  import { pushState } from '$app/navigation';
  import { untrack } from 'svelte';

  let { depth, onback }: { depth: number; onback: () => void } = $props();

  let entries = 0;

  $effect(() => {
    // eslint-disable-next-line svelte/no-navigation-without-resolve -- the address stays as it is
    for (; entries < depth; entries++) untrack(() => pushState(location.href, {}));
  });

  function comeOut(): void {
    const isOnThisPage = /^(?:#\/?)?$/.test(location.hash);
    if (!isOnThisPage || entries === 0) return;
    entries--;
    if (depth > 0) onback();
  }
</script>

<svelte:window onpopstate={comeOut} />
