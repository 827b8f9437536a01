<script lang="ts">
  import ImageOff from '@lucide/svelte/icons/image-off';
  import { plural, revealControls } from '../common/format.js';
  import type { Blocked } from '../html/references.js';

  let { blocked }: { blocked: readonly Blocked[] } = $props();
  let isOpen = $state(false);
</script>

<details bind:open={isOpen}>
  <summary class="muted">
    <ImageOff /><span class="clip">
      Remote content blocked: {plural(blocked.length, 'request')}
    </span>
  </summary>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (a list that scrolls must be reachable by keyboard) -->
  <ul tabindex="0">
    {#each isOpen ? blocked : blocked.slice(0, 100) as request (request)}
      <li>
        <code>{revealControls(request.address)}</code>
        <code class="muted">{revealControls(request.how)}</code>
      </li>
    {/each}
  </ul>
</details>

<style>
  details {
    min-width: 0;
  }
  details[open] {
    order: 1;
    width: 100%;
  }
  summary {
    display: flex;
    align-items: center;
    gap: 6px;
    min-height: var(--control-height);
  }
  summary:hover {
    text-decoration: underline;
  }
  ul {
    display: grid;
    gap: 2px;
    max-height: 30vh;
    padding: 0;
    overflow: auto;
    overflow-wrap: anywhere;
    list-style: none;
  }
</style>
