<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import type { RemovalPreview } from '../../collection/survey/attached-files.js';
  import type { AttachmentRule } from '../../editing/attachment-rule.js';
  import { formatSize, plural } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import { ScopeChoice, subsetNameOf, type Scope } from '../state/scopes.svelte.js';
  import { workspace } from '../state/workspace.svelte.js';
  import { CleanupJob } from './cleanup-job.svelte.js';
  import CleanupDialog from './CleanupDialog.svelte';

  /** `scope` is the one to start with, in place of the usual. */
  let { scope, onclose }: { scope?: Scope | undefined; onclose: () => void } = $props();

  const SIZES = [0, 100, 500, 1024, 5 * 1024, 10 * 1024].map((kilobytes) => kilobytes * 1024);
  const MAX_TYPES = 24;
  const { exporter } = workspace;
  let largerThan = $state(0);
  const types = new SvelteSet<string>();
  const rule: AttachmentRule = $derived({
    largerThan,
    types: types.size > 0 ? [...types] : undefined
  });
  const job = new CleanupJob<RemovalPreview>(
    () => {
      const asked = rule;
      return (api, ids, onProgress) => api.cleanup.previewRemoval(ids, asked, onProgress);
    },
    new ScopeChoice(untrack(() => scope))
  );
  /** One that is ticked stays on show, also if another scope has no such file. */
  const offeredTypes = $derived([
    ...new Set([...(job.preview?.types.slice(0, MAX_TYPES).map(({ key }) => key) ?? []), ...types])
  ]);
  /** The preview whose files the last export here was of. */
  let savedFor: RemovalPreview | undefined = $state.raw();
  const isSaving = $derived(exporter.progress !== undefined);

  function saveFirst(): void {
    savedFor = job.preview;
    const subsetName = subsetNameOf(job.scope.value);
    void exporter.run({ format: 'attachments', ids: job.ids, subsetName, rule, hasManifest: true });
  }
</script>

<CleanupDialog
  title="Remove attachments"
  action="Remove"
  canRun={(job.preview?.fileCount ?? 0) > 0 && !isSaving}
  onrun={() => job.run({ kind: 'strip-attachments', rule })}
  {job}
  {onclose}
>
  {#snippet choices()}
    <label class="toolbar">
      <strong>Size</strong>
      <select bind:value={largerThan}>
        {#each SIZES as size (size)}
          <option value={size}>{size === 0 ? 'Any' : `Larger than ${formatSize(size)}`}</option>
        {/each}
      </select>
    </label>
    {#if offeredTypes.length > 1 || types.size > 0}
      <fieldset>
        <legend>Only these types</legend>
        <div class="types">
          {#each offeredTypes as type (type)}
            {@const bytes = job.preview?.types.find(({ key }) => key === type)?.bytes ?? 0}
            <label class="choice">
              <input
                type="checkbox"
                checked={types.has(type)}
                onchange={() => types.delete(type) || types.add(type)}
              />
              <span>{type} <span class="muted">{formatSize(bytes)}</span></span>
            </label>
          {/each}
        </div>
      </fieldset>
    {/if}
  {/snippet}
  {#snippet preview(removal: RemovalPreview)}
    {#if removal.fileCount === 0}
      <p>No attachment fits.</p>
    {:else}
      <p>
        <strong>{plural(removal.fileCount, 'file')}, {formatSize(removal.bytes)},</strong>
        will be taken out of {plural(removal.messageCount, 'message')}. Each leaves a note of its
        name, size and SHA-256. Pictures shown in the text stay.
      </p>
      {@const report = savedFor === removal ? exporter.outcome?.report : undefined}
      <div class="toolbar">
        {#if isSaving}
          <progress class="spacer" aria-label="Saving the files" value={exporter.progress}
          ></progress>
          <button onclick={() => exporter.cancel()}>Stop saving</button>
        {:else}
          <button disabled={!job.isReady} onclick={saveFirst}><Download />Save them first</button>
          {#if report && report.stoppedBy === undefined}
            <span class="muted">{plural(report.written, 'file')} saved.</span>
          {/if}
        {/if}
      </div>
      {#if report?.stoppedBy}<Notice tone="error">
          Nothing was saved. {report.stoppedBy}
        </Notice>{/if}
    {/if}
  {/snippet}
</CleanupDialog>

<style>
  .types {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(8rem, 1fr));
    gap: 2px 8px;
  }
  progress {
    width: auto;
  }
</style>
