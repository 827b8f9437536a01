<script lang="ts">
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import Dialog from '../common/Dialog.svelte';
  import { commandKeyOf, isDialogOpen, isTyping } from '../common/shortcuts.js';

  const GROUPS: Record<string, [keys: string[], action: string][]> = {
    Anywhere: [
      [['?'], 'Show these shortcuts'],
      [['/'], 'Search the list'],
      [['Ctrl O'], 'Open files'],
      [['Ctrl V'], 'Open pasted source or files']
    ],
    'In the list': [
      [
        ['↑', '↓', 'PgUp', 'PgDn', 'Home', 'End'],
        'Open another message; with Shift, select on the way'
      ],
      [['Space'], 'Select the open message'],
      [['Ctrl A', 'Esc'], 'Select all, or none'],
      [['←', '→'], 'Fold or unfold a thread'],
      [['Del'], 'Delete, after a preview']
    ],
    'In the trees of parts and folders': [
      [['↑', '↓'], 'Choose one'],
      [['←', '→'], 'Fold or unfold it']
    ],
    'In the source': [[['N', 'P'], 'Choose the next or the previous part']],
    'In the photo viewer': [[['←', '→', 'Home', 'End'], 'Show another photo']],
    'With a message open': [
      [['Ctrl Z', 'Ctrl Shift Z'], 'Undo, redo'],
      [['Ctrl S'], 'Download it'],
      [['Ctrl P'], 'Print it']
    ]
  };
  let isOpen = $state(false);

  function press(event: KeyboardEvent): void {
    const find = (selector: string): HTMLElement | null => document.querySelector(selector);
    const hasModifier = event.ctrlKey || event.metaKey;
    if (isDialogOpen() || (isTyping(event) && !hasModifier)) return;
    if (commandKeyOf(event) === 'o') find('[aria-label="Open mail files"]')?.click();
    else if (event.key === '?') isOpen = true;
    else if (event.key === '/' && !hasModifier && find('[aria-label="Search"]'))
      find('[aria-label="Search"]')?.focus();
    else return;
    event.preventDefault();
  }
</script>

<svelte:window onkeydown={press} />

<button
  class="icon"
  aria-label="Keyboard shortcuts"
  title="Keyboard shortcuts (?)"
  onclick={() => (isOpen = true)}
>
  <Keyboard />
</button>

{#if isOpen}
  <Dialog title="Keyboard shortcuts" onclose={() => (isOpen = false)}>
    {#each Object.entries(GROUPS) as [group, shortcuts] (group)}
      <section>
        <h3>{group}</h3>
        <dl>
          {#each shortcuts as [keys, action] (action)}
            <dt>
              {#each keys as key (key)}<kbd>{key}</kbd>{/each}
            </dt>
            <dd>{action}</dd>
          {/each}
        </dl>
      </section>
    {/each}
    <p class="muted">On a Mac, use ⌘ in place of Ctrl.</p>
  </Dialog>
{/if}

<style>
  h3 {
    margin-bottom: 4px;
    font-size: var(--text);
  }
  dl {
    display: grid;
    grid-template-columns: 2fr 3fr;
    gap: 4px 12px;
  }
  dt {
    display: flex;
    flex-wrap: wrap;
    align-content: start;
    gap: 3px;
  }
  kbd {
    padding: 0 5px;
    border: 1px solid var(--line-strong);
    border-radius: 4px;
    background: var(--sunken);
  }
  @media (pointer: coarse), (max-width: 420px) {
    button {
      display: none;
    }
  }
</style>
