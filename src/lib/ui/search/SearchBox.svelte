<!-- The suggestions lie between the box and the rows, and not over them, so that results stay in sight while one types. -->
<script lang="ts">
  import Folder from '@lucide/svelte/icons/folder';
  import ListFilter from '@lucide/svelte/icons/list-filter';
  import User from '@lucide/svelte/icons/user';
  import type { Snippet } from 'svelte';
  import type { Facets } from '../../collection/list/places.js';
  import { Answer } from '../common/answer.svelte.js';
  import { revealControls } from '../common/format.js';
  import { workspace } from '../state/workspace.svelte.js';
  import { MAX_SUGGESTIONS, asksForPeople, openTermOf, suggestionsFor } from './suggestions.js';

  interface Props {
    typed: string;
    facets: Facets;
    /** The buttons beside the box. */
    children: Snippet;
  }
  let { typed = $bindable(), facets, children }: Props = $props();

  const TYPING_PAUSE_MS = 200;
  const ICONS = { field: ListFilter, person: User, folder: Folder };
  const listId = $props.id();
  let input: HTMLInputElement | undefined = $state();
  let isSuggesting = $state(false);

  const indexProgress = $derived(workspace.status.index?.progress);
  const term = $derived(isSuggesting ? openTermOf(typed) : undefined);
  const answer = new Answer(() => {
    const [asked, known] = [term, facets];
    if (!asked) return undefined;
    return workspace.bridge.ask(async (api) => {
      const { start } = asked;
      const people = asksForPeople(asked) ? await api.search.people(start, MAX_SUGGESTIONS) : [];
      return suggestionsFor(asked, people, known);
    });
  });
  const suggestions = $derived((term && answer.value) ?? []);
  let active = $state(-1);
  /** A field that still lacks its value is no mistake yet. */
  const isUnfinished = $derived(term?.field !== undefined && term.start === '');

  function searchNow(): void {
    if (typed !== workspace.arrangement.query) workspace.arrange({ query: typed });
  }

  $effect(() => {
    if (typed === workspace.arrangement.query || isUnfinished) return;
    const timer = setTimeout(searchNow, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  });

  function suggest(isOn: boolean): void {
    isSuggesting = isOn;
    active = -1;
  }

  function choose(query: string): void {
    typed = query;
    suggest(true);
    input?.focus();
    if (!query.endsWith(':')) searchNow();
  }

  function press(event: KeyboardEvent): void {
    const { key } = event;
    const { length } = suggestions;
    if (event.isComposing) return;
    if (length > 0 && (key === 'ArrowDown' || key === 'ArrowUp' || key === 'Escape')) {
      event.preventDefault();
      if (key === 'Escape') suggest(false);
      else
        active = key === 'ArrowDown' ? (active + 1) % length : (active > 0 ? active : length) - 1;
    } else if (key === 'Enter' && active >= 0 && active < length) {
      choose(suggestions[active].query);
    } else if (key === 'Enter' || key === 'Tab') {
      suggest(false);
      searchNow();
    }
  }

  /** On a click and not on a blur, which would move the rows between the press and the release. */
  function closeAfter({ target }: MouseEvent): void {
    if (target !== input && document.activeElement !== input) suggest(false);
  }
</script>

<svelte:window onclick={closeAfter} />

<div class="line">
  <div class="box">
    <input
      type="search"
      aria-label="Search"
      aria-autocomplete="list"
      aria-controls={suggestions.length > 0 ? listId : undefined}
      aria-activedescendant={active >= 0 ? `${listId}-${active}` : undefined}
      placeholder={indexProgress === undefined ? 'Search' : 'Search (indexing…)'}
      autocomplete="off"
      spellcheck="false"
      bind:this={input}
      bind:value={typed}
      oninput={() => suggest(true)}
      onkeydown={press}
      onblur={searchNow}
    />
    {#if indexProgress !== undefined}
      <progress aria-label="Search index" value={indexProgress}></progress>
    {/if}
  </div>
  {@render children()}
</div>
{#if suggestions.length > 0}
  <div id={listId} role="listbox" aria-label="Suggestions">
    {#each suggestions as { kind, text, detail, query }, index (index)}
      {@const Icon = ICONS[kind]}
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the box keeps the focus and takes the keys) -->
      <div
        id="{listId}-{index}"
        role="option"
        aria-selected={index === active}
        onmousedown={(event) => event.preventDefault()}
        onclick={() => choose(query)}
      >
        <Icon color="var(--muted)" />
        <bdi class="clip text" class:mono={kind === 'field'}>{revealControls(text)}</bdi>
        <bdi class="clip muted">{revealControls(detail)}</bdi>
      </div>
    {/each}
  </div>
{/if}

<style>
  .line {
    display: flex;
    gap: 2px;
  }
  .box {
    position: relative;
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    margin-right: 2px;
  }
  progress {
    position: absolute;
    inset: auto 4px 2px;
    width: calc(100% - 8px);
    height: 3px;
  }
  [role='option'] {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: calc(var(--control-height) - 2px);
    padding: 0 8px;
    border-radius: var(--radius);
    cursor: pointer;
  }
  [role='option']:hover {
    background: var(--hover);
  }
  [role='option'][aria-selected='true'] {
    background: var(--accent-soft);
  }
  .text {
    flex: none;
    max-width: 85%;
  }
</style>
