<script lang="ts">
  import ArrowRight from '@lucide/svelte/icons/arrow-right';
  import Circle from '@lucide/svelte/icons/circle';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import type { LessonView } from '../../worker/api/learn.js';
  import { revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import { course } from './course.svelte.js';

  let { lesson }: { lesson: LessonView } = $props();

  const goalsMet = $derived(course.review?.goalsMet ?? []);
  const isSolved = $derived(course.review?.isSolved ?? false);
  const next = $derived(course.lessons.at(course.index + 1));

  let heading: HTMLElement | undefined = $state();
</script>

{#snippet prose(text: string)}
  {#each text.split('`') as piece, index (index)}
    {#if index % 2 === 0}{piece}{:else}<code>{piece}</code>{/if}
  {/each}
{/snippet}

<h1 tabindex="-1" bind:this={heading}>{lesson.title}</h1>
{#each lesson.paragraphs as paragraph (paragraph)}<p>{@render prose(paragraph)}</p>{/each}
<section class:solved={isSolved} aria-label="Task">
  <div class="toolbar">
    <h2 class="spacer">Your turn</h2>
    <span role="status">{course.progress}</span>
  </div>
  <ul>
    {#each lesson.goals as goal, index (goal)}
      <li>
        {#if goalsMet[index]}
          <CircleCheck color="var(--success)" role="img" aria-label="Done:" />
        {:else}
          <Circle color="var(--muted)" role="img" aria-label="Not done:" />
        {/if}
        <span>{@render prose(goal)}</span>
      </li>
    {/each}
  </ul>
  <div class="nudge" aria-live="polite">
    {#if course.review?.damage}
      <Notice tone="warning">
        The message has a fault to mend. {revealControls(course.review.damage)}
      </Notice>
    {/if}
  </div>
  {#key lesson}
    <details>
      <summary>Hint</summary>
      <p>{@render prose(lesson.hint)}</p>
      <button onclick={() => course.replaceText(lesson.solution)}>Show a solution</button>
    </details>
  {/key}
</section>
{#if next}
  <div data-sveltekit-keepfocus>
    <a
      class="button"
      class:primary={isSolved}
      href="#/learn/{next.name}"
      onclick={() => heading?.focus()}
    >
      Next lesson<ArrowRight />
    </a>
  </div>
{:else if isSolved}
  <p>That was the last lesson. Open a message of your own, and see how it is made.</p>
{/if}

<style>
  h1 {
    outline: 0;
    font-size: var(--text-large);
  }
  h2 {
    font-size: var(--text-body);
  }
  p,
  li {
    font-size: var(--text-body);
    overflow-wrap: anywhere;
  }
  /* A break inside wire text would read as part of it. Only a piece wider than the column wraps. */
  code {
    display: inline-block;
    max-width: 100%;
    padding: 0 3px;
    border-radius: 3px;
    background: var(--hover);
    line-height: 1.35;
    white-space: pre-wrap;
  }
  section {
    position: relative;
    display: grid;
    gap: 8px;
    padding: 10px 12px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--sunken);
  }
  [role='status'] {
    color: var(--muted);
  }
  .solved {
    border-color: var(--success);
    background: var(--success-soft);
  }
  .solved [role='status'] {
    color: var(--success);
    font-weight: 600;
  }
  ul {
    display: grid;
    gap: 6px;
    padding: 0;
  }
  li {
    display: flex;
    gap: 8px;
  }
  li :global(svg) {
    margin-top: 3px;
  }
  /* It stays in the page to be announced, and takes no row while it has nothing to say. */
  .nudge:not(:has(:global(.notice))) {
    position: absolute;
  }
  summary {
    color: var(--accent);
  }
  details p {
    margin: 4px 0 8px;
  }
</style>
