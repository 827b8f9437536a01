<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { untrack } from 'svelte';
  import { withLineFeeds } from '../../mime/basics/lines.js';
  import type { HeaderEdit, HeaderValue } from '../../editing/operations/header-edits.js';
  import { reasonOf } from '../../mime/basics/errors.js';
  import type { HeaderRow } from '../../worker/views/headers-view.js';
  import type { Reader } from '../state/reader.svelte.js';
  import Notice from '../common/Notice.svelte';
  import HeaderPreview from './HeaderPreview.svelte';
  import NameSuggestions from './NameSuggestions.svelte';

  interface Props {
    reader: Reader;
    part: number;
    header: HeaderRow;
    /** Those of all headers of the part. */
    names: readonly string[];
    startsRaw: boolean;
    onclose: () => void;
  }
  let { reader, part, header, names, startsRaw, onclose }: Props = $props();

  const old = untrack(() => header);
  const oldRaw = withLineFeeds(old.raw);
  const isRaw = untrack(() => startsRaw);
  const oldFields = isRaw ? undefined : old.fields;
  const oldText = oldFields?.main ?? (isRaw ? oldRaw : old.value);

  let name = $state(old.name);
  let text = $state(oldText);
  let parameters = $state(oldFields?.parameters.map(([name, value]) => ({ name, value })) ?? []);
  let position = $state(old.index);
  let refusal: string | undefined = $state();

  /** Undefined while it is as it was, so that it keeps its bytes. */
  const value: HeaderValue | undefined = $derived.by(() => {
    if (!oldFields) return text === oldText ? undefined : isRaw ? { raw: text } : text;
    const filled = parameters.filter(({ name, value }) => name !== '' || value !== '');
    const fields = {
      main: text,
      parameters: filled.map(({ name, value }) => [name.trim(), value] as const)
    };
    return JSON.stringify(fields) === JSON.stringify(oldFields) ? undefined : fields;
  });
  const others = $derived(names.toSpliced(old.index, 1));

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    const [{ index }, newName, close] = [old, name.trim(), onclose];
    const edits: HeaderEdit[] = [];
    if (value !== undefined || newName !== old.name)
      edits.push({ kind: 'change-header', part, index, name: old.name, newName, value });
    if (position !== index)
      edits.push({ kind: 'move-header', part, index, name: newName, to: position });
    try {
      for (const edit of edits) await reader.edit(edit);
      close();
    } catch (error) {
      refusal = reasonOf(error);
    }
  }

  function press(event: KeyboardEvent): void {
    if (event.isComposing) return;
    if (event.key === 'Escape') onclose();
    else if (event.key === 'Enter' && event.target instanceof HTMLTextAreaElement)
      void submit(event);
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions (it hears Escape and Enter from its fields) -->
<form
  aria-label="Edit {old.name}"
  onsubmit={submit}
  onkeydown={press}
  {@attach (form: HTMLElement) => form.scrollIntoView({ block: 'center' })}
>
  <div class="toolbar">
    <label class="field name">
      <span>Name</span><input spellcheck="false" autocapitalize="off" bind:value={name} />
    </label>
    <label class="field value">
      <span>{isRaw ? 'Value as written' : 'Value'}</span>
      <textarea
        rows="1"
        dir="auto"
        spellcheck="false"
        class:mono={isRaw}
        bind:value={text}
        {@attach (field: HTMLElement) => field.focus()}></textarea>
    </label>
  </div>
  {#if name !== old.name}
    <NameSuggestions typed={name} present={others} onchoose={(chosen: string) => (name = chosen)} />
  {/if}
  {#each parameters as parameter, index (parameter)}
    <div class="toolbar parameter">
      <input
        class="name"
        aria-label="Name of parameter {index + 1}"
        placeholder="Parameter"
        spellcheck="false"
        bind:value={parameter.name}
      />
      <input
        class="value"
        aria-label="Value of parameter {parameter.name || index + 1}"
        dir="auto"
        spellcheck="false"
        bind:value={parameter.value}
      />
      <button
        type="button"
        class="icon"
        aria-label="Remove parameter {parameter.name}"
        onclick={() => parameters.splice(index, 1)}
      >
        <X />
      </button>
    </div>
  {/each}
  {#if oldFields}
    <div>
      <button type="button" class="quiet" onclick={() => parameters.push({ name: '', value: '' })}>
        <Plus />New parameter
      </button>
    </div>
  {/if}
  {#if refusal}<Notice tone="error">{refusal}</Notice>{/if}
  <div class="toolbar">
    <label class="toolbar place">
      <span class="muted">Place</span>
      <select bind:value={position}>
        <option value={0}>First</option>
        {#each others as other, index (index)}<option value={index + 1}>
            {index + 2}. After {other}
          </option>{/each}
      </select>
    </label>
    <span class="spacer"></span>
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary">Apply</button>
  </div>
  <HeaderPreview {reader} {part} name={name.trim()} {value} raw={oldRaw} hiddenRefusal={refusal} />
</form>

<style>
  form {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    padding: 10px;
    border-radius: var(--radius);
    background: var(--sunken);
  }
  form > :first-child {
    align-items: start;
  }
  .name {
    flex: 1 1 8rem;
  }
  .value {
    flex: 3 1 12rem;
  }
  .parameter,
  .place {
    flex-wrap: nowrap;
  }
  .parameter input {
    width: 0;
  }
  select {
    max-width: 13rem;
  }
  textarea {
    max-height: 12rem;
    resize: none;
    field-sizing: content;
  }
</style>
