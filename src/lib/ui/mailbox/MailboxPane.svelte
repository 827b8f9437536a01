<script lang="ts">
  import type { Facets } from '../../collection/list/places.js';
  import { Answer } from '../common/answer.svelte.js';
  import SearchBar from '../search/SearchBar.svelte';
  import { workspace } from '../state/workspace.svelte.js';
  import FilterBar from './FilterBar.svelte';
  import MailboxActions from './MailboxActions.svelte';
  import MessageGrid from './MessageGrid.svelte';
  import type { Task } from './task.js';

  /** With `hasSidebar`, the tree of places stands beside the list. */
  let { facets, hasSidebar = false }: { facets: Facets; hasSidebar?: boolean } = $props();

  const { selection } = workspace;
  let task: Task | undefined = $state();

  const tickedIds = $derived(selection.ids());
  /** Reading the revision asks again whenever the rows may have changed. */
  const totals = new Answer(() =>
    selection.count > 0 && workspace.status.revision > 0
      ? workspace.bridge.ask((api) => api.list.totalsOf(tickedIds))
      : undefined
  );
  $effect(() => selection.take(totals.value));
</script>

<section class="column" aria-label="Mailbox">
  <SearchBar {facets}><FilterBar places={facets.places} {hasSidebar} /></SearchBar>
  <MessageGrid ondelete={() => (task = 'delete')} />
  <MailboxActions bind:task />
</section>
