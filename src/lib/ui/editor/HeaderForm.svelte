<!-- Sets or adds a header by name. -->
<script lang="ts">
  import type { HeaderEdit } from '../../editing/operations/header-edits.js';
  import Notice from '../common/Notice.svelte';
  import type { Reader } from '../state/reader.svelte.js';
  import HeaderPreview from './HeaderPreview.svelte';
  import NameSuggestions from './NameSuggestions.svelte';

  interface Props {
    reader: Reader;
    part: number;
    /** Those of the headers that the part has. */
    names: string[];
    isRaw: boolean;
    showsPreview: boolean;
    refusal: string | undefined;
    onedit: (edit: HeaderEdit) => Promise<void>;
  }
  let { reader, part, names, isRaw, showsPreview, refusal, onedit }: Props = $props();

  let name = $state('');
  let value = $state('');
  let valueField: HTMLTextAreaElement | undefined = $state();

  const write = (kind: 'set-header' | 'add-header'): Promise<void> =>
    onedit({ kind, part, name: name.trim(), value: isRaw ? { raw: value } : value });

  function press(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    void write('set-header');
  }
</script>

<div class="form">
  <div class="toolbar">
    <label class="field name">
      <span>Header name</span><input
        spellcheck="false"
        autocomplete="off"
        autocapitalize="off"
        bind:value={name}
      />
    </label>
    <!-- A one-line input would drop a pasted line break without a word; here it is refused with a reason. -->
    <label class="field value">
      <span>Header value</span><textarea
        rows="1"
        dir="auto"
        spellcheck="false"
        bind:this={valueField}
        bind:value
        onkeydown={press}></textarea>
    </label>
    <button
      class="primary"
      title="Leave exactly one header of this name"
      onclick={() => write('set-header')}
    >
      Set
    </button>
    <button title="Append this header and leave the others" onclick={() => write('add-header')}>
      Add
    </button>
  </div>
  <NameSuggestions
    typed={name}
    present={names}
    onchoose={(chosen: string) => {
      name = chosen;
      valueField?.focus();
    }}
  />
  {#if name.trim() !== '' && value !== '' && showsPreview}
    <HeaderPreview
      {reader}
      {part}
      name={name.trim()}
      value={isRaw ? { raw: value } : value}
      hiddenRefusal={refusal}
    />
  {/if}
  {#if refusal}<Notice tone="error">{refusal}</Notice>{/if}
</div>

<style>
  .form {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    padding: 10px 16px;
    border-bottom: 1px solid var(--line);
    background: var(--sunken);
  }
  .form .toolbar {
    align-items: end;
  }
  .name {
    flex: 1 1 8rem;
  }
  .value {
    flex: 3 1 12rem;
  }
  textarea {
    max-height: 8rem;
    resize: none;
    field-sizing: content;
  }
</style>
