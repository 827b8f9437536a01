<script lang="ts">
  import type { DownloadOptions } from '../../editing/download-options.js';
  import { Answer } from '../common/answer.svelte.js';
  import type { Reader } from '../state/reader.svelte.js';
  import Dialog from '../common/Dialog.svelte';
  import Notice from '../common/Notice.svelte';
  import SignatureNotice from './SignatureNotice.svelte';

  let { reader, onclose }: { reader: Reader; onclose: () => void } = $props();

  const FORMS: [DownloadOptions['form'], string, string][] = [
    ['faithful', 'As read', 'Every byte that you did not edit stays.'],
    ['smtp', 'SMTP', 'CRLF line ends, and no line over 998 bytes.'],
    ['smtpUtf8', 'SMTPUTF8', 'As SMTP, with refolded headers in raw UTF-8.'],
    ['sevenBit', '7-bit', 'As SMTP, with all that is outside ASCII encoded.'],
    ['mbox', 'mbox', 'LF line ends, an envelope line, and “From ” lines quoted.']
  ];
  const USUAL_REFOLDING = {
    faithful: 'none',
    smtp: 'long',
    smtpUtf8: 'all',
    sevenBit: 'long',
    mbox: 'none'
  } as const;

  let form: DownloadOptions['form'] = $state('faithful');
  let refold: DownloadOptions['refold'] = $derived(USUAL_REFOLDING[form]);
  let lineLength: number | null = $state(78);
  let isDraft = $state(false);
  const options: DownloadOptions = $derived({ form, refold, lineLength: lineLength ?? 0, isDraft });
  const broken = new Answer(() => {
    const asked = options;
    return reader.ask((api, id) => api.editor.previewDownload(id, asked));
  });

  function download(): void {
    void reader.download(options);
    onclose();
  }
</script>

<Dialog title="Download with options" {onclose}>
  <div class="forms" role="radiogroup" aria-label="Policy">
    {#each FORMS as [value, name, note] (value)}
      <label class="choice">
        <input type="radio" name="form" {value} bind:group={form} />
        <span>{name} <small class="muted">{note}</small></span>
      </label>
    {/each}
  </div>
  <div class="folding">
    <label class="field">
      <span>Refold headers</span>
      <select bind:value={refold}>
        <option value="none">None</option>
        <option value="long">Those too long</option>
        <option value="all">All</option>
      </select>
    </label>
    <label class="field">
      <span>Line length (0 for none)</span><input
        type="number"
        min="0"
        max="998"
        bind:value={lineLength}
      />
    </label>
  </div>
  <label class="choice">
    <input type="checkbox" bind:checked={isDraft} />
    <span>
      Open as a draft <small class="muted">
        Adds X-Unsent: 1, which asks a mail program to open it ready to send.
      </small>
    </span>
  </label>
  {#if broken.failure}<Notice tone="error">{broken.failure}</Notice>{/if}
  <SignatureNotice sentences={broken.value ?? []} />
  {#snippet actions()}
    <button onclick={onclose}>Cancel</button>
    <button class="primary" disabled={broken.failure !== undefined} onclick={download}>
      Download
    </button>
  {/snippet}
</Dialog>

<style>
  .forms {
    display: grid;
    gap: 6px;
  }
  .folding {
    display: grid;
    grid-template-columns: 1fr 1fr;
    align-items: end;
    gap: 8px;
  }
  small {
    display: block;
    font-size: var(--text-small);
  }
</style>
