<script lang="ts">
  import type { HeaderValue } from '../../editing/operations/header-edits.js';
  import { Answer } from '../common/answer.svelte.js';
  import { revealControls } from '../common/format.js';
  import type { Reader } from '../state/reader.svelte.js';

  interface Props {
    reader: Reader;
    part: number;
    name: string;
    /** Undefined where the value keeps its bytes, which are then in `raw`. */
    value: HeaderValue | undefined;
    raw?: string;
    /** A refusal that is on show already. */
    hiddenRefusal: string | undefined;
  }
  let { reader, part, name, value, raw, hiddenRefusal }: Props = $props();

  const preview = new Answer(() => {
    const asked = [part, name, value, raw] as const;
    return reader.ask((api, id) => api.editor.previewHeader(id, ...asked));
  });
</script>

<div class="preview" role="group" aria-label="Wire form">
  {#if preview.value}
    {@const { wire, refusal, problems, reading, signers, explanation } = preview.value}
    {#if wire !== undefined}
      <pre><span class="syntax-name">{wire.slice(0, name.length)}</span>{revealControls(
          wire.slice(name.length)
        )}</pre>
    {/if}
    <div aria-live="polite">
      {#if refusal !== undefined && refusal !== hiddenRefusal}<p class="refusal">{refusal}</p>{/if}
      {#each problems as problem (problem)}<p class="problem">{revealControls(problem)}</p>{/each}
      {#if problems.length > 0}<p class="muted">
          You can keep it like this on purpose, as for test mail.
        </p>{/if}
      {#if signers.length > 0}
        <p class="problem">
          The DKIM signature of {revealControls(signers.join(' and '))} covers this header.
        </p>
      {/if}
    </div>
    {#if reading !== undefined}
      <p class="muted">{revealControls(reading)}</p>
    {:else if explanation}
      <p class="muted">{explanation.sentence} {explanation.rfc}</p>
    {/if}
  {/if}
</div>

<style>
  .preview {
    font-size: var(--text-small);
    overflow-wrap: anywhere;
  }
  pre {
    margin-bottom: 4px;
    padding: 4px 8px;
    border-left: 2px solid var(--line-strong);
    background: var(--surface);
    white-space: pre-wrap;
  }
  .refusal {
    color: var(--danger);
  }
  .problem {
    color: var(--warning);
  }
</style>
