<script lang="ts">
  import type { TransferEncoding } from '../../index.js';
  import type { Edit } from '../../editing/edit.js';
  import type { PartTools } from '../../worker/views/part-tools-view.js';
  import type { Reader } from '../state/reader.svelte.js';
  import CharsetField from './CharsetField.svelte';
  import EditDialog from './EditDialog.svelte';
  import type { PartTask } from './part-task.js';

  interface Props {
    reader: Reader;
    task: PartTask;
    tools: PartTools;
    onclose: () => void;
  }
  let { reader, task, tools, onclose }: Props = $props();

  const TITLES: Record<PartTask, string> = {
    new: 'New part',
    rename: 'Rename the part',
    recode: 'Charset and transfer encoding',
    move: 'Move into another multipart',
    wrap: 'Wrap in a multipart'
  };
  const ENCODINGS: readonly TransferEncoding[] = [
    '7bit',
    '8bit',
    'quoted-printable',
    'base64',
    'binary'
  ];
  const PURPOSES = {
    mixed: 'parts that follow one another, such as a text and its files',
    alternative: 'versions of the same content, the richest last',
    related: 'HTML and the pictures that it shows'
  };

  let filename = $derived(tools.filename ?? '');
  let into = $derived(tools.destinations[0]);
  let wrapper = $derived(tools.wrappers[0]);
  let charset = $state('');
  let encoding: TransferEncoding | '' = $state('');
  let content: 'plain' | 'html' | 'file' = $state('plain');
  let text = $state('');
  let files: FileList | undefined = $state();

  const edit = $derived.by((): Edit | undefined => {
    const { part } = tools;
    if (task === 'rename')
      return filename === tools.filename ? undefined : { kind: 'rename-part', part, filename };
    if (task === 'move') return { kind: 'move-part', part, into };
    if (task === 'wrap') return { kind: 'wrap-part', part, subtype: wrapper };
    if (task === 'recode')
      return charset || encoding
        ? {
            kind: 'recode-part',
            part,
            charset: charset || undefined,
            encoding: encoding || undefined
          }
        : undefined;
    if (content !== 'file') return { kind: 'insert-text', part, subtype: content, text };
    const file = files?.item(0);
    return file
      ? { kind: 'insert-file', part, file: { name: file.name, content: file } }
      : undefined;
  });
  const typeOf = (index: number): string => reader.view?.parts.at(index)?.contentType ?? '';
</script>

<EditDialog {reader} title={TITLES[task]} {edit} {onclose}>
  {#if task === 'rename'}
    <label class="field">
      <span>File name</span><input dir="auto" spellcheck="false" bind:value={filename} />
    </label>
  {:else if task === 'move'}
    <label class="field">
      <span>Put it last in</span>
      <select bind:value={into}>
        {#each tools.destinations as index (index)}<option value={index}>
            {typeOf(index)} (row {index + 1} of the parts)
          </option>{/each}
      </select>
    </label>
  {:else if task === 'wrap'}
    {#each tools.wrappers as subtype (subtype)}
      <label class="choice">
        <input
          type="radio"
          name="wrapper"
          checked={wrapper === subtype}
          onchange={() => (wrapper = subtype)}
        />
        <span>multipart/{subtype}<br /><span class="muted">For {PURPOSES[subtype]}.</span></span>
      </label>
    {/each}
  {:else if task === 'recode'}
    <p class="muted">The content stays the same; only the way it is written changes.</p>
    {#if tools.charset !== undefined}<CharsetField
        current={tools.charset}
        bind:chosen={charset}
      />{/if}
    <label class="field">
      <span>Transfer encoding</span>
      <select bind:value={encoding}>
        <option value="">Keep {tools.encoding}</option>
        {#each ENCODINGS.filter((name) => name !== tools.encoding) as name (name)}<option>
            {name}
          </option>{/each}
      </select>
    </label>
  {:else}
    <p class="muted">
      It goes {typeOf(tools.part).startsWith('multipart/') ? 'last in' : 'after'} the {typeOf(
        tools.part
      )} part.
    </p>
    <label class="field">
      <span>Kind</span>
      <select bind:value={content}>
        <option value="plain">Plain text</option>
        <option value="html">HTML</option>
        <option value="file">A file</option>
      </select>
    </label>
    {#if content === 'file'}
      <label class="field"><span>File</span><input type="file" bind:files /></label>
    {:else}
      <label class="field">
        <span>Text of the part</span><textarea class="mono" rows="8" dir="auto" bind:value={text}
        ></textarea>
      </label>
    {/if}
  {/if}
</EditDialog>
