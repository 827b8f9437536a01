<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Plus from '@lucide/svelte/icons/plus';
  import Save from '@lucide/svelte/icons/save';
  import { untrack } from 'svelte';
  import { reasonOf } from '../../../mime/basics/errors.js';
  import { Answer } from '../../common/answer.svelte.js';
  import { save } from '../../common/download.js';
  import { formatCount, plural, revealControls } from '../../common/format.js';
  import { idsOf, isUnfinished, offeredScopes, type Scope } from '../../state/scopes.svelte.js';
  import type { Reader } from '../../state/reader.svelte.js';
  import { workspace } from '../../state/workspace.svelte.js';
  import { recipeForm } from './recipe-form.svelte.js';
  import { RecipeRunner } from './recipe-runner.svelte.js';
  import Dialog from '../../common/Dialog.svelte';
  import FilePicker from '../../common/FilePicker.svelte';
  import Notice from '../../common/Notice.svelte';
  import BatchProblems from '../BatchProblems.svelte';
  import DiffView from '../DiffView.svelte';
  import SignatureNotice from '../SignatureNotice.svelte';
  import StepFields from './StepFields.svelte';

  interface Props {
    reader: Reader;
    /** Whether it starts out aimed at the list, and not at the message on show. */
    prefersMany?: boolean;
    onclose: () => void;
  }
  let { reader, prefersMany = false, onclose }: Props = $props();

  const runner = new RecipeRunner();
  const { status } = $derived(workspace);
  const { hiddenCount } = $derived(workspace.selection);
  const hasList = $derived(reader === workspace.reader && status.total > 1);
  const scopes = $derived(hasList ? offeredScopes().filter(({ count }) => count > 0) : []);
  let chosen: Scope = $state(
    untrack(() => (prefersMany ? scopes.at(0)?.value : undefined) ?? 'one')
  );
  /** An offer can vanish, as when a recipe leaves a search with no results. */
  const scope = $derived(scopes.find(({ value }) => value === chosen)?.value ?? 'one');
  const isIncomplete = $derived(isUnfinished(scope));
  let failure: string | undefined = $state();

  const isBlank = $derived(recipeForm.steps.every(({ header }) => header === ''));
  const preview = new Answer(() => {
    const { recipe } = recipeForm;
    return isBlank ? undefined : reader.ask((api, id) => api.recipes.preview(id, recipe));
  });

  async function attempt(action: () => Promise<void>): Promise<void> {
    failure = undefined;
    await action().catch((error: unknown) => (failure = reasonOf(error)));
  }

  const load = ([file]: File[]): Promise<void> =>
    attempt(async () => recipeForm.load(await reader.bridge.ask((api) => api.recipes.load(file))));
  const download = (): Promise<void> =>
    attempt(async () =>
      save(await reader.bridge.ask((api) => api.recipes.save(recipeForm.recipe)))
    );

  async function apply(): Promise<void> {
    const { recipe } = recipeForm;
    if (scope !== 'one') return runner.run(reader, recipe, await idsOf(scope));
    const tried = await reader.ask((api, id) => api.recipes.preview(id, recipe));
    if (tried?.diff.rows.length === 0)
      throw new Error('The recipe changes nothing in this message.');
    await reader.edit({ kind: 'recipe', recipe });
    onclose();
  }

  function close(): void {
    runner.cancel(reader);
    onclose();
  }
</script>

{#if runner.report}
  {@const { changed, unchanged } = runner.report}
  <Dialog title="Recipe applied" {onclose}>
    <p>{plural(changed, 'message')} changed; {formatCount(unchanged)} needed no change.</p>
    <BatchProblems report={runner.report} />
    {#if changed > 0}
      <p class="muted">
        The list, search and exports now include it. It is one step: Undo on any of these messages
        takes it back for all.
      </p>
    {/if}
    {#snippet actions()}<button class="primary" onclick={onclose}>Done</button>{/snippet}
  </Dialog>
{:else}
  <Dialog title="Header recipe" isWide onclose={close}>
    <div class="body" inert={runner.progress !== undefined}>
      <div class="toolbar top">
        <label class="field spacer">
          <span>Recipe name</span><input bind:value={recipeForm.name} />
        </label>
        <FilePicker label="Load a recipe" onpick={load}><FolderOpen />Load…</FilePicker>
        <button disabled={isBlank} onclick={download}><Save />Save as JSON</button>
      </div>
      {#each recipeForm.steps as step, index (step)}<StepFields {index} />{/each}
      <div class="toolbar">
        <button onclick={() => recipeForm.append()}><Plus />New step</button>
        <span class="muted hint">
          In a value, <code>{'{{Subject}}'}</code> stands for that header. To remove or replace,
          <code>X-Spam-*</code> names many.
        </span>
      </div>
      {#if !isBlank}
        <h3 class="clip">
          Preview on <bdi>
            {revealControls(reader.view?.subject.slice(0, 200) ?? '') || 'the message on show'}
          </bdi>
        </h3>
        {#if preview.failure !== undefined}
          {#if preview.failure !== failure}<Notice tone="warning">{preview.failure}</Notice>{/if}
        {:else if preview.value?.diff.rows.length === 0}
          <p class="muted">No change to this message.</p>
        {:else if preview.value}
          <SignatureNotice sentences={preview.value.brokenSignatures} />
          <DiffView diff={preview.value.diff} />
        {/if}
      {/if}
    </div>
    {#snippet actions()}
      {#if failure}<div class="row"><Notice tone="error">{failure}</Notice></div>{/if}
      {#if scope === 'selected' && hiddenCount > 0}<Notice tone="warning">
          The selection includes {formatCount(hiddenCount)} that the search or filter hides.
        </Notice>{/if}
      {#if isIncomplete}
        <div class="row">
          <Notice tone="warning">
            Not everything has been read. The recipe goes only to the messages listed now.
          </Notice>
        </div>
      {/if}
      {#if runner.progress}
        {@const { done, total } = runner.progress}
        <label class="spacer">
          Applying… {formatCount(done)} of {formatCount(total)}<progress value={done} max={total}
          ></progress>
        </label>
        <button
          onclick={() => runner.cancel(reader)}
          {@attach (button: HTMLElement) => button.focus()}
        >
          Stop
        </button>
      {:else}
        {#if hasList}
          <label class="toolbar scope">
            <span class="muted">Apply to</span>
            <select bind:value={() => scope, (value: Scope) => (chosen = value)}>
              <option value="one">This message</option>
              {#each scopes as { value, name, count } (value)}<option {value}>
                  {name} ({formatCount(count)})
                </option>{/each}
            </select>
          </label>
        {/if}
        <button onclick={onclose}>Cancel</button>
        <button class="primary" disabled={isBlank} onclick={() => attempt(apply)}>Apply</button>
      {/if}
    {/snippet}
  </Dialog>
{/if}

<style>
  .body {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
  }
  .top {
    align-items: end;
  }
  .top .field {
    flex-basis: 10rem;
  }
  .hint {
    flex: 1 1 14rem;
    font-size: var(--text-small);
  }
  h3 {
    margin-top: 6px;
    font-size: var(--text);
  }
  .row {
    width: 100%;
  }
  .scope {
    margin-right: auto;
  }
</style>
