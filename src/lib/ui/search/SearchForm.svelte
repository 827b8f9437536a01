<script lang="ts">
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import Dialog from '../common/Dialog.svelte';
  import { revealControls } from '../common/format.js';
  import { EMPTY_FORM, queryOf } from './query-form.js';

  interface Props {
    typed: string;
    folders: readonly string[];
    onsearch: (query: string) => void;
  }
  let { typed, folders, onsearch }: Props = $props();

  const TITLE = 'Find with a form';
  const LAST_DAY = '9999-12-30';
  const formId = $props.id();
  let isOpen = $state(false);
  let form = $state({ ...EMPTY_FORM });
  const query = $derived(queryOf(form));

  /** A query that the form wrote comes back in its fields. */
  function open(): void {
    if (typed.trim() !== query) form = { ...EMPTY_FORM, words: typed };
    isOpen = true;
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    isOpen = false;
    onsearch(query);
  }
</script>

{#snippet field(name: string, key: 'words' | 'phrase' | 'without' | 'from' | 'to' | 'subject')}
  <label class="field">
    <span>{name}</span><input bind:value={form[key]} autocomplete="off" spellcheck="false" />
  </label>
{/snippet}

<button class="icon" aria-label={TITLE} title={TITLE} onclick={open}><SlidersHorizontal /></button>

{#if isOpen}
  <Dialog title={TITLE} onclose={() => (isOpen = false)}>
    <form id={formId} onsubmit={submit}>
      {@render field('From', 'from')}
      {@render field('To', 'to')}
      {@render field('Subject', 'subject')}
      {@render field('Has the words', 'words')}
      {@render field('Has the phrase', 'phrase')}
      {@render field('Lacks the words', 'without')}
      <label class="field">
        <span>First day</span><input type="date" max={LAST_DAY} bind:value={form.since} />
      </label>
      <label class="field">
        <span>Last day</span><input type="date" max={LAST_DAY} bind:value={form.until} />
      </label>
      {#if folders.length > 0}
        <label class="field">
          <span>Folder or label</span>
          <select bind:value={form.folder}>
            <option value="">Any</option>
            {#each folders as name (name)}<option value={name}>
                {revealControls(name)}
              </option>{/each}
          </select>
        </label>
      {/if}
      <label class="choice">
        <input type="checkbox" bind:checked={form.hasAttachment} />Has an attachment
      </label>
    </form>
    <p><span class="muted">The query:</span> <code>{revealControls(query)}</code></p>
    {#snippet actions()}
      <button onclick={() => (form = { ...EMPTY_FORM })}>Clear</button>
      <button class="primary" form={formId}>Find</button>
    {/snippet}
  </Dialog>
{/if}

<style>
  form {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    align-items: end;
    gap: 10px 12px;
  }
  .choice {
    padding-block: 4px;
  }
  code {
    overflow-wrap: anywhere;
  }
</style>
