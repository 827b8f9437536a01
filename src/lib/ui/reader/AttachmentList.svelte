<script lang="ts">
  import Paperclip from '@lucide/svelte/icons/paperclip';
  import type { AttachmentView, ReadingView } from '../../worker/views/reading-view.js';
  import { formatCount, plural } from '../common/format.js';
  import { getRoom } from '../common/room.js';
  import type { Reader } from '../state/reader.svelte.js';
  import { isPhoto } from './is-photo.js';
  import AttachmentCard from './AttachmentCard.svelte';
  import PhotoViewer from './PhotoViewer.svelte';

  interface Props {
    reader: Reader;
    reading: ReadingView;
    isFileWarned?: readonly boolean[];
    onopeninner: (index: number) => void;
  }
  let { reader, reading, isFileWarned = [], onopeninner }: Props = $props();

  const FIRST_PHOTOS = 6;
  const FIRST_FILES = 8;
  const MAX_SHOWN = 2000;
  const room = getRoom();
  let showsAll = $state(false);
  /** The place among the attachments of the photo in the viewer. */
  let viewed: number | undefined = $state();

  const all: readonly AttachmentView[] = $derived(reading.attachments);
  const unseen = $derived(all.filter(({ isShown }) => !isShown));
  const listed = $derived(showsAll ? all.slice(0, MAX_SHOWN) : unseen);
  /** A file with a warning opens where the warning is told. */
  const hasThumbnail = (file: AttachmentView): boolean =>
    isPhoto(file) && !isFileWarned[file.index];
  const photos = $derived(listed.filter(hasThumbnail));
  const others = $derived(listed.filter((file) => !hasThumbnail(file)));
  const groups = $derived(
    showsAll ? [photos, others] : [photos.slice(0, FIRST_PHOTOS), others.slice(0, FIRST_FILES)]
  );
  const shownCount = $derived(groups[0].length + groups[1].length);
  const hiddenCount = $derived(all.length - shownCount);
  /** Such as a signature, or the report in a bounce. */
  const hasMachinery = $derived(all.some(({ role }) => role === 'structural'));
  const isSlim = $derived(room.isTight && !showsAll);
  const position = $derived(photos.findIndex(({ index }) => index === viewed));

  const download = ({ index }: AttachmentView): Promise<void> =>
    reader.downloadContent({ part: reading.part, inner: index });

  async function loadPicture({ index }: AttachmentView): Promise<Blob | undefined> {
    const address = { part: reading.part, inner: index };
    const preview = (await reader.ask((api, id) => api.viewer.content(id, address)))?.preview;
    return preview?.kind === 'image' && preview.picture instanceof Blob
      ? preview.picture
      : undefined;
  }

  function open(file: AttachmentView): void {
    if (hasThumbnail(file)) viewed = file.index;
    else if (file.isInner || file.part === reading.part) onopeninner(file.index);
    else reader.select(file.part);
  }

  const isInZip = ({ role, detachedTo }: AttachmentView): boolean =>
    role !== 'structural' && detachedTo === undefined;

  function downloadAll(): Promise<void> {
    const includesEmbedded = listed.some(({ role }) => role === 'embedded');
    return reader.downloadAttachments(reading.part, includesEmbedded);
  }
</script>

{#if all.length > 0}
  <section aria-label="Attachments" class:slim={isSlim}>
    {#if room.isTight && unseen.length > 1}
      <button
        class="count"
        aria-label={plural(unseen.length, 'attachment')}
        aria-expanded={showsAll}
        onclick={() => (showsAll = !showsAll)}
      >
        <Paperclip />{formatCount(unseen.length)}
      </button>
    {/if}
    {#each groups as files, group (group)}
      {#if files.length > 0}
        <div class="group" class:photos={group === 0}>
          {#each files as file (file)}
            <AttachmentCard
              {file}
              {isSlim}
              isWarned={isFileWarned[file.index] ?? false}
              loadPicture={group === 0 ? () => loadPicture(file) : undefined}
              onopen={() => open(file)}
              ondownload={() => download(file)}
            />
          {/each}
        </div>
      {/if}
    {/each}
    {#if hiddenCount > 0 && !showsAll}
      <button class="link" onclick={() => (showsAll = true)}>
        {unseen.length > shownCount
          ? `${formatCount(hiddenCount)} more`
          : hasMachinery
            ? plural(hiddenCount, 'other part')
            : `${plural(hiddenCount, 'file')} shown in the body`}
      </button>
    {:else if hiddenCount > 0}
      <span class="muted">{formatCount(hiddenCount)} more are in the part tree</span>
    {/if}
    {#if listed.filter(isInZip).length > 1}
      <button class="link" onclick={downloadAll}>Download all as ZIP</button>
    {/if}
  </section>
{/if}

{#if position >= 0}
  <PhotoViewer
    {photos}
    {position}
    load={loadPicture}
    onmove={(file: AttachmentView) => (viewed = file.index)}
    ondownload={download}
    onclose={() => (viewed = undefined)}
  />
{/if}

<style>
  section {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px;
  }
  .group:not(.photos),
  .slim .photos {
    display: contents;
  }
  .photos {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(8.25rem, 30%), 1fr));
    gap: 6px;
    width: 100%;
  }
  .slim {
    flex-wrap: nowrap;
    margin-right: -12px;
    padding-right: 12px;
    overflow-x: auto;
    font-size: var(--text-small);
    white-space: nowrap;
    scrollbar-width: none;
  }
  .count {
    gap: 3px;
    min-height: 34px;
    padding: 0 8px;
    border-color: var(--line);
    outline-offset: -2px;
  }
  .count[aria-expanded='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }
  button.link {
    min-height: 24px;
    margin: 0 4px;
    outline-offset: -1px;
  }
</style>
