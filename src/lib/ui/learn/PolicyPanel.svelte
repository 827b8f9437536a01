<script lang="ts">
  import type { PolicyOutput } from '../../learn/policy-output.js';
  import Notice from '../common/Notice.svelte';

  let { outputs }: { outputs: readonly PolicyOutput[] } = $props();

  let chosen = $state('smtp');
  const output = $derived(outputs.find(({ name }) => name === chosen));
  const typedLines = $derived(new Set(outputs.at(0)?.text.split('\n')));
  const lines = $derived(output?.text.match(/[^\n]*\n|[^\n]+/g) ?? []);
</script>

<section class="column" aria-label="Policies">
  <div class="toolbar">
    <span class="muted">Written as</span>
    {#each outputs as { name } (name)}
      <button class="quiet" aria-pressed={name === chosen} onclick={() => (chosen = name)}>
        {name}
      </button>
    {/each}
  </div>
  {#if output?.isRefused}
    <div class="sheet"><Notice tone="warning">Refused. {output.text}</Notice></div>
  {:else}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls must be reachable by keyboard) -->
    <div class="lines mono" role="region" aria-label="Written message" tabindex="0">
      {#each lines as line, index (index)}
        {@const words = line.replace(/\r?\n$/, '')}
        <!-- prettier-ignore -->
        <div class:changed={!typedLines.has(words)}>{words}<small class="muted">{line.endsWith('\r\n') ? 'CRLF' : line.endsWith('\n') ? 'LF' : ''}</small></div>
      {/each}
    </div>
  {/if}
</section>

<style>
  section {
    flex: 3.5 1 0;
    border-top: 1px solid var(--line);
  }
  .toolbar {
    gap: 2px;
    padding: 4px 8px 4px 16px;
    border-bottom: 1px solid var(--line);
    background: var(--sunken);
    font-size: var(--text-small);
  }
  .toolbar > span {
    margin-right: 6px;
    font-weight: 600;
  }
  .lines {
    display: grid;
    grid-template-columns: minmax(max-content, 1fr);
    padding: 10px 0;
    overflow: auto;
    outline-offset: -2px;
  }
  .lines > div {
    padding: 0 16px;
    white-space: pre;
  }
  .changed {
    background: var(--accent-soft);
  }
  small {
    margin-left: 4px;
    font-size: 0.625rem;
  }
</style>
