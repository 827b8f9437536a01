<script lang="ts">
  import { SvelteSet } from 'svelte/reactivity';
  import type { Leftovers } from '../../collection/survey/people.js';
  import {
    nameStandIn,
    targetsFor,
    typedTargetsOf,
    type People,
    type Person
  } from '../../editing/redaction/stand-ins.js';
  import { reasonOf } from '../../mime/basics/errors.js';
  import { formatCount, plural, revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import RedactionChoices from '../editor/redaction/RedactionChoices.svelte';
  import { workspace } from '../state/workspace.svelte.js';
  import { CleanupJob } from './cleanup-job.svelte.js';
  import CleanupDialog from './CleanupDialog.svelte';

  let { onclose }: { onclose: () => void } = $props();

  const MAX_LISTED = 100;
  const job = new CleanupJob<People>(
    () => (api, ids, onProgress) => api.cleanup.people(ids, onProgress)
  );
  /** By what they are called, since another scope numbers them anew. */
  const spared = new SvelteSet<string>();
  let sought = $state('');
  let others = $state('');
  let dropsRouting = $state(true);
  let dropsAttachments = $state(false);
  let leftovers: Leftovers | undefined = $state.raw();
  let searchFailure: string | undefined = $state();

  const labelOf = ({ names, addresses }: Person): string => [...names, ...addresses].join(', ');
  const people = $derived(job.preview?.people ?? []);
  const hidden = $derived(people.filter((person) => !spared.has(labelOf(person))));
  const matching = $derived(
    people.filter((person) => labelOf(person).toLowerCase().includes(sought.toLowerCase()))
  );

  async function run(): Promise<void> {
    const { preview, ids } = job;
    if (!preview) return;
    const targets = [
      ...typedTargetsOf(others, preview.nextNumber),
      ...targetsFor({ ...preview, people: hidden })
    ];
    const redaction = { targets, dropsRouting, dropsAttachments };
    if (!(await job.run({ kind: 'redact', redaction }))) return;
    try {
      leftovers = await job.looking.follow((onProgress) =>
        workspace.bridge.ask((api) => api.cleanup.leftovers(ids, targets, onProgress))
      );
    } catch (error) {
      searchFailure = reasonOf(error);
    }
  }

  function show(name: string, ids: Uint32Array): void {
    workspace.arrange({ picked: { name, ids }, place: undefined, query: '' });
    workspace.reader.tab = 'Changes';
    onclose();
  }
</script>

{#snippet toLookAt(ids: Uint32Array, problem: string)}
  {#if ids.length > 0}
    <Notice tone="warning">
      {plural(ids.length, 'message')}
      {problem}. The Changes tab of each says where.
      <button class="link" onclick={() => show('To look at', ids)}>Show them</button>
    </Notice>
  {/if}
{/snippet}

<CleanupDialog
  title="Redact many messages"
  action="Redact"
  canRun={hidden.length > 0 || others.trim() !== '' || dropsRouting || dropsAttachments}
  onrun={run}
  {job}
  {onclose}
>
  {#snippet choices()}
    {#if people.length > 0}
      <fieldset>
        <legend>People to hide</legend>
        {#if people.length > 8}
          <input aria-label="Find a person" placeholder="Find a person" bind:value={sought} />
        {/if}
        <div class="people">
          {#each matching.slice(0, MAX_LISTED) as person (person.number)}
            {@const label = labelOf(person)}
            <label class="choice">
              <input
                type="checkbox"
                checked={!spared.has(label)}
                onchange={() => spared.delete(label) || spared.add(label)}
              />
              <span>
                <bdi>{revealControls(label.slice(0, 200))}</bdi>
                <span class="muted">→ {nameStandIn(person.number)}</span>
              </span>
            </label>
          {/each}
          {#if matching.length > MAX_LISTED}
            <p class="muted">And {formatCount(matching.length - MAX_LISTED)} more.</p>
          {/if}
        </div>
      </fieldset>
    {/if}
    <RedactionChoices bind:others bind:dropsRouting bind:dropsAttachments />
  {/snippet}
  {#snippet preview({ commonWords }: People)}
    <p>
      <strong>{formatCount(hidden.length)} {hidden.length === 1 ? 'person' : 'people'}</strong>
      will each get one stand-in throughout {plural(job.ids.length, 'message')}.
    </p>
    {#if commonWords.length > 0}
      <p class="muted">
        These words of names are common in the text, and stay where they stand alone:
        <bdi>{commonWords.join(', ')}</bdi>.
      </p>
    {/if}
  {/snippet}
  {#snippet outcome()}
    {#if searchFailure}
      <Notice tone="error">The result could not be searched. {searchFailure}</Notice>
    {:else if leftovers}
      {#if leftovers.withTargets.length === 0}
        <p>A search of the result found none of the hidden texts.</p>
      {/if}
      {@render toLookAt(leftovers.withTargets, 'may still show a hidden text')}
      {@render toLookAt(leftovers.withUnsearched, 'with files or codes that could not be searched')}
    {:else}
      <label>
        Searching the result for what is left…<progress value={job.looking.fraction}></progress>
      </label>
    {/if}
  {/snippet}
</CleanupDialog>

<style>
  .people {
    display: grid;
    gap: 2px;
    max-height: 10rem;
    padding: 6px 10px;
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    overflow-wrap: anywhere;
  }
</style>
