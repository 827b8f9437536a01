<script lang="ts">
  import { formatCount, formatSize, revealControls } from '../common/format.js';
  import { rowAfterKey } from '../common/list-keys.js';
  import Notice from '../common/Notice.svelte';
  import { subtreeEnd } from '../common/subtree.js';
  import TypeIcon from '../common/TypeIcon.svelte';
  import type { LivePreview } from './live-preview.svelte.js';

  let { preview }: { preview: LivePreview } = $props();

  const treeId = $props.id();
  let chosen = $state(0);
  let source: HTMLElement | undefined = $state();
  const { parts, pieces, size } = $derived(
    preview.value?.outline ?? { parts: [], pieces: [], size: 0 }
  );
  const current = $derived(chosen < parts.length ? chosen : 0);
  const after = $derived(subtreeEnd(parts, current));

  function choose(index: number): void {
    chosen = index;
    document.getElementById(`${treeId}-${index}`)?.scrollIntoView({ block: 'nearest' });
    const start = source?.querySelector<HTMLElement>(`[data-part="${index}"]`);
    source?.scrollTo({ top: (start?.offsetTop ?? 0) - 36 });
  }

  function press(event: KeyboardEvent): void {
    const row = rowAfterKey(event.key, current, parts.length, 5);
    if (row === undefined) return;
    event.preventDefault();
    choose(row);
  }
</script>

<section class="column" aria-label="The message as it will be written" aria-busy={preview.isBehind}>
  <p class="title">
    Parts <span class="badge">{formatCount(parts.length)}</span>
    <span class="spacer"></span>
    <span role="status">{preview.isEncoding ? 'Encoding files…' : ''}</span>
  </p>
  <div
    role="tree"
    aria-label="Parts"
    tabindex="0"
    aria-activedescendant={parts.length > 0 ? `${treeId}-${current}` : undefined}
    onkeydown={press}
  >
    {#each parts as part, index (index)}
      <!-- svelte-ignore a11y_click_events_have_key_events (the tree takes the keys) -->
      <div
        id="{treeId}-{index}"
        role="treeitem"
        tabindex="-1"
        aria-level={part.depth + 1}
        aria-selected={index === current}
        style:padding-left="{16 + Math.min(part.depth, 8) * 16}px"
        onclick={() => choose(index)}
      >
        <TypeIcon contentType={part.contentType} />
        <span class="clip">{part.contentType}</span>
        <bdi class="clip muted spacer">{revealControls(part.filename ?? '')}</bdi>
        <span class="muted size">{formatSize(part.size)}</span>
      </div>
    {/each}
  </div>
  <p class="title">
    Source <span class="spacer"></span><span class="size">{formatCount(size)} bytes</span>
  </p>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls must be reachable by keyboard) -->
  <!-- prettier-ignore -->
  <pre role="region" aria-label="Source" tabindex="0" bind:this={source}>{#each pieces as { kind, text, part, omitted }, index (index)}<span class="syntax-{kind}" class:marked={current > 0 && part >= current && part < after} data-part={part}>{revealControls(text.replaceAll('\r\n', '\n'))}</span>{#if omitted > 0}<span class="badge omitted">{formatCount(omitted)} more bytes</span>{/if}{/each}</pre>
  <div class="notices">
    {#if preview.failure}<Notice tone="error">{preview.failure}</Notice>{/if}
    {#each preview.value?.problems ?? [] as { place, reason }, index (index)}
      <Notice tone="warning">
        <span id="draft-problem-{place}">{revealControls(reason)}</span>
      </Notice>
    {/each}
    {#each preview.value?.remarks ?? [] as remark, index (index)}
      <Notice>{revealControls(remark)}</Notice>
    {/each}
  </div>
</section>

<style>
  .title,
  [role='tree'] {
    flex: none;
    background: var(--sunken);
  }
  .title {
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 8px 16px 6px;
    color: var(--muted);
    font-size: var(--text-small);
    font-weight: 600;
  }
  [role='tree'] {
    max-height: 30vh;
    overflow: auto;
    border-bottom: 1px solid var(--line);
    outline-offset: -2px;
  }
  [role='treeitem'] {
    display: flex;
    align-items: center;
    gap: 8px;
    height: var(--control-height);
    padding-right: 16px;
    outline-offset: -2px;
    cursor: default;
  }
  [role='treeitem']:hover {
    background: var(--hover);
  }
  [role='treeitem'][aria-selected='true'],
  .marked {
    background: var(--accent-soft);
  }
  .size {
    flex: none;
    font-size: var(--text-small);
    font-weight: 400;
  }
  pre {
    position: relative;
    flex: 1 1 auto;
    min-height: 0;
    padding: 10px 16px;
    overflow: auto;
    border-top: 1px solid var(--line);
    outline-offset: -2px;
  }
  .omitted {
    font-family: var(--font);
    user-select: none;
  }
  .notices {
    display: grid;
    flex: none;
    gap: 6px;
    max-height: 30vh;
    overflow: auto;
  }
  .notices:has(:global(.notice)) {
    padding: 8px;
    border-top: 1px solid var(--line);
  }
  /* In a low window the source needs the room most. */
  @media (max-height: 34rem) {
    .title {
      padding-block: 3px;
    }
    [role='tree'],
    .notices {
      max-height: 18vh;
    }
  }
</style>
