<script lang="ts">
  import { page } from '$app/state';
  import FileUp from '@lucide/svelte/icons/file-up';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import MailSearch from '@lucide/svelte/icons/mail-search';
  import X from '@lucide/svelte/icons/x';
  import type { NamedFile } from '../../collection/opening.js';
  import FilePicker from '../common/FilePicker.svelte';
  import { workspace } from '../state/workspace.svelte.js';
  import { named } from '../common/dropped-files.js';
  import CloseFilesDialog from './CloseFilesDialog.svelte';
  import Shortcuts from './Shortcuts.svelte';

  let { onopen }: { onopen: (files: NamedFile[]) => void } = $props();

  const currentIf = (route: string): 'page' | undefined =>
    page.route.id === route ? 'page' : undefined;
  const hasMail = $derived(workspace.status.openCount > 0);
</script>

<header>
  <span class="brand"><MailSearch /><span>Mimescope</span></span>
  <nav aria-label="Pages" data-sveltekit-keepfocus>
    <a href="#/" aria-current={currentIf('/')}>Read</a>
    <a href="#/build" aria-current={currentIf('/build')}>Build</a>
    <a href="#/learn" aria-current={currentIf('/learn/[[lesson]]')}>Learn</a>
  </nav>
  <span class="spacer"></span>
  <Shortcuts />
  {#if hasMail || page.route.id !== '/'}
    <FilePicker
      label="Open mail files"
      look="quiet"
      onpick={(files: File[]) => onopen(named(files))}
    >
      <FileUp /><span class="wide-only">Open</span>
    </FilePicker>
    <FilePicker
      label="Open a folder"
      look="icon"
      picksFolder
      onpick={(files: File[]) => onopen(named(files))}
    >
      <FolderOpen />
    </FilePicker>
  {/if}
  {#if hasMail}
    <button
      class="icon"
      aria-label="Close all files"
      title="Close all files"
      onclick={() => workspace.closeAll()}
    >
      <X />
    </button>
  {/if}
</header>

{#if workspace.closing}
  <CloseFilesDialog onconfirm={workspace.closing} onclose={() => (workspace.closing = undefined)} />
{/if}

<style>
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: 2px;
    height: 40px;
    padding: 0 8px 0 14px;
    border-bottom: 1px solid var(--line);
    background: var(--sunken);
  }
  .brand {
    display: flex;
    align-items: center;
    gap: 7px;
    margin-right: 14px;
    font-size: var(--text-body);
    font-weight: 650;
  }
  .brand :global(svg) {
    width: 19px;
    height: 19px;
    color: var(--accent);
  }
  nav {
    display: flex;
    gap: 2px;
  }
  a {
    padding: 4px 10px;
    border-radius: var(--radius);
    color: var(--muted);
    font-weight: 500;
    text-decoration: none;
  }
  a:hover,
  a[aria-current] {
    background: var(--hover);
    color: var(--ink);
  }
  @media (max-width: 520px) {
    .brand {
      margin-right: 6px;
    }
    .brand span,
    .wide-only {
      display: none;
    }
  }
</style>
