<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import MailOpen from '@lucide/svelte/icons/mail-open';
  import Unlink from '@lucide/svelte/icons/unlink';
  import type { ContentAddress } from '../../worker/views/content-view.js';
  import { Answer } from '../common/answer.svelte.js';
  import { save } from '../common/download.js';
  import { formatSize } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import { showing } from '../common/object-url.js';
  import { showOpenMail } from '../common/navigation.js';
  import { workspace } from '../state/workspace.svelte.js';
  import CharsetPicker from './CharsetPicker.svelte';
  import ContactCards from './ContactCards.svelte';
  import DetachedNote from './DetachedNote.svelte';
  import DocumentText from './DocumentText.svelte';
  import HexView from './HexView.svelte';
  import HtmlBody from './HtmlBody.svelte';
  import type { Reader } from '../state/reader.svelte.js';
  import TableView from './TableView.svelte';
  import TextBody from './TextBody.svelte';
  import TypeIcon from '../common/TypeIcon.svelte';

  let {
    reader,
    address,
    showsPreview = true
  }: { reader: Reader; address: ContentAddress; showsPreview?: boolean } = $props();

  const answer = new Answer(() => {
    const [{ charset }, { part, inner }] = [reader, address];
    return reader.ask((api, id) => api.viewer.content(id, { part, inner }, charset));
  });
  const FORM_NAMES = { table: 'Table', contacts: 'Card' };
  type Mode = 'preview' | 'document' | 'text' | 'hex';
  let chosenMode: Mode | undefined = $state();
  const hasViewer = $derived(answer.value?.preview.kind === 'pdf' && navigator.pdfViewerEnabled);
  /** The browser's viewer cannot be told what to mark. */
  const marksHits = $derived(workspace.status.query !== '' && workspace.status.files !== undefined);
  const mode: Mode = $derived(
    chosenMode ?? (answer.value?.document && (!hasViewer || marksHits) ? 'document' : 'preview')
  );
  let isUnplayable = $state(false);
  const onerror = (): void => void (isUnplayable = true);

  function openAsMail(name: string, file: Blob): void {
    void workspace.open([{ name, file }]);
    void showOpenMail();
  }
</script>

{#snippet modeButton(value: Mode, name: string)}
  <button class="quiet" aria-pressed={mode === value} onclick={() => (chosenMode = value)}>
    {name}
  </button>
{/snippet}

{#if answer.failure}<Notice tone="error">{answer.failure}</Notice>{/if}
{#if answer.value?.detachedTo !== undefined}
  <Notice icon={Unlink}>
    <DetachedNote name={answer.value.listedName} place={answer.value.detachedTo} />
  </Notice>
{:else if answer.value}
  {@const { name, listedName, contentType, content, preview, document } = answer.value}
  {@const form = preview.kind === 'text' ? preview.form : undefined}
  <div class="toolbar">
    <TypeIcon {contentType} />
    <span class="about">
      <strong><bdi dir="ltr">{listedName}</bdi></strong>
      <span class="muted">{contentType}, {formatSize(content.size)}</span>
    </span>
    {#if showsPreview && (contentType === 'message/rfc822' || /\.(?:eml|emlx|msg|mbox|mht|mhtml)$/i.test(name))}
      <button onclick={() => openAsMail(name, content)}>
        <MailOpen />Open as mail
      </button>
    {/if}
    <button onclick={() => save({ name, blob: content })}><Download />Download decoded</button>
  </div>
  {#if showsPreview}
    {#if preview.kind !== 'bytes' || document}
      <div class="toolbar modes">
        {#if !document || hasViewer}
          {@render modeButton('preview', form ? FORM_NAMES[form.kind] : 'Preview')}
        {/if}
        {#if document}{@render modeButton('document', 'Text')}{/if}
        {#if form}{@render modeButton('text', 'Plain text')}{/if}
        {#if preview.kind === 'html' || (document && preview.kind === 'text')}{@render modeButton(
            'text',
            'Markup'
          )}{/if}
        {@render modeButton('hex', 'Hex')}
        <span class="spacer"></span>
        {#if 'charset' in preview && mode !== 'document'}<CharsetPicker
            {reader}
            used={[preview.charset]}
          />{/if}
      </div>
    {/if}
    {#if isUnplayable}<Notice>
        The browser cannot show this file, so here are its bytes.
      </Notice>{/if}
    {#if content.size === 0}
      <p class="empty">This part is empty.</p>
    {:else if document && mode === 'document'}
      <DocumentText bridge={reader.bridge} kind={document} {content} />
    {:else if mode === 'hex' || preview.kind === 'bytes' || isUnplayable}
      <HexView {content} />
    {:else if preview.kind === 'text' && form?.kind === 'table' && mode === 'preview'}
      <TableView {name} text={preview.text} table={form.table} />
    {:else if form?.kind === 'contacts' && mode === 'preview'}
      <ContactCards cards={form.cards} count={form.count} />
    {:else if preview.kind === 'text'}
      <TextBody text={preview.text} isMonospaced />
    {:else if preview.kind === 'html' && mode === 'text'}
      <TextBody text={preview.source.html} isMonospaced />
    {:else if preview.kind === 'html'}
      <HtmlBody source={preview.source} />
    {:else if preview.kind === 'image'}
      <img alt={name} {onerror} {@attach showing(preview.picture)} />
    {:else if preview.kind === 'audio'}
      <audio controls {onerror} {@attach showing(preview.media)}></audio>
    {:else if preview.kind === 'video'}
      <video controls disableremoteplayback {onerror} {@attach showing(preview.media)}></video>
    {:else if hasViewer}
      <!-- Browsers show no PDF in a sandboxed frame. The worker types a blob as PDF only if it is one. -->
      <iframe title="PDF preview" {@attach showing(preview.media)}></iframe>
      <p class="muted">
        The browser’s own viewer shows this. A click on a link in it contacts that link’s server.
      </p>
    {:else}
      <Notice>This browser has no PDF viewer. Download the file to read it.</Notice>
      <HexView {content} />
    {/if}
  {/if}
{/if}

<style>
  .about {
    flex: 1 1 10rem;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  .modes {
    gap: 2px 4px;
    font-size: var(--text-small);
    --control-height: 24px;
  }
  img,
  video,
  audio {
    max-width: 100%;
  }
  img {
    background: repeating-conic-gradient(#e6e8ec 0 25%, #fff 0 50%) 0 0 / 16px 16px;
    box-shadow: 0 0 0 1px var(--line);
  }
  iframe {
    width: 100%;
    height: 66vh;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
</style>
