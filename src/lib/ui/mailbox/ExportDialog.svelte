<script lang="ts">
  import type { ExportRequest, Split } from '../../collection/export/request.js';
  import ScopePicker from '../cleanup/ScopePicker.svelte';
  import Dialog from '../common/Dialog.svelte';
  import { MAX_PRINTED, exportMail, printMessages } from '../html/page-actions.js';
  import { ScopeChoice, idsOf, isUnfinished, subsetNameOf } from '../state/scopes.svelte.js';
  import { workspace } from '../state/workspace.svelte.js';

  let { onclose }: { onclose: () => void } = $props();

  type Format = ExportRequest['format'];
  const FORMATS: [Format, string, string][] = [
    ['mbox', 'mbox', 'For other mail programs'],
    ['messages', 'ZIP of .eml files', 'A file for each message'],
    ['pdf', 'One PDF file', 'From old to new'],
    ['pdfs', 'ZIP of PDF files', 'A file for each message'],
    ['attachments', 'ZIP of attachments', 'A folder for each message'],
    ['csv', 'CSV table', 'A row for each message']
  ];
  const MEGABYTE = 1024 * 1024;

  const scope = new ScopeChoice();
  let format: Format = $state('mbox');
  let split: Exclude<Split, number> | 'size' | 'none' = $state('none');
  let megabytes: number | null = $state(100);
  let hasManifest = $state(false);
  let includesAttachments = $state(false);
  let includesEmbedded = $state(false);

  const count = $derived(scope.offers.find(({ value }) => value === scope.value)?.count ?? 0);
  const splitBy: Split | undefined = $derived.by(() => {
    if (format !== 'mbox' || split === 'none') return undefined;
    return split === 'size' ? Math.floor((megabytes ?? 0) * MEGABYTE) : split;
  });
  const isZip = $derived(format === 'mbox' ? split !== 'none' : !['pdf', 'csv'].includes(format));
  const lacksSize = $derived(typeof splitBy === 'number' && splitBy < 1);

  async function start(): Promise<void> {
    const { value } = scope;
    const ids = value === 'all' ? undefined : await idsOf(value);
    const options = { splitBy, hasManifest, includesAttachments, includesEmbedded };
    void exportMail(
      { format, ids, subsetName: subsetNameOf(value), ...options },
      isUnfinished(value)
    );
    onclose();
  }

  async function print(): Promise<void> {
    const chosen = await idsOf(scope.value);
    const ids = await workspace.bridge.ask((api) => api.list.oldestFirst(chosen));
    onclose();
    await printMessages(ids, true);
  }
</script>

<Dialog title="Export" {onclose}>
  <ScopePicker {scope} />
  <fieldset>
    <legend>Format</legend>
    {#each FORMATS as [value, name, note] (value)}
      <div class="format">
        <label class="choice">
          <input type="radio" name="format" {value} bind:group={format} />{name}
        </label>
        <small class="muted">{note}</small>
      </div>
    {/each}
  </fieldset>
  <div class="options">
    {#if format === 'mbox'}
      <div class="toolbar">
        <select aria-label="Split" bind:value={split}>
          <option value="none">One file</option>
          <option value="folder">A file for each folder</option>
          <option value="label">A file for each label</option>
          <option value="year">A file for each year</option>
          <option value="size">Files of at most…</option>
        </select>
        {#if split === 'size'}
          <input type="number" aria-label="Megabytes" min="0" step="any" bind:value={megabytes} />MB
        {/if}
      </div>
    {:else if format === 'attachments'}
      <label class="choice">
        <input type="checkbox" bind:checked={includesEmbedded} />
        Include pictures shown in the text, such as logos
      </label>
    {:else if format === 'pdfs'}
      <label class="choice">
        <input type="checkbox" bind:checked={includesAttachments} />
        Put each message’s attachments beside it
      </label>
    {/if}
    {#if isZip}
      <label class="choice">
        <input type="checkbox" bind:checked={hasManifest} />
        Add a manifest with each file’s SHA-256 and source
      </label>
    {/if}
  </div>
  {#snippet actions()}
    {#if format === 'pdf' && count <= MAX_PRINTED}
      <button disabled={count === 0} onclick={print}>Print…</button><span class="spacer"></span>
    {/if}
    <button onclick={onclose}>Cancel</button>
    <button class="primary" disabled={count === 0 || lacksSize} onclick={start}>Export</button>
  {/snippet}
</Dialog>

<style>
  .format {
    display: flex;
    align-items: baseline;
    gap: 8px;
  }
  .format label {
    flex: 0 0 10.5rem;
  }
  small {
    font-size: var(--text-small);
  }
  .options {
    display: grid;
    align-content: start;
    gap: 6px;
    min-height: 54px;
  }
  [type='number'] {
    width: 6rem;
  }
</style>
