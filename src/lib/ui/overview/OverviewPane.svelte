<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Arrangement } from '../../collection/list/arrangement.js';
  import type { Group } from '../../collection/survey/tally.js';
  import DeleteDialog from '../cleanup/DeleteDialog.svelte';
  import StripDialog from '../cleanup/StripDialog.svelte';
  import { formatCount, formatSize, plural } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import { workspace } from '../state/workspace.svelte.js';
  import { Figures } from './figures.svelte.js';
  import { slicesOf, type Measure, type Slice } from './slices.js';
  import SliceTable from './SliceTable.svelte';
  import TimeChart from './TimeChart.svelte';

  /** With `isAlone`, the list is not in sight. */
  let { isAlone = false }: { isAlone?: boolean } = $props();

  let measure: Measure = $state('count');
  let wantsAll = $state(false);
  let showsTable = $state(false);
  let dialog: 'duplicates' | 'attachments' | undefined = $state();
  const onclose = (): void => (dialog = undefined);

  const isAll = $derived(wantsAll || !workspace.isNarrowed);
  const figures = new Figures(() => isAll);
  const { summary, details, reading } = figures;

  const overview = $derived(summary.value);
  const time = $derived(overview && slicesOf(overview.timeline));
  const largest: Slice[] = $derived(
    overview?.largest.map(({ subject, sender, bytes }) => ({
      name: subject || '(no subject)',
      detail: sender,
      count: 1,
      bytes,
      query: `larger:${bytes - 1}`
    })) ?? []
  );

  function ranked(groups: readonly Group[], queryOf: (key: string) => string): Slice[] {
    return groups
      .toSorted((a, b) => b[measure] - a[measure])
      .slice(0, 100)
      .map(({ key, name, count, bytes }) => {
        return { name: name || key, detail: name && key, count, bytes, query: queryOf(key) };
      });
  }

  function narrow(changes: Partial<Arrangement>): void {
    workspace.arrange({
      ...(isAll && { place: undefined, picked: undefined, query: '' }),
      ...changes
    });
    wantsAll = false;
  }

  /** OR binds more tightly than a space, so a further term narrows the whole query. */
  function pick({ query }: Slice): void {
    const before = isAll ? '' : workspace.status.query.trim();
    narrow({ query: ` ${before} `.includes(` ${query} `) ? before : `${before} ${query}`.trim() });
  }

  function showLarge(slice: Slice): void {
    const id = overview?.largest[largest.indexOf(slice)].id;
    pick(slice);
    workspace.arrange({ sortBy: 'size', isDescending: true });
    workspace.pane = 'detail';
    void workspace.reader.show(id);
  }
</script>

