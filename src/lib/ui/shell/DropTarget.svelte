<!-- Takes files that are dropped or pasted anywhere in the window. -->
<script lang="ts">
  import type { NamedFile } from '../../collection/opening.js';
  import { isDialogOpen, isTyping } from '../common/shortcuts.js';
  import { droppedFiles, named } from '../common/dropped-files.js';

  interface Props {
    hint: string;
    onfiles: (files: NamedFile[]) => void;
    onfailure: (reason: string) => void;
    /** Text that is pasted outside any field. */
    ontext?: ((text: string) => void) | undefined;
  }
  let { hint, onfiles, onfailure, ontext }: Props = $props();
  let isOver = $state(false);

  const carriesFiles = ({ dataTransfer }: DragEvent): boolean =>
    dataTransfer?.types.includes('Files') === true;

  function drop(event: DragEvent): void {
    isOver = false;
    if (!event.dataTransfer || !carriesFiles(event)) return;
    event.preventDefault();
    if (isDialogOpen()) return;
    droppedFiles(event.dataTransfer).then(
      (files) => (files.length > 0 ? onfiles(files) : onfailure('There are no files in it.')),
      () => onfailure('The browser would not read the folder. Use “Open a folder” to pick it.')
    );
  }

  function paste(event: ClipboardEvent): void {
    const files = named(event.clipboardData?.files ?? []);
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (isDialogOpen() || (isTyping(event) && text !== '')) return;
    if (files.length > 0) onfiles(files);
    else if (text !== '') ontext?.(text);
  }
</script>

<svelte:window
  ondragenter={(event: DragEvent) => (isOver = carriesFiles(event) && !isDialogOpen())}
  ondragover={(event: DragEvent) => carriesFiles(event) && event.preventDefault()}
  ondrop={drop}
  onpaste={paste}
/>

{#if isOver}
  <div
    role="presentation"
    ondragleave={() => (isOver = false)}
    onpointermove={() => (isOver = false)}
  >
    <span>{hint}</span>
  </div>
{/if}

<style>
  div {
    position: fixed;
    inset: 0;
    z-index: 10;
    display: grid;
    place-items: center;
    outline: 2px dashed var(--accent);
    outline-offset: -14px;
    background: color-mix(in srgb, var(--accent-soft) 88%, transparent);
  }
  span {
    color: var(--accent);
    font-size: 1.25rem;
    font-weight: 600;
    pointer-events: none;
  }
</style>
