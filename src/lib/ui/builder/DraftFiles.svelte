<script lang="ts">
  import Mail from '@lucide/svelte/icons/mail';
  import Paperclip from '@lucide/svelte/icons/paperclip';
  import X from '@lucide/svelte/icons/x';
  import type { Attachment } from 'svelte/attachments';
  import { isMessageType } from '../../mime/content/file-types.js';
  import { reasonOf } from '../../mime/basics/errors.js';
  import { formatSize, revealControls } from '../common/format.js';
  import { named } from '../common/dropped-files.js';
  import { workspace } from '../state/workspace.svelte.js';
  import { draft } from './draft.svelte.js';
  import type { LivePreview } from './live-preview.svelte.js';
  import FilePicker from '../common/FilePicker.svelte';
  import Notice from '../common/Notice.svelte';
  import TypeIcon from '../common/TypeIcon.svelte';

  let { preview }: { preview: LivePreview } = $props();

  const COMMON_TYPES = [
    'application/octet-stream',
    'application/pdf',
    'image/jpeg',
    'image/png',
    'message/rfc822',
    'text/calendar',
    'text/csv',
    'text/plain'
  ];
  const typesId = $props.id();
  let failure: string | undefined = $state();

  const firstKeys = draft.form.files.map(({ key }) => key);

  /** A file that is dropped anywhere may land below the fold. */
  function revealIfNew(key: number): Attachment {
    return (row) => {
      if (!firstKeys.includes(key)) row.scrollIntoView({ block: 'nearest' });
    };
  }

  async function attachMessage(id: number): Promise<void> {
    failure = undefined;
    try {
      const { name, blob } = await workspace.bridge.ask((api) => api.builder.openMessage(id));
      draft.attach([{ name, file: blob }], 'message/rfc822');
    } catch (error) {
      failure = reasonOf(error);
    }
  }
</script>

<div class="toolbar">
  <FilePicker label="Attach files" onpick={(files: File[]) => draft.attach(named(files))}>
    <Paperclip />Attach files
  </FilePicker>
  {#if workspace.reader.view}
    {@const { id, subject } = workspace.reader.view}
    <button title={revealControls(subject.slice(0, 200))} onclick={() => attachMessage(id)}>
      <Mail />Attach the open message
    </button>
  {/if}
  <span class="muted">or drop files anywhere</span>
</div>
{#if failure}<Notice tone="error">{failure}</Notice>{/if}
{#if draft.form.files.length > 0}
  <ul aria-label="Attached">
    {#each draft.form.files as file (file.key)}
      {@const detected = preview.value?.detectedTypes.get(file.key) ?? ''}
      {@const type = file.contentType || detected}
      {@const name = revealControls(file.name)}
      {@const key = file.key}
      <li class="toolbar" {@attach revealIfNew(key)}>
        <span class="name">
          <TypeIcon contentType={type} />
          <bdi class="clip" title={name}>{name}</bdi>
          <span class="muted">{formatSize(file.content.size)}</span>
        </span>
        {#if type.startsWith('image/') || file.cid !== undefined}
          <label title={file.cid === undefined ? 'Show it in the HTML' : `cid:${file.cid}`}>
            <input
              type="checkbox"
              bind:checked={
                () => file.cid !== undefined,
                (isOn: boolean) => (isOn ? draft.showInHtml(file) : draft.takeFromHtml(file))
              }
            />
            Inline
          </label>
        {:else if /\.eml$/i.test(file.name)}
          <label title="Mail clients show it as a message, and its line ends become CRLF">
            <input
              type="checkbox"
              bind:checked={
                () => isMessageType(type),
                (isOn: boolean) =>
                  draft.changeFile(file.key, { contentType: isOn ? 'message/rfc822' : '' })
              }
            />
            As a message
          </label>
        {/if}
        <input
          aria-label="Type of {name}"
          aria-invalid={preview.hasProblem(file.key)}
          list={typesId}
          placeholder={detected}
          spellcheck="false"
          autocomplete="off"
          autocapitalize="off"
          bind:value={
            () => file.contentType,
            (contentType: string) => draft.changeFile(file.key, { contentType })
          }
        />
        <button class="icon" aria-label="Remove {name}" onclick={() => draft.detach(file)}>
          <X />
        </button>
      </li>
    {/each}
  </ul>
  <datalist id={typesId}>
    {#each COMMON_TYPES as type (type)}<option value={type}></option>{/each}
  </datalist>
{/if}

<style>
  ul {
    padding: 0;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  li {
    justify-content: end;
    padding: 5px 4px 5px 10px;
  }
  li + li {
    border-top: 1px solid var(--line);
  }
  .name {
    display: flex;
    flex: 1 1 10rem;
    align-items: center;
    gap: 8px;
    min-width: 0;
    white-space: nowrap;
  }
  label {
    display: flex;
    align-items: center;
    gap: 6px;
    min-height: var(--control-height);
    padding-right: 4px;
    white-space: nowrap;
  }
  li > input {
    width: 13rem;
    text-overflow: ellipsis;
  }
  li > input[aria-invalid='true']:not(:focus) {
    border-color: var(--warning);
    background: var(--warning-soft);
  }
</style>
