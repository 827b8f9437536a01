<script lang="ts">
  import type { Span } from '../../index.js';
  import type { PartNode } from '../../worker/views/message-view.js';
  import { Answer } from '../common/answer.svelte.js';
  import { formatCount, revealControls } from '../common/format.js';
  import type { Reader } from '../state/reader.svelte.js';
  import Decoding from './Decoding.svelte';
  import { MODES, sourceModeOf } from './source-mode.svelte.js';
  import SourceText from './SourceText.svelte';
  import SourceTools from './SourceTools.svelte';
  import Structure from './Structure.svelte';

  let { reader, node }: { reader: Reader; node: PartNode } = $props();

  const mode = $derived(sourceModeOf(reader));
  $effect.pre(() => mode.followJump());

  const chosen = new Answer(() => {
    const [{ index }, { span }] = [node, reader];
    return reader.ask((api, id) => api.inspector.explain(id, index, span));
  });
</script>

<div class="column source">
  <div class="toolbar">
    <div class="modes" role="group" aria-label="View of the source">
      {#each MODES as name (name)}
        <button
          class="quiet"
          aria-pressed={mode.current === name}
          onclick={() => mode.choose(name)}
        >
          {name}
        </button>
      {/each}
    </div>
    {#if mode.current === 'Text'}<SourceTools {reader} {node} />{/if}
  </div>
  {#if mode.current === 'Text'}
    <SourceText {reader} {node} />
  {:else if mode.current === 'Structure'}
    <Structure {reader} showText={() => mode.choose('Text')} />
  {:else}
    <Decoding {reader} {node} onchoose={(span: Span | undefined) => mode.pointAt(span)} />
  {/if}
  <p class="muted place" aria-live="polite">
    {#if chosen.value}
      {@const { name, span, explanation } = chosen.value}
      <strong>
        {revealControls(name.slice(0, 100))}, bytes {formatCount(span.start)}–{formatCount(
          span.end
        )}
      </strong>
      {#if explanation}· {explanation.sentence} <span class="rule">({explanation.rfc})</span>{/if}
    {/if}
  </p>
</div>

<style>
  .source {
    container-type: inline-size;
  }
  .toolbar {
    gap: 4px 2px;
    padding: 5px 8px;
    border-bottom: 1px solid var(--line);
  }
  .modes {
    display: flex;
    margin-right: auto;
  }
  .modes > button {
    padding: 0 8px;
  }

  .place {
    flex: none;
    min-height: 29px;
    padding: 5px 16px;
    border-top: 1px solid var(--line);
    background: var(--sunken);
    font-size: var(--text-small);
    overflow-wrap: anywhere;
  }
  strong {
    color: var(--ink);
    font-weight: 500;
  }
  .rule {
    white-space: nowrap;
  }
</style>
