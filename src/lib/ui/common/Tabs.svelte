<script lang="ts" generics="Name extends string">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    names: readonly Name[];
    current: Name;
    /** A number to show on a tab. It is left out of the tab's name. */
    counts?: Partial<Record<Name, number>>;
    /** Stands at the end of the row of tabs. */
    trailing?: Snippet | undefined;
    /** Lays the panel out among things that stay the same for every tab. */
    around?: Snippet<[panel: Snippet]> | undefined;
    children: Snippet;
  }
  let {
    label,
    names,
    current = $bindable(),
    counts = {},
    trailing,
    around,
    children
  }: Props = $props();
  const id = $props.id();

  function press(event: KeyboardEvent): void {
    const at = names.indexOf(current);
    const targets: Partial<Record<string, number>> = {
      ArrowRight: at + 1,
      ArrowLeft: at - 1 + names.length,
      Home: 0,
      End: names.length - 1
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    current = names[target % names.length];
    document.getElementById(`${id}-${current}`)?.focus();
  }
</script>

{#snippet panel()}
  <div {id} class="column" role="tabpanel" aria-labelledby="{id}-{current}">
    {@render children()}
  </div>
{/snippet}

<div class="row">
  <div role="tablist" aria-label={label}>
    {#each names as name (name)}
      <button
        id="{id}-{name}"
        role="tab"
        aria-selected={name === current}
        aria-controls={id}
        tabindex={name === current ? 0 : -1}
        onclick={() => (current = name)}
        onkeydown={press}
      >
        {name}{#if counts[name]}<span class="badge" aria-hidden="true">{counts[name]}</span>{/if}
      </button>
    {/each}
  </div>
  {@render trailing?.()}
</div>
{#if around}{@render around(panel)}{:else}{@render panel()}{/if}

<style>
  .row {
    display: flex;
    flex: none;
    align-items: center;
    padding: 0 6px;
    box-shadow: inset 0 -1px var(--line);
  }
  [role='tabpanel'] {
    container-type: inline-size;
  }
  [role='tablist'] {
    display: flex;
    flex: 1;
    overflow-x: auto;
    scrollbar-width: none;
    container-type: inline-size;
  }
  button {
    gap: 4px;
    min-height: 32px;
    border: 0;
    border-radius: 0;
    background: none;
    color: var(--muted);
    outline-offset: -3px;
  }
  button:hover {
    color: var(--ink);
  }
  button[aria-selected='true'] {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--ink);
  }
  @container (max-width: 420px) {
    button {
      padding: 0 6px;
    }
  }
</style>