{#snippet ranking(
  title: string,
  subject: string,
  slices: Slice[],
  count: number,
  counted = 'Messages'
)}
  {#if slices.length > 0 || title === 'Senders'}
    <section>
      <h2>{title} <span class="badge" aria-hidden="true">{formatCount(count)}</span></h2>
      <SliceTable {subject} {slices} {measure} {counted} onpick={pick} />
    </section>
  {/if}
{/snippet}

<section class="column" aria-label="Overview">
  <header class="toolbar">
    <h1>Overview</h1>
    <span class="muted spacer">
      {#if overview}{plural(overview.count, 'message')}, {formatSize(overview.bytes)}{/if}
    </span>
    {#if workspace.isNarrowed}
      <div role="group" aria-label="Which mail">
        <button class="quiet" aria-pressed={!isAll} onclick={() => (wantsAll = false)}>
          Results
        </button>
        <button class="quiet" aria-pressed={isAll} onclick={() => (wantsAll = true)}>
          All mail
        </button>
      </div>
    {/if}
    <div role="group" aria-label="Measure">
      <button class="quiet" aria-pressed={measure === 'count'} onclick={() => (measure = 'count')}>
        By count
      </button>
      <button class="quiet" aria-pressed={measure === 'bytes'} onclick={() => (measure = 'bytes')}>
        By size
      </button>
    </div>
    {#if isAlone && !isAll}
      <button class="primary" onclick={() => (workspace.pane = 'messages')}>Show them</button>
    {/if}
    <button
      class="icon close"
      aria-label="Close the overview"
      onclick={() => (workspace.pane = 'messages')}
    >
      <X />
    </button>
  </header>
  <div class="sheet" aria-busy={figures.isWaiting || !overview}>
    {#if summary.failure ?? details.failure}
      <div class="wide"><Notice tone="error">{summary.failure ?? details.failure}</Notice></div>
    {/if}
    {#if workspace.isIncomplete}
      <div class="wide"><Notice tone="warning">Not everything has been read.</Notice></div>
    {/if}
    {#if overview?.count === 0}
      <p class="empty wide">There are no messages to sum up.</p>
    {:else if overview && time}
      {@const { senders, domains, lists } = overview}
      <section class="wide">
        <div class="toolbar">
          <h2 class="spacer">Over time</h2>
          <button
            class="quiet"
            aria-pressed={showsTable}
            onclick={() => (showsTable = !showsTable)}
          >
            As a table
          </button>
        </div>
        {#if showsTable || time.bars.length === 0}
          {@const slices = [...time.bars.filter(({ count }) => count > 0), ...time.others]}
          <SliceTable
            subject="Period"
            counted="Messages"
            firstCount={Infinity}
            {slices}
            {measure}
            onpick={pick}
          />
        {:else}
          <TimeChart bars={time.bars} {measure} onpick={pick} />
          <p class="toolbar others">
            {#each time.others as slice (slice.query)}
              <button class="link" onclick={() => pick(slice)}>
                {slice.name}: {formatCount(slice.count)}
              </button>
            {/each}
          </p>
        {/if}
      </section>
      {@render ranking(
        'Senders',
        'Sender',
        ranked(senders.groups, (key) => `sender:${key}`),
        senders.groupCount
      )}
      {@render ranking(
        'Domains',
        'Domain',
        ranked(domains.groups, (key) => `domain:${key}`),
        domains.groupCount
      )}
      {@render ranking(
        'Mailing lists',
        'List',
        ranked(lists.groups, (key) => `list:<${key}>`),
        lists.groupCount
      )}
      <section>
        <h2>Largest messages</h2>
        <SliceTable subject="Message" slices={largest} measure="bytes" onpick={showLarge} />
      </section>
      {#if reading.fraction !== undefined}
        <section>
          <h2>Attachments and duplicates</h2>
          <progress aria-label="Reading attachments and duplicates" value={reading.fraction}
          ></progress>
        </section>
      {:else if details.value}
        {@const { types, duplicates } = details.value}
        <section>
          <h2>Attachment types</h2>
          {#if types.length > 0}
            <SliceTable
              subject="Type"
              counted="Files"
              slices={ranked(types, (key) => `filetype:${key}`)}
              {measure}
              onpick={pick}
            />
            <p class="action">
              <button onclick={() => (dialog = 'attachments')}>Remove attachments…</button>
            </p>
          {:else}
            <p class="muted">There are no attachments.</p>
          {/if}
        </section>
        <section>
          <h2>Duplicates</h2>
          {#if duplicates.ids.length > 0}
            <button
              class="link"
              onclick={() => narrow({ picked: { name: 'Duplicates', ids: duplicates.ids } })}
            >
              {plural(duplicates.ids.length, 'duplicate')}, {formatSize(duplicates.bytes)}
            </button>
            <p class="action">
              <button onclick={() => (dialog = 'duplicates')}>Remove duplicates…</button>
            </p>
          {:else}
            <p class="muted">No message is here twice.</p>
          {/if}
        </section>
      {/if}
    {/if}
  </div>
</section>

{#if dialog === 'duplicates'}
  <DeleteDialog kind="remove-duplicates" scope={isAll ? 'all' : 'results'} {onclose} />
{:else if dialog === 'attachments'}
  <StripDialog scope={isAll ? 'all' : 'results'} {onclose} />
{/if}

<style>
  header {
    position: relative;
    gap: 2px 12px;
    padding: 8px 44px 8px 16px;
    border-bottom: 1px solid var(--line);
  }
  header span {
    white-space: nowrap;
  }
  .close {
    position: absolute;
    top: 8px;
    right: 8px;
  }
  [role='group'] {
    display: flex;
  }
  h1 {
    font-size: var(--text-large);
  }
  h2 {
    margin-bottom: 4px;
    font-size: var(--text-body);
  }
  .sheet {
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 22rem), 1fr));
    grid-auto-rows: max-content;
    gap: 18px 32px;
  }
  .wide {
    grid-column: 1 / -1;
  }
  .others {
    gap: 0 16px;
  }
  .others button {
    min-height: 24px;
  }
  .action {
    margin-top: 6px;
  }
</style>
