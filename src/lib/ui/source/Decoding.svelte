<script lang="ts">
  import type { Span } from '../../index.js';
  import type { PartNode } from '../../worker/views/message-view.js';
  import { Answer } from '../common/answer.svelte.js';
  import { revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import type { Reader } from '../state/reader.svelte.js';

  interface Props {
    reader: Reader;
    node: PartNode;
    /** Takes the span of a header, or none for the body. */
    onchoose: (span: Span | undefined) => void;
  }
  let { reader, node, onchoose }: Props = $props();

  /** A longer menu is of no use; any other header is reached by choosing its bytes. */
  const MAX_CHOICES = 500;

  const decoding = new Answer(() => {
    const [{ index }, { span, charset }] = [node, reader];
    return reader.ask((api, id) => api.inspector.decoding(id, index, span, charset));
  });
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so the keyboard must reach it) -->
<section class="sheet" aria-label="How this was decoded" tabindex="0">
  {#if decoding.failure}<Notice tone="error">{decoding.failure}</Notice>{/if}
  {#if decoding.value}
    {@const { headers, chosen, steps } = decoding.value}
    <div class="toolbar">
      <h2>How this was decoded</h2>
      <select
        aria-label="What to decode"
        value={chosen}
        onchange={({ currentTarget: { value } }) =>
          onchoose(value === '-1' ? undefined : headers[Number(value)].span)}
      >
        <option value={-1}>Body</option>
        {#each headers as { name }, index (index)}
          {#if index < MAX_CHOICES || index === chosen}<option value={index}>
              {name.slice(0, 60)}
            </option>{/if}
        {/each}
      </select>
    </div>
    <ol>
      {#each steps as { title, note, sample, isCut, pairs = [] }, index (index)}
        <li>
          <h3>{title}</h3>
          <p class="muted">{note}</p>
          {#if pairs.length > 0}
            <p class="toolbar mono">
              {#each pairs as [from, to], at (at)}
                <span class="pair">
                  <span class="syntax-encoded">{revealControls(from)}</span> →
                  <bdi>{revealControls(to)}</bdi>
                </span>
              {/each}
            </p>
          {/if}
          {#if sample}<pre>{revealControls(sample)}{isCut ? ' …' : ''}</pre>{/if}
        </li>
      {/each}
    </ol>
  {/if}
</section>

<style>
  section {
    outline-offset: -2px;
  }
  h2,
  h3 {
    font-size: var(--text);
  }
  h2 {
    margin-right: 4px;
    font-size: var(--text-body);
  }
  ol {
    max-width: 52rem;
    padding-left: 20px;
  }
  li {
    margin-bottom: 14px;
  }
  li::marker {
    color: var(--accent);
    font-weight: 600;
  }
  li > :not(h3) {
    margin-top: 4px;
  }
  pre,
  .pair {
    border-radius: var(--radius);
    background: var(--sunken);
    overflow-wrap: anywhere;
  }
  pre {
    padding: 6px 10px;
    white-space: pre-wrap;
  }
  .pair {
    padding: 2px 8px;
  }
</style>
