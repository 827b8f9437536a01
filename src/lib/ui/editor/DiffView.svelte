<script lang="ts">
  import type { Span } from '../../index.js';
  import type { Diff } from '../../editing/line-diff.js';
  import { formatCount, plural, revealControls } from '../common/format.js';

  /** `onshow` is given the bytes of a line of the result. */
  let { diff, onshow }: { diff: Diff; onshow?: (span: Span) => void } = $props();
  const SIGNS = { same: '', removed: '−', added: '+' };
  const WORDS = { same: 'unchanged', removed: 'removed', added: 'added' };
</script>

<p class="muted">{plural(diff.removed, 'line')} removed, {formatCount(diff.added)} added</p>
<table class="mono" aria-label="Changed lines">
  <tbody>
    {#each diff.rows as row, index (index)}
      <tr class={row.kind}>
        {#if 'hidden' in row}
          <td colspan="3" class="gap">⋯ {plural(row.hidden, `${WORDS[row.kind]} line`)}</td>
        {:else}
          <td class="number">
            {#if onshow && row.kind === 'added'}
              <button
                class="link"
                aria-label="Show line {row.line} in the source"
                onclick={() => onshow(row.span)}
              >
                {row.line}
              </button>
            {:else}{row.line}{/if}
          </td>
          <td class="sign">{SIGNS[row.kind]}</td>
          <td class="text">{revealControls(row.text)}</td>
        {/if}
      </tr>
    {/each}
  </tbody>
</table>
{#if diff.isCut}<p class="muted">The later changes are counted, but not shown.</p>{/if}

<style>
  table {
    width: 100%;
    border: 1px solid var(--line);
    border-collapse: collapse;
  }
  td {
    padding: 0 6px;
    vertical-align: top;
  }
  .removed {
    background: var(--danger-soft);
  }
  .added {
    background: var(--success-soft);
  }
  .number,
  .sign {
    width: 1%;
    color: var(--muted);
    text-align: right;
    user-select: none;
  }
  .text {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .gap {
    padding: 2px 6px;
    color: var(--muted);
    font-family: var(--font);
  }
  .same .gap {
    background: var(--sunken);
  }
</style>
