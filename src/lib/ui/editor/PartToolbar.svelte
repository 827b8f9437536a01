<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Binary from '@lucide/svelte/icons/binary';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import FolderInput from '@lucide/svelte/icons/folder-input';
  import MailOpen from '@lucide/svelte/icons/mail-open';
  import Package from '@lucide/svelte/icons/package';
  import Paperclip from '@lucide/svelte/icons/paperclip';
  import Replace from '@lucide/svelte/icons/replace';
  import SquarePen from '@lucide/svelte/icons/square-pen';
  import TextCursorInput from '@lucide/svelte/icons/text-cursor-input';
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import type { Edit } from '../../editing/edit.js';
  import type { MessageView, PartNode } from '../../worker/views/message-view.js';
  import { Answer } from '../common/answer.svelte.js';
  import FilePicker from '../common/FilePicker.svelte';
  import { revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import type { Reader } from '../state/reader.svelte.js';
  import { workspace } from '../state/workspace.svelte.js';
  import type { PartTask } from './part-task.js';
  import PartDialog from './PartDialog.svelte';
  import SubjectDialog from './SubjectDialog.svelte';
  import TextDialog from './TextDialog.svelte';

  let { reader, view, node }: { reader: Reader; view: MessageView; node: PartNode } = $props();

  const answer = new Answer(() => {
    const [asked, { index }] = [view, node];
    return reader.ask(async (api, id) => ({ asked, tools: await api.editor.partTools(id, index) }));
  });
  const tools = $derived(answer.value?.tools);
  /** Parts are named by their places, so tools for the message as it was before the last edit could hit another part. */
  const isStale = $derived(answer.value?.asked !== view || tools?.part !== node.index);
  let isWorking = false;
  let task: PartTask | undefined = $state();
  let isEditingSubject = $state(false);
  let textPart: number | undefined = $state();

  async function apply(...edits: Edit[]): Promise<void> {
    if (isStale || isWorking) return;
    isWorking = true;
    await reader.attempt(async () => {
      for (const edit of edits) await reader.edit(edit);
    });
    isWorking = false;
  }

  const putFiles = (
    kind: 'attach-file' | 'replace-part',
    part: number,
    files: File[]
  ): Promise<void> =>
    apply(...files.map((file) => ({ kind, part, file: { name: file.name, content: file } })));

  function extract(part: number): Promise<void> {
    if (reader !== workspace.reader) return reader.downloadContent({ part });
    return reader.attempt(() =>
      reader
        .ask((api, id) => api.viewer.content(id, { part }))
        ?.then(({ name, content }) => workspace.open([{ name, file: content }]))
    );
  }
</script>

<div class="tools" role="group" aria-label="Part tools" aria-busy={isStale}>
  {#if tools}
    {@const { part, message, place, extractable } = tools}
    <p class="clip">
      <span class="mono">{node.contentType}</span>
      <bdi>{revealControls(node.label ?? '')}</bdi>
      {#if view.parts.length > 1}<span class="muted">· choose another in Parts</span>{/if}
    </p>
    <div class="toolbar">
      <button onclick={() => (isEditingSubject = true)}><SquarePen />Edit subject…</button>
      {#each tools.texts as text (text.part)}
        <button onclick={() => (textPart = text.part)}>
          <SquarePen />Edit {text.contentType === 'text/html' ? 'HTML' : 'text'}…
        </button>
      {/each}
      <FilePicker
        label="Attach to the message"
        onpick={(files: File[]) => putFiles('attach-file', message, files)}
      >
        <Paperclip />Attach…
      </FilePicker>
      <button onclick={() => (task = 'new')}><FilePlus />New part…</button>
      {#if tools.encoding !== undefined || extractable === part}
        <FilePicker
          label="Replace with a file"
          onpick={(files: File[]) => putFiles('replace-part', part, files.slice(0, 1))}
        >
          <Replace />Replace…
        </FilePicker>
        <button onclick={() => (task = 'rename')}><TextCursorInput />Rename…</button>
      {/if}
      {#if tools.encoding !== undefined}<button onclick={() => (task = 'recode')}>
          <Binary />Encoding…
        </button>{/if}
      {#if tools.wrappers.length > 0}<button onclick={() => (task = 'wrap')}>
          <Package />Wrap…
        </button>{/if}
      {#if extractable !== undefined}<button onclick={() => extract(extractable)}>
          <MailOpen />Extract message
        </button>{/if}
      {#if place}
        {@const { parent: into, position, count } = place}
        <button
          disabled={position === 0}
          onclick={() => apply({ kind: 'move-part', part, into, position: position - 1 })}
        >
          <ArrowUp />Move up
        </button>
        <button
          disabled={position === count - 1}
          onclick={() => apply({ kind: 'move-part', part, into, position: position + 1 })}
        >
          <ArrowDown />Move down
        </button>
        {#if tools.destinations.length > 0}<button onclick={() => (task = 'move')}>
            <FolderInput />Move into…
          </button>{/if}
        <button onclick={() => apply({ kind: 'remove-part', part })}><Trash2 />Remove part</button>
      {/if}
      {#if tools.attachmentCount > 0}
        <button onclick={() => apply({ kind: 'remove-attachments', part: message })}>
          <Trash2 />Remove all attachments
        </button>
      {/if}
    </div>
  {:else if answer.failure}
    <Notice tone="error">{answer.failure}</Notice>
  {/if}
</div>

{#if tools && task}<PartDialog {reader} {task} {tools} onclose={() => (task = undefined)} />{/if}
{#if isEditingSubject}<SubjectDialog
    {reader}
    part={reader.message?.index ?? 0}
    onclose={() => (isEditingSubject = false)}
  />{/if}
{#if textPart !== undefined}<TextDialog
    {reader}
    part={textPart}
    onclose={() => (textPart = undefined)}
  />{/if}

<style>
  .tools {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    padding: 8px 16px 10px;
    border-bottom: 1px solid var(--line);
    background: var(--sunken);
  }
  .toolbar {
    gap: 4px;
  }
  .toolbar :global(:is(button, .button)) {
    padding: 0 8px;
    border-color: var(--line);
    font-weight: 400;
  }
</style>
