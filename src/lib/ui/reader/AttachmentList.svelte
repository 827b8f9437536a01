<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { ReadingView } from '../../worker/views/reading-view.js';
  import { formatCount, formatSize, plural } from '../common/format.js';
  import { workspace } from '../workspace.svelte.js';
  import type { Reader } from './reader.svelte.js';
  import TypeIcon from './TypeIcon.svelte';

  let {
    reader,
    reading,
    isFileWarned = [],
    onopeninner
  }: {
    reader: Reader;
    reading: ReadingView;
    isFileWarned?: readonly boolean[];
    onopeninner: (index: number) => void;
  } = $props();

  const files = $derived(reading.attachments.filter(({ isShown }) => !isShown));
  const FIRST_SHOWN = 12;
  let showsAll = $state(false);
  const shown = $derived(
    showsAll ? reading.attachments.slice(0, 2000) : files.slice(0, FIRST_SHOWN)
  );
  const hiddenCount = $derived(reading.attachments.length - shown.length);
</script>

{#if reading.attachments.length > 0}
  <section aria-label="Attachments" class="toolbar">
    {#each shown as file (file.index)}
      <div class="file" class:warned={isFileWarned[file.index]}>
        <button
          class="quiet open"
          title={file.contentType}
          onclick={() =>
            file.isInner || file.part === reading.part
              ? onopeninner(file.index)
              : reader.select(file.part)}
        >
          {#if isFileWarned[file.index]}<TriangleAlert
              color="var(--warning)"
              role="img"
              aria-label="Warning"
            />{:else}<TypeIcon contentType={file.contentType} />{/if}<bdi class="clip">
            {file.name}
          </bdi><span class="muted">
            {formatSize(file.size)}
          </span>
        </button>
        <button
          class="icon"
          aria-label="Download {file.name}"
          title="Download"
          onclick={() => reader.downloadContent({ part: reading.part, inner: file.index })}
        >
          <Download />
        </button>
      </div>
    {/each}
    {#if hiddenCount > 0 && !showsAll}
      <button class="link" onclick={() => (showsAll = true)}>
        {files.length > FIRST_SHOWN
          ? `${formatCount(hiddenCount)} more`
          : `${plural(hiddenCount, 'file')} shown in the body`}
      </button>
    {:else if hiddenCount > 0}
      <span class="muted">{formatCount(hiddenCount)} more are in the part tree</span>
    {/if}
    {#if reader === workspace.reader}
      <button
        class="link"
        onclick={() =>
          workspace.exporter.run({
            format: 'attachments',
            ids: Uint32Array.of(reader.id ?? 0),
            part: reading.part
          })}
      >
        Download all as ZIP
      </button>
    {/if}
  </section>
{/if}

<style>
  .file {
    display: flex;
    max-width: min(100%, 22rem);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--sunken);
  }
  .warned {
    border-color: var(--warning);
    background: var(--warning-soft);
  }
  .open {
    flex: 1;
    min-width: 0;
    padding: 0 4px 0 8px;
  }
  .muted {
    font-size: var(--text-small);
    font-weight: 400;
  }
  .link {
    margin: 0 4px;
  }
</style>
