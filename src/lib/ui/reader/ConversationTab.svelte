<script lang="ts">
  import FileDown from '@lucide/svelte/icons/file-down';
  import ListChecks from '@lucide/svelte/icons/list-checks';
  import Printer from '@lucide/svelte/icons/printer';
  import { untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import type { Row } from '../../collection/list/row.js';
  import { formatCount, plural } from '../common/format.js';
  import { MAX_PRINTED, exportMail, printMessages } from '../html/page-actions.js';
  import type { Reader } from '../state/reader.svelte.js';
  import { workspace } from '../state/workspace.svelte.js';
  import ConversationEntry from './ConversationEntry.svelte';

  let { reader, rows }: { reader: Reader; rows: readonly Row[] } = $props();

  /** Each has a few elements even while it is far out of sight. */
  const AT_ONCE = 1000;
  let first = $state(
    untrack(() => Math.max(0, rows.findIndex(({ id }) => id === reader.id) - AT_ONCE / 2))
  );
  let end = $state(untrack(() => first + AT_ONCE));
  const ids = $derived(Uint32Array.from(rows, ({ id }) => id));

  /** Only the messages in and near sight have their bodies drawn. */
  const nearIds = new SvelteSet<number>();
  let sheet: HTMLElement | undefined = $state();
  const observer = $derived(
    sheet &&
      new IntersectionObserver(
        (changes) => {
          for (const { target, isIntersecting } of changes) {
            const id = Number(target.getAttribute('data-id'));
            if (isIntersecting) nearIds.add(id);
            else nearIds.delete(id);
          }
        },
        { root: sheet, rootMargin: '100% 0px' }
      )
  );

  function watch(entry: HTMLElement): () => void {
    const watching = observer;
    watching?.observe(entry);
    return () => watching?.unobserve(entry);
  }

  $effect(() => {
    if (untrack(() => rows[0].id) === reader.id) return;
    const entry = sheet?.querySelector<HTMLElement>(`[data-id="${reader.id ?? ''}"]`);
    if (sheet && entry) sheet.scrollTop = entry.offsetTop - 8;
  });

  function open(id: number): void {
    reader.tab = 'Message';
    void reader.show(id);
  }

  const savePdf = (): Promise<void> =>
    exportMail({ format: 'pdf', ids, subsetName: rows[0].subject || 'conversation' });
</script>

<div class="toolbar bar">
  <span class="muted spacer">{plural(rows.length, 'message')} in this thread</span>
  <button class="quiet" onclick={() => workspace.selection.set(ids, true)}>
    <ListChecks />Select them
  </button>
  {#if rows.length <= MAX_PRINTED}
    <button class="quiet" onclick={() => printMessages(ids, false)}><Printer />Print them</button>
  {/if}
  <button class="quiet" disabled={workspace.exporter.progress !== undefined} onclick={savePdf}>
    <FileDown />Save as PDF
  </button>
</div>
<!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls must be reachable by keyboard) -->
<div class="sheet" tabindex="0" role="region" aria-label="Conversation" bind:this={sheet}>
  {#if first > 0}
    <button onclick={() => (first = Math.max(0, first - AT_ONCE))}>
      Show more of the {formatCount(first)} before
    </button>
  {/if}
  {#each rows.slice(first, end) as row (row.id)}
    <article data-id={row.id} aria-current={row.id === reader.id} {@attach watch}>
      <ConversationEntry
        {reader}
        {row}
        topic={rows[0].subject}
        isNear={nearIds.has(row.id)}
        onopen={() => open(row.id)}
      />
    </article>
  {/each}
  {#if end < rows.length}
    <button onclick={() => (end += AT_ONCE)}>
      Show more of the {formatCount(rows.length - end)} after
    </button>
  {/if}
</div>

<style>
  .bar {
    gap: 0 2px;
    padding: 4px 8px 4px 16px;
    border-bottom: 1px solid var(--line);
  }
  .bar span {
    white-space: nowrap;
  }
  .sheet {
    position: relative;
    grid-auto-rows: max-content;
    outline-offset: -2px;
  }
  article {
    padding: 8px 14px 12px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
  }
  article[aria-current='true'] {
    box-shadow: inset 3px 0 var(--accent);
  }
</style>
