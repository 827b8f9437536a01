<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { DraftHeader } from '../../editing/builder/form.js';
  import { reasonOf } from '../../mime/basics/errors.js';
  import { revealControls } from '../common/format.js';
  import { workspace } from '../state/workspace.svelte.js';
  import { draft } from './draft.svelte.js';
  import Notice from '../common/Notice.svelte';

  let name = $state('');
  let value = $state('');
  let refusal: string | undefined = $state();

  async function write(action: DraftHeader['action']): Promise<void> {
    const header = { action, name: name.trim().replace(/:$/, ''), value };
    const isReplaced = (old: DraftHeader): boolean =>
      action === 'set' && old.name.toLowerCase() === header.name.toLowerCase();
    const headers = [...draft.form.headers.filter((old) => !isReplaced(old)), header];
    try {
      refusal = await workspace.bridge.ask((api) =>
        api.builder.refusalOfLastHeader({ ...draft.form, headers })
      );
    } catch (error) {
      refusal = reasonOf(error);
    }
    if (refusal !== undefined) return;
    draft.update({ headers });
    if (value === header.value) name = value = '';
  }
</script>

{#each draft.form.headers as header, index (header)}
  <div class="written">
    <span class="badge">{header.action}</span>
    <code class="clip spacer">
      <span class="syntax-name">{header.name}</span>: {revealControls(header.value)}
    </code>
    <button
      class="icon"
      aria-label="Remove {header.name}"
      onclick={() => draft.update({ headers: draft.form.headers.toSpliced(index, 1) })}
    >
      <X />
    </button>
  </div>
{/each}
<div class="toolbar">
  <label class="field name">
    <span>Header name</span>
    <input placeholder="Keywords" spellcheck="false" autocomplete="off" bind:value={name} />
  </label>
  <label class="field value">
    <span>Header value</span>
    <input spellcheck="false" autocomplete="off" bind:value />
  </label>
  <button title="Replace every header of this name" onclick={() => write('set')}>Set</button>
  <button title="Append one more header of this name" onclick={() => write('add')}>Add</button>
</div>
{#if refusal}<Notice tone="error">{refusal}</Notice>{/if}

<style>
  .written {
    display: flex;
    align-items: center;
    gap: 8px;
  }
  .toolbar {
    align-items: end;
  }
  .name {
    flex: 1 1 6rem;
  }
  .value {
    flex: 2 1 8rem;
  }
</style>
