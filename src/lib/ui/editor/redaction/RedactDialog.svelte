<script lang="ts">
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { typedTargetsOf } from '../../../editing/redaction/stand-ins.js';
  import { Answer } from '../../common/answer.svelte.js';
  import { revealControls } from '../../common/format.js';
  import type { Reader } from '../../state/reader.svelte.js';
  import Dialog from '../../common/Dialog.svelte';
  import Notice from '../../common/Notice.svelte';
  import AuditReport from './AuditReport.svelte';
  import RedactionChoices from './RedactionChoices.svelte';
  import { RedactionRunner } from './redaction-runner.svelte.js';

  let { reader, onclose }: { reader: Reader; onclose: () => void } = $props();

  const suggested = new Answer(() => reader.ask((api, id) => api.redaction.suggestTargets(id)));
  const { targets: people = [], senders = [], firstNumber = 1 } = $derived({ ...suggested.value });
  const spared = new SvelteSet<string>();
  let others = $state('');
  let dropsRouting = $state(true);
  let dropsAttachments = $state(false);
  const runner = new RedactionRunner(untrack(() => reader));

  const typed = $derived(typedTargetsOf(others, firstNumber));

  function hide(keepsEvidence: boolean): void {
    spared.clear();
    if (keepsEvidence) for (const text of senders) spared.add(text);
    dropsRouting = !keepsEvidence;
  }

  function run(): Promise<void> {
    const targets = [...typed, ...people.filter(({ text }) => !spared.has(text))];
    return runner.run({ targets, dropsRouting, dropsAttachments });
  }

  function close(): void {
    runner.cancel();
    onclose();
  }
</script>

{#if runner.isRedacted}
  <Dialog title="Redacted" {onclose}>
    {#if runner.report}
      <AuditReport {reader} report={runner.report} onleave={onclose} />
    {:else if runner.failure}
      <Notice tone="error">The result could not be searched. {runner.failure}</Notice>
    {:else}
      <label class="progress">
        Searching the result for what is left…<progress value={runner.progress}></progress>
      </label>
    {/if}
    <p class="muted">This report stays under Changes, and Undo brings the message back.</p>
    {#snippet actions()}
      <button disabled={runner.progress !== undefined} onclick={() => reader.download()}>
        Download the redacted copy
      </button>
      <button class="primary" onclick={onclose}>Done</button>
    {/snippet}
  </Dialog>
{:else}
  <Dialog title="Redact for sharing" onclose={close}>
    <p class="muted">
      Each text gets the same stand-in everywhere, also in encoded headers, encoded text and
      attached messages.
    </p>
    <div role="radiogroup" aria-label="Whom to hide">
      <label class="choice">
        <input type="radio" name="whom" checked onchange={() => hide(false)} />Hide everyone
      </label>
      <label class="choice">
        <input type="radio" name="whom" onchange={() => hide(true)} />
        <span>
          Hide only the recipients <span class="muted">
            (to report suspicious mail: the senders and the route stay)
          </span>
        </span>
      </label>
    </div>
    {#if people.length > 0}
      <div class="people" role="group" aria-label="People in the headers">
        {#each people as { text, standIn } (text)}
          <label class="choice">
            <input
              type="checkbox"
              checked={!spared.has(text)}
              onchange={() => spared.delete(text) || spared.add(text)}
            />
            <span><bdi>{revealControls(text)}</bdi> <span class="muted">→ {standIn}</span></span>
          </label>
        {/each}
      </div>
    {/if}
    <RedactionChoices bind:others bind:dropsRouting bind:dropsAttachments />
    {#if runner.failure ?? suggested.failure}<Notice tone="error">
        {runner.failure ?? suggested.failure}
      </Notice>{/if}
    {#snippet actions()}
      {#if runner.progress === undefined}
        <button onclick={onclose}>Cancel</button>
        <button class="primary" disabled={!suggested.value} onclick={run}>Redact</button>
      {:else}
        <label class="spacer progress">
          Redacting…<progress value={runner.progress}></progress>
        </label>
        <button onclick={() => runner.cancel()} {@attach (button: HTMLElement) => button.focus()}>
          Stop
        </button>
      {/if}
    {/snippet}
  </Dialog>
{/if}

<style>
  .progress {
    display: grid;
    gap: 2px;
  }
  progress {
    width: 100%;
  }
  .people {
    display: grid;
    gap: 2px;
    max-height: 14rem;
    padding: 6px 10px;
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    overflow-wrap: anywhere;
  }
</style>
