<script lang="ts">
  import { untrack } from 'svelte';
  import type { DeletionPreview } from '../../worker/api/cleanup.js';
  import { formatCount, formatSize, plural, revealControls } from '../common/format.js';
  import { ScopeChoice, type Scope } from '../state/scopes.svelte.js';
  import { CleanupJob } from './cleanup-job.svelte.js';
  import CleanupDialog from './CleanupDialog.svelte';

  interface Props {
    kind: 'delete' | 'remove-duplicates';
    /** The one to start with, in place of the usual. */
    scope?: Scope | undefined;
    onclose: () => void;
  }
  let { kind, scope, onclose }: Props = $props();

  const isPlain = untrack(() => kind === 'delete');
  const job = new CleanupJob<DeletionPreview>(
    () => (api, ids, onProgress) =>
      isPlain ? api.cleanup.previewDeletion(ids) : api.cleanup.previewDuplicates(ids, onProgress),
    new ScopeChoice(
      untrack(() => scope),
      isPlain
    )
  );
</script>

<CleanupDialog
  title={isPlain ? 'Delete messages' : 'Remove duplicates'}
  action={isPlain ? 'Delete' : 'Remove'}
  canRun={(job.preview?.count ?? 0) > 0}
  onrun={() => job.run({ kind })}
  {job}
  {onclose}
>
  {#snippet preview({ count, bytes, examples }: DeletionPreview)}
    {#if count === 0}
      <p>{isPlain ? 'There is nothing to delete.' : 'These messages have no duplicates.'}</p>
    {:else}
      <p>
        <strong>{plural(count, isPlain ? 'message' : 'duplicate')}, {formatSize(bytes)},</strong>
        will be left out of the list and of what you save.
        {#if !isPlain}The first copy of each stays, in its own folder.{/if}
      </p>
      {#each examples as example (example)}
        <p class="muted clip"><bdi>{revealControls(example)}</bdi></p>
      {/each}
      {#if count > examples.length}
        <p class="muted">And {formatCount(count - examples.length)} more.</p>
      {/if}
    {/if}
  {/snippet}
</CleanupDialog>
