<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import { subtreeEnd } from '../common/subtree.js';
  import MessagePane from '../reader/MessagePane.svelte';
  import PartTree from '../reader/PartTree.svelte';
  import { workspace } from '../state/workspace.svelte.js';
  import { showAddressOf } from './address.js';
  import { course } from './course.svelte.js';
  import LessonList from './LessonList.svelte';
  import LessonText from './LessonText.svelte';
  import PolicyPanel from './PolicyPanel.svelte';
  import SourceBar from './SourceBar.svelte';
  import SourceEditor from './SourceEditor.svelte';

  /** Without a `name`, the lesson is the one that was last on show. */
  let { name }: { name: string | undefined } = $props();

  /** The half row shows that the tree scrolls. */
  const MAX_ROWS = 5.5;
  const { reader } = course;
  const { lesson, review } = $derived(course);
  const parts = $derived(reader.view?.parts ?? []);
  const isUnknown = $derived(name !== undefined && name !== lesson?.name);

  $effect.pre(() => {
    const wanted = name;
    if (wanted !== undefined) untrack(() => course.open(wanted));
  });
  $effect(() => {
    if (name === undefined && lesson) void showAddressOf(lesson.name);
  });

  onMount(course.sync);
  // Each edit in the viewer gives a new view.
  $effect(() => {
    if (reader.view) untrack(course.sync);
  });
  // A worker that died is reported as a problem, and the next one may lack the lesson.
  $effect(() => {
    if (workspace.problems.length > 0) untrack(course.sync);
  });
  // Closing all files ends the worker, and the next one needs the text before any edit.
  let hadMail = false;
  $effect(() => {
    const hasMail = workspace.status.openCount > 0;
    if (hadMail && !hasMail) untrack(() => course.send());
    hadMail = hasMail;
  });

  const afterChosen = $derived(subtreeEnd(parts, reader.part));
  const isInChosenPart = (part: number): boolean =>
    reader.part > 0 && part >= reader.part && part < afterChosen;
</script>

{#if course.failure}<Notice tone="error">{course.failure}</Notice>{/if}
{#if lesson}
  <div class="thirds">
    <div class="work">
      <div class="sheet">
        {#if isUnknown}<Notice tone="warning">
            No lesson has this address, so here is the first.
          </Notice>{/if}
        <LessonList />
        <LessonText {lesson} />
      </div>
      <div class="column source">
        <SourceBar {lesson} />
        {#key lesson}
          <SourceEditor
            pieces={review?.pieces ?? []}
            isMarked={isInChosenPart}
            bind:text={course.text}
          />
        {/key}
        {#if lesson.feature === 'policies'}<PolicyPanel outputs={review?.policies ?? []} />{/if}
      </div>
    </div>
    <div class="column viewer">
      {#if lesson.feature === 'mailbox' && review}
        <div class="messages" role="group" aria-label="Messages in the mailbox">
          {#each review.subjects as subject, index (index)}
            <button
              class="quiet"
              aria-pressed={index === review.shown}
              onclick={() => course.showMessage(index)}
            >
              <span class="badge">{index + 1}</span>
              <bdi class="clip">{revealControls(subject) || '(no subject)'}</bdi>
            </button>
          {/each}
        </div>
      {/if}
      <div class="tree" style:--rows={Math.min(MAX_ROWS, parts.length)}><PartTree {reader} /></div>
      <div class="column detail"><MessagePane {reader} /></div>
    </div>
  </div>
{:else if !course.failure}
  <p class="empty">Opening…</p>
{/if}

<style>
  .thirds {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(21rem, 3fr) minmax(0, 4fr) minmax(0, 4.5fr);
    min-height: 0;
  }
  .work {
    display: contents;
  }
  .sheet {
    grid-auto-rows: max-content;
    gap: 10px;
  }
  .source,
  .viewer {
    border-left: 1px solid var(--line);
  }
  .messages {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr);
    max-height: 10rem;
    padding: 6px;
    overflow: auto;
    border-bottom: 1px solid var(--line);
  }
  .messages button {
    justify-content: start;
  }
  .tree {
    display: flex;
    flex: none;
    height: calc(44px + var(--rows) * 40px);
    border-bottom: 1px solid var(--line);
  }
  /* The source follows the task in one column, and the viewer stays in sight beside both. */
  @media (max-width: 1100px) {
    .thirds {
      grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
    }
    .work {
      display: grid;
      grid-template: max-content minmax(max-content, 1fr) / minmax(0, 1fr);
      overflow: auto;
      /* Keeps the caret clear of the bar above the source. */
      scroll-padding-top: 5rem;
    }
    .sheet {
      padding-bottom: 14px;
    }
    .source {
      border-top: 1px solid var(--line);
      border-left: 0;
    }
    .source > :global(*) {
      flex-basis: auto;
    }
    .viewer {
      overflow: auto;
    }
    .detail {
      min-height: 28rem;
    }
  }
  @media (min-width: 600px) and (max-width: 1100px) {
    /* Each column scrolls by itself, so a low window need not scroll as well. */
    :global(.app):has(.thirds) {
      min-height: 0;
    }
  }
  @media (width < 600px) {
    .thirds {
      grid-template: max-content 42rem / minmax(0, 1fr);
      overflow: auto;
      scroll-padding-top: 5rem;
    }
    .work {
      overflow: visible;
    }
    .viewer {
      border-top: 1px solid var(--line);
      border-left: 0;
    }
  }
</style>
