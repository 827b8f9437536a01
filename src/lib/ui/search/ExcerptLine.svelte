<script lang="ts">
  import Paperclip from '@lucide/svelte/icons/paperclip';
  import type { Excerpt } from '../../collection/search/explain.js';
  import { revealControls } from '../common/format.js';
  import type { Excerpts } from './excerpts.js';

  let { excerpts, id }: { excerpts: Excerpts; id: number } = $props();

  $effect(() => excerpts.want(id));
  const excerpt = $derived(excerpts.of(id));

  /** Every second piece is a hit. */
  function piecesOf({ text, hits }: Excerpt): string[] {
    const edges = [0, ...hits.flat()];
    return edges.map((start, at) => revealControls(text.slice(start, edges.at(at + 1))));
  }

  function originOf({ kind, name, isAttached }: Excerpt): string {
    if (kind === 'file') return name;
    const header = kind === 'header' ? name : '';
    return isAttached && kind !== 'filename' ? `Attached ${header || 'message'}` : header;
  }
</script>

{#if excerpt}
  {@const origin = originOf(excerpt)}
  {#if excerpt.kind === 'file' || excerpt.kind === 'filename'}
    <Paperclip role="img" aria-label="In an attachment" />
  {/if}
  {#if origin}<span class="origin"><bdi class="clip">{revealControls(origin)}</bdi>:</span>{/if}
  <bdi class="clip">
    {#each piecesOf(excerpt) as piece, at (at)}{#if at % 2 === 1}<mark>
          {piece}
        </mark>{:else}{piece}{/if}{/each}
  </bdi>
{/if}

<style>
  .origin {
    display: flex;
    flex: none;
    max-width: 35%;
    font-weight: 600;
  }
  mark {
    border-radius: 2px;
    background: var(--hit);
    color: var(--on-hit);
  }
</style>
