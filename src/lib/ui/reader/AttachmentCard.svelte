<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import Unlink from '@lucide/svelte/icons/unlink';
  import { formatSize, revealControls } from '../common/format.js';
  import type { AttachmentView } from '../../worker/views/reading-view.js';
  import type { LoadPicture } from './thumbnails.js';
  import TypeIcon from '../common/TypeIcon.svelte';
  import DetachedNote from './DetachedNote.svelte';
  import Thumbnail from './Thumbnail.svelte';

  interface Props {
    file: AttachmentView;
    isWarned: boolean;
    /** One line high, for a row that scrolls sideways. */
    isSlim: boolean;
    /** Given for a photo. */
    loadPicture: LoadPicture | undefined;
    onopen: () => void;
    ondownload: () => void;
  }
  let { file, isWarned, isSlim, loadPicture, onopen, ondownload }: Props = $props();
  const name = $derived(revealControls(file.name));
</script>

{#if file.detachedTo !== undefined}
  <p class="file gone" class:slim={isSlim}>
    <Unlink color="var(--muted)" />
    <DetachedNote name={file.name} place={file.detachedTo} />
  </p>
{:else}
  <div class="file" class:warned={isWarned} class:slim={isSlim} class:tile={loadPicture && !isSlim}>
    <button class="quiet open" title="{name} ({file.contentType})" onclick={onopen}>
      {#if loadPicture}
        <span class="picture">
          <Thumbnail load={loadPicture}><TypeIcon contentType={file.contentType} /></Thumbnail>
        </span>
      {:else if isWarned}
        <TriangleAlert color="var(--warning)" role="img" aria-label="Warning" />
      {:else}
        <TypeIcon contentType={file.contentType} />
      {/if}
      <bdi class="name" dir="ltr" data-searched="filename">{name}</bdi>
      <span class="muted size">{formatSize(file.size)}</span>
    </button>
    <button class="icon" aria-label="Download {name}" title="Download" onclick={ondownload}>
      <Download />
    </button>
  </div>
{/if}

<style>
  .file {
    position: relative;
    display: flex;
    flex: none;
    max-width: min(100%, 26rem);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--sunken);
    overflow-wrap: anywhere;
  }
  .warned {
    border-color: var(--warning);
    background: var(--warning-soft);
  }
  .gone {
    align-items: center;
    gap: 6px;
    max-width: 100%;
    padding: 4px 8px;
    border-style: dashed;
    background: none;
  }
  button {
    outline-offset: -1px;
  }
  .open {
    flex: 1;
    min-width: 0;
    padding: 0 4px 0 8px;
    text-align: start;
    white-space: normal;
  }
  .name {
    font-weight: 500;
  }
  .size {
    font-size: var(--text-small);
    font-weight: 400;
    white-space: nowrap;
  }
  .picture {
    flex: none;
    overflow: hidden;
  }
  :is(.slim, .tile) .open .name {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .slim {
    max-width: 17rem;
    font-size: var(--text-small);
    --control-height: 32px;
  }
  .slim.gone {
    max-width: 100%;
    white-space: normal;
  }
  .slim .picture {
    width: 48px;
    height: 32px;
    margin: -1px 0 -1px -9px;
    border-radius: 5px 0 0 5px;
  }

  .tile {
    font-size: var(--text-small);
  }
  .tile .open {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0;
    padding: 0 0 3px;
    border: 0;
    line-height: 1.35;
  }
  .tile .picture {
    height: 88px;
    margin-bottom: 3px;
    border-radius: 5px 5px 0 0;
  }
  .tile :is(.name, .size) {
    margin: 0 26px 0 7px;
  }
  .tile .icon {
    position: absolute;
    right: 0;
    bottom: 0;
    width: 28px;
    min-height: 38px;
  }
</style>
