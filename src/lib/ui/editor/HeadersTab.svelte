<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import { tick } from 'svelte';
  import type { HeaderEdit } from '../../editing/operations/header-edits.js';
  import { reasonOf } from '../../mime/basics/errors.js';
  import type { HeaderRow } from '../../worker/views/headers-view.js';
  import type { PartNode } from '../../worker/views/message-view.js';
  import { Answer } from '../common/answer.svelte.js';
  import { plural, revealControls } from '../common/format.js';
  import type { Reader } from '../state/reader.svelte.js';
  import HeaderEditor from './HeaderEditor.svelte';
  import HeaderForm from './HeaderForm.svelte';

  let { reader, node }: { reader: Reader; node: PartNode } = $props();

  let refusal: string | undefined = $state();
  let showsRaw = $state(false);
  let explains = $state(false);
  let shownCount = $state(300);
  let table: HTMLTableElement | undefined = $state();
  /** The row that is open for editing. It counts only in this part, and while it has this name. */
  let opened: { part: number; index: number; name: string } | undefined = $state.raw();

  const headers = new Answer(() => {
    const { index } = node;
    return reader.ask((api, id) => api.editor.headers(id, index));
  });
  const rows = $derived(headers.value ?? []);
  const names = $derived(rows.map((row) => row.name));

  const isOpen = (row: HeaderRow): boolean =>
    opened?.part === node.index && opened.index === row.index && opened.name === row.name;

  /** Removing a row would move the open one, and lose what is typed in it. */
  const isEditing = $derived(rows.some(isOpen));

  async function apply(edit: HeaderEdit): Promise<void> {
    refusal = undefined;
    await reader.edit(edit).catch((error: unknown) => (refusal = reasonOf(error)));
  }

  /** The second click of a double click would fall on the row that moved up. */
  function remove(edit: HeaderEdit, { detail: clickCount }: MouseEvent): void {
    if (clickCount <= 1) void apply(edit);
  }

  async function closeEditor(index: number): Promise<void> {
    opened = undefined;
    await tick();
    table?.rows.item(index)?.querySelector<HTMLElement>('button.icon')?.focus();
  }
</script>

<HeaderForm
  {reader}
  part={node.index}
  {names}
  isRaw={showsRaw}
  showsPreview={!isEditing}
  refusal={refusal ?? headers.failure}
  onedit={apply}
/>

<div class="sheet">
  <div class="toolbar">
    <span class="muted spacer">{plural(rows.length, 'header')} of {node.contentType}</span>
    <button class="quiet" aria-pressed={explains} onclick={() => (explains = !explains)}>
      Explain
    </button>
    <button class="quiet" aria-pressed={!showsRaw} onclick={() => (showsRaw = false)}>
      Decoded
    </button>
    <button class="quiet" aria-pressed={showsRaw} onclick={() => (showsRaw = true)}>Raw</button>
  </div>
  <table aria-label="Headers of this part" bind:this={table}>
    <tbody>
      {#each rows.slice(0, shownCount) as header (header.index)}
        {@const place = { part: node.index, index: header.index, name: header.name }}
        {#if isOpen(header)}
          <tr>
            <td colspan="3" class="editing">
              {#key header.raw}
                <HeaderEditor
                  {reader}
                  part={node.index}
                  {header}
                  {names}
                  startsRaw={showsRaw}
                  onclose={() => closeEditor(header.index)}
                />
              {/key}
            </td>
          </tr>
        {:else}
          <tr>
            <th scope="row">
              <button
                class="link mono"
                title="Show its bytes"
                onclick={() => reader.showBytes(node.index, header.span)}
              >
                {header.name}
              </button>
            </th>
            <td>
              <bdi class:mono={showsRaw} data-searched="header:{header.name}">
                {revealControls(showsRaw ? header.raw : header.value)}
              </bdi>
              {#each header.defects as defect, index (index)}<p class="defect">
                  {revealControls(defect)}
                </p>{/each}
              {#if explains && header.explanation}
                <p class="muted explanation">
                  {header.explanation.sentence}
                  {header.explanation.rfc}
                </p>
              {/if}
            </td>
            <td class="actions">
              {#if header.count > 1}
                <button
                  class="link"
                  aria-label="Remove all {header.name}"
                  disabled={isEditing}
                  onclick={(event) =>
                    remove({ kind: 'remove-headers', part: node.index, name: header.name }, event)}
                >
                  Remove all {header.count}
                </button>
              {/if}
              <button
                class="icon"
                aria-label="Edit {header.name}"
                title="Change, rename or move"
                onclick={() => (opened = place)}
              >
                <Pencil />
              </button><button
                class="icon"
                aria-label="Remove {header.name}"
                title="Remove"
                disabled={isEditing}
                onclick={(event) => remove({ kind: 'remove-header', ...place }, event)}
              >
                <Trash2 />
              </button>
            </td>
          </tr>
        {/if}
      {/each}
    </tbody>
  </table>
  {#if rows.length > shownCount}<div>
      <button onclick={() => (shownCount *= 4)}>Show more</button>
    </div>{/if}
</div>

<style>
  .sheet {
    gap: 4px;
    padding-top: 8px;
  }
  table {
    border-collapse: collapse;
  }
  tr {
    border-top: 1px solid var(--line);
  }
  th,
  td {
    padding: 4px 10px 4px 0;
    font-weight: 400;
    text-align: left;
    vertical-align: top;
    overflow-wrap: anywhere;
  }
  th {
    width: 24%;
    min-width: 6.5rem;
  }
  th button.link {
    color: var(--syntax-name);
  }
  bdi {
    white-space: pre-wrap;
  }
  .defect {
    color: var(--warning);
    font-size: var(--text-small);
  }
  .actions {
    width: 1%;
    padding: 0;
    font-size: var(--text-small);
    text-align: right;
    white-space: nowrap;
  }
  .explanation {
    font-size: var(--text-small);
  }
  .editing {
    padding: 6px 0;
  }
  @container (max-width: 480px) {
    tr {
      display: grid;
      grid-template-columns: minmax(0, 1fr) auto;
      align-items: center;
    }
    th,
    .actions {
      grid-row: 1;
      width: auto;
      padding: 0;
    }
    td:not(.actions) {
      grid-column: 1 / -1;
      padding: 0 0 6px;
    }
  }
  .actions button {
    vertical-align: middle;
  }
</style>
