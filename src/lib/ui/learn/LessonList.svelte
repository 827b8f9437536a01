<!-- A row of numbers, which opens into the list of titles. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import List from '@lucide/svelte/icons/list';
  import { course } from './course.svelte.js';

  let showsTitles = $state(false);
</script>

<nav aria-label="Lessons" data-sveltekit-keepfocus>
  <div class="toolbar">
    <span class="muted spacer">Lesson {course.index + 1} of {course.lessons.length}</span>
    <button aria-expanded={showsTitles} onclick={() => (showsTitles = !showsTitles)}>
      <List />All lessons
    </button>
  </div>
  <ol class:numbers={!showsTitles}>
    {#each course.lessons as { id, name, title }, index (id)}
      {@const isSolved = course.solved.has(id)}
      <li>
        <a
          href="#/learn/{name}"
          class:solved={isSolved}
          title={showsTitles ? undefined : title}
          aria-label="{index + 1}. {title}{isSolved ? ', solved' : ''}"
          aria-current={index === course.index ? 'step' : undefined}
          onclick={() => (showsTitles = false)}
        >
          <span class="number">{index + 1}</span>
          {#if showsTitles}<span class="spacer">{title}</span>{/if}
          {#if isSolved}<Check />{/if}
        </a>
      </li>
    {/each}
  </ol>
</nav>

<style>
  ol {
    display: grid;
    gap: 3px;
    margin-top: 8px;
    padding: 0;
    list-style: none;
  }
  a {
    position: relative;
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: var(--control-height);
    padding: 0 8px;
    border: 1px solid transparent;
    border-radius: var(--radius);
    background: var(--sunken);
    color: inherit;
    text-decoration: none;
  }
  a:hover {
    background: var(--hover);
  }
  a[aria-current] {
    border-color: var(--accent);
    background: var(--accent-soft);
    color: var(--accent);
  }
  a.solved {
    background: var(--success-soft);
    color: var(--success);
  }
  .number {
    min-width: 2ch;
    font-weight: 500;
    text-align: center;
  }
  .numbers {
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
  }
  .numbers a {
    justify-content: center;
    padding: 0;
  }
  .numbers a :global(svg) {
    position: absolute;
    top: -5px;
    right: -3px;
    width: 13px;
    height: 13px;
    padding: 2px;
    border-radius: 50%;
    background: var(--success);
    color: var(--surface);
    stroke-width: 4;
  }
</style>
