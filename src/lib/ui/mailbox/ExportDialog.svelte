<script lang="ts">
  import type { ExportRequest } from '../../collection/export/export.js';
  import Dialog from '../common/Dialog.svelte';
  import { formatCount } from '../common/format.js';
  import { workspace } from '../state/workspace.svelte.js';
  import { idsOf, isUnfinished, offeredScopes } from '../state/scopes.js';

  interface Props {
    /** How many of the ticked messages are not in the list. */
    hiddenCount: number;
    onclose: () => void;
  }
  let { hiddenCount, onclose }: Props = $props();

  const FORMATS: [ExportRequest['format'], string, string][] = [
    ['mbox', 'One mbox file', 'Merges all files. Untouched messages keep their bytes.'],
    ['messages', 'ZIP of .eml files', 'One file for each message.'],
    [
      'attachments',
      'ZIP of attachments',
      'A folder for each message, with its number, date and subject.'
    ],
    ['csv', 'CSV table', 'A row for each message, in the order of the list.']
  ];
  const { status, selection, arrangement } = $derived(workspace);
  const scopes = $derived(offeredScopes());
  /** The offers change as a read or a search goes on, and must not take the user's choice with them. */
  let chosen: string | undefined = $state();
  const usual = $derived(
    hiddenCount === selection.count && status.shown > 0 ? 'results' : 'selected'
  );
  const scope = $derived(
    (scopes.find(({ value }) => value === (chosen ?? usual)) ?? scopes[0]).value
  );
  let format: ExportRequest['format'] = $state('mbox');
  let dropsDuplicates = $state(false);
  let includesEmbedded = $state(false);

  async function start(): Promise<void> {
    const isPartial = isUnfinished(scope);
    const ids = scope === 'all' ? undefined : await idsOf(scope);
    const subsetName =
      scope === 'results'
        ? `${arrangement.label ?? ''} ${arrangement.query}`.trim() || 'results'
        : undefined;
    const request = { format, ids, subsetName, dropsDuplicates, includesEmbedded };
    void workspace.exporter.run(request, isPartial);
    onclose();
  }
</script>

<Dialog title="Export" {onclose}>
  <fieldset>
    <legend>Messages</legend>
    {#each scopes as { value, name, count } (value)}
      <label class="choice">
        <input
          type="radio"
          name="scope"
          {value}
          checked={scope === value}
          onclick={() => (chosen = value)}
        /><span>
          {name} ({formatCount(count)})
          {#if value === 'selected' && hiddenCount > 0}
            <small class="warning">
              Includes {formatCount(hiddenCount)} that the search or filter hides.
            </small>
          {/if}
        </span>
      </label>
    {/each}
  </fieldset>
  <fieldset>
    <legend>Format</legend>
    {#each FORMATS as [value, name, note] (value)}
      <label class="choice">
        <input type="radio" name="format" {value} bind:group={format} /><span>
          {name}<small class="muted">{note}</small>
        </span>
      </label>
    {/each}
  </fieldset>
  {#if format === 'mbox'}
    <label class="choice">
      <input type="checkbox" bind:checked={dropsDuplicates} />Leave out duplicates
    </label>
  {:else if format !== 'csv'}
    {#if format === 'attachments'}
      <label class="choice">
        <input type="checkbox" bind:checked={includesEmbedded} />
        Include pictures shown in the text, such as logos
      </label>
    {/if}
    <p class="muted">
      A large export comes as several ZIP files. Allow it if the browser asks about multiple
      downloads.
    </p>
  {/if}
  {#snippet actions()}
    <button onclick={onclose}>Cancel</button>
    <button class="primary" onclick={start}>Export</button>
  {/snippet}
</Dialog>

<style>
  fieldset {
    display: grid;
    gap: 6px;
    margin: 0;
    padding: 0;
    border: 0;
  }
  legend {
    margin-bottom: 4px;
    padding: 0;
    font-weight: 600;
  }
  .warning {
    color: var(--warning);
  }
  small {
    display: block;
    font-size: var(--text-small);
  }
</style>
