<script lang="ts">
  import type { PartBox } from '../../worker/views/structure-view.js';
  import { Answer } from '../common/answer.svelte.js';
  import { formatSize, revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import Paged from '../common/Paged.svelte';
  import type { Reader } from '../state/reader.svelte.js';
  import TypeIcon from '../common/TypeIcon.svelte';

  let { reader, showText }: { reader: Reader; showText: () => void } = $props();

  /** More levels at once would leave no room in the boxes, and drawing them recurses. */
  const MAX_LEVELS = 10;

  /** The part that the picture starts from. */
  let wantedTop = $state(0);

  const picture = new Answer(() => {
    const { prefer, view } = reader;
    return reader.ask(async (api, id) => ({
      boxes: await api.inspector.structure(id, prefer),
      nodes: view?.parts ?? []
    }));
  });
  const { boxes, nodes } = $derived(picture.value ?? { boxes: [], nodes: [] });
  const top = $derived(wantedTop < boxes.length ? wantedTop : 0);
  const nameOf = (index: number): string =>
    revealControls(nodes[index].label ?? nodes[index].contentType);
</script>

{#snippet box(index: number)}
  {@const { contentType, label, size, depth } = nodes[index]}
  {@const { encoding, charset, parts, choice, references, usedAs } = boxes[index]}
  <div
    class="box"
    class:holder={parts.length > 0}
    class:passed={choice?.isShown === false}
    class:chosen={index === reader.part}
  >
    <button
      class="quiet head"
      aria-current={index === reader.part}
      onclick={() => reader.select(index)}
      ondblclick={showText}
    >
      <TypeIcon {contentType} />
      <span class="mono">{contentType}</span>
      {#if label}<bdi class="clip">{revealControls(label)}</bdi>{/if}
      <span class="muted facts">
        {[charset && revealControls(charset), encoding, formatSize(size)]
          .filter(Boolean)
          .join(' · ')}
      </span>
    </button>
    {#if choice}
      <p class="remark">
        <span class="badge" class:accent={choice.isShown}>
          {choice.isShown ? 'Shown' : 'Not shown'}
        </span>
        {choice.reason}
      </p>
    {/if}
    <Paged items={references} label="References" first={10} --paged-gap="0">
      {#snippet children({ id, span, to }: PartBox['references'][number])}
        <p class="remark">
          <button
            class="link mono"
            title="Show its bytes"
            onclick={() => reader.showBytes(index, span)}
          >
            cid:{revealControls(id.slice(0, 200))}
          </button>
          →
          {#if to === undefined}<span class="badge warning">No such part</span>
          {:else}<button class="link" onclick={() => reader.select(to)}>
              {nameOf(to)} (part {to + 1})
            </button>{/if}
        </p>
      {/snippet}
    </Paged>
    {#if usedAs}
      <p class="remark">
        Part {index + 1}, used as
        <span class="mono">cid:{revealControls(usedAs.id.slice(0, 200))}</span>
        by
        <button class="link" onclick={() => reader.select(usedAs.from)}>
          {nameOf(usedAs.from)}
        </button>
      </p>
    {/if}
    {#if parts.length > 0 && depth >= nodes[top].depth + MAX_LEVELS}
      <p class="remark">
        <button class="link" onclick={() => (wantedTop = index)}>Show the parts inside</button>
      </p>
    {:else}
      <Paged
        items={parts}
        label="Inside {contentType}"
        first={index === top ? 100 : 25}
        children={box}
      />
    {/if}
  </div>
{/snippet}

<section class="sheet" aria-label="Structure">
  {#if picture.failure}<Notice tone="error">{picture.failure}</Notice>
  {:else if boxes.length > 0}
    {#if top > 0}<p>
        <button class="link" onclick={() => (wantedTop = 0)}>Back to the whole message</button>
      </p>{/if}
    {@render box(top)}
  {:else}<p class="empty">Reading…</p>{/if}
</section>

<style>
  .box {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
    max-width: 52rem;
    padding: 2px 6px 4px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--surface);
  }
  .holder {
    padding-bottom: 6px;
    background: var(--sunken);
  }
  .passed {
    border-style: dashed;
  }
  .chosen {
    border-color: var(--accent);
    box-shadow: 0 0 0 1px var(--accent);
  }
  .head {
    flex-wrap: wrap;
    justify-content: flex-start;
    gap: 0 6px;
    padding: 2px 4px;
    font-weight: 400;
    text-align: start;
    white-space: normal;
    overflow-wrap: anywhere;
  }
  .facts {
    margin-left: auto;
    font-size: var(--text-small);
  }
  .remark {
    padding: 0 4px 2px;
    color: var(--muted);
    font-size: var(--text-small);
    overflow-wrap: anywhere;
  }
</style>
