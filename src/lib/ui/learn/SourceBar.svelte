<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import type { LessonView } from '../../worker/api/learn.js';
  import { course } from './course.svelte.js';

  let { lesson }: { lesson: LessonView } = $props();
</script>

<div class="toolbar">
  <span>Source: type here</span>
  <!-- The task announces its progress. This copy is for the eye, when the task has scrolled away. -->
  <span class="badge" class:solved={course.review?.isSolved} aria-hidden="true">
    {course.progress}
  </span>
  <div class="actions">
    {#if course.canGoBack}
      <button onclick={() => course.goBack()}><Undo2 />Back to my text</button>
    {/if}
    <button
      class="quiet"
      disabled={course.text === lesson.sample}
      onclick={() => course.replaceText(lesson.sample)}
    >
      <RotateCcw />Start again
    </button>
  </div>
</div>

<style>
  .toolbar {
    position: sticky;
    top: 0;
    z-index: 1;
    gap: 2px 6px;
    padding: 4px 8px 4px 16px;
    border-bottom: 1px solid var(--line);
    background: var(--sunken);
    color: var(--muted);
    font-size: var(--text-small);
    font-weight: 600;
  }
  .solved {
    background: var(--success-soft);
    color: var(--success);
  }
  .actions {
    display: flex;
    gap: 2px;
    margin-left: auto;
  }
  button {
    padding: 0 6px;
  }
  @media (width > 1100px) {
    .badge {
      display: none;
    }
  }
</style>
