<script lang="ts">
  import { page } from '$app/state';
  import { onMount, type Snippet } from 'svelte';
  import type { NamedFile } from '../../collection/opening.js';
  import '../base.css';
  import '../print.css';
  import { draft } from '../builder/draft.svelte.js';
  import { followBrowserPrinting } from '../html/print.svelte.js';
  import ExportStatus from '../mailbox/ExportStatus.svelte';
  import { showOpenMail } from '../common/navigation.js';
  import { workspace } from '../state/workspace.svelte.js';
  import { named, pasted } from '../common/dropped-files.js';
  import DropTarget from './DropTarget.svelte';
  import { enableOfflineUse, onLaunchFiles } from './hosting.js';
  import { keepFocus } from './keep-focus.js';
  import Problems from './Problems.svelte';
  import TopBar from './TopBar.svelte';

  let { children }: { children: Snippet } = $props();
  const isBuilding = $derived(page.route.id === '/build');

  onMount(() => {
    workspace.bridge.warmUp();
    enableOfflineUse();
    onLaunchFiles((files) => open(named(files)));
  });

  onMount(keepFocus);
  onMount(followBrowserPrinting);

  function open(files: NamedFile[]): void {
    if (page.route.id !== '/') void showOpenMail();
    void workspace.open(files);
  }

  const stopFollowing = (): void => void (workspace.followsFirstRow = false);

  function guardEdits(event: BeforeUnloadEvent): void {
    if (workspace.status.hasUndownloadedEdits || draft.isUndownloaded) event.preventDefault();
  }
</script>

<svelte:window
  onbeforeunload={guardEdits}
  onpointerdown={stopFollowing}
  onkeydown={stopFollowing}
  onwheel={stopFollowing}
/>

<div class="app">
  <TopBar onopen={open} />
  <Problems />
  <main class="column">{@render children()}</main>
  <ExportStatus exporter={workspace.exporter} />
</div>

<DropTarget
  hint={isBuilding ? 'Drop to attach' : 'Drop to open'}
  onfiles={isBuilding ? (files: NamedFile[]) => draft.attach(files) : open}
  onfailure={(reason: string) => (workspace.problems = [{ name: 'What you dropped', reason }])}
  ontext={page.route.id === '/' ? (text: string) => open(pasted(text)) : undefined}
/>

<style>
  .app {
    position: relative;
    display: flex;
    flex-direction: column;
    height: 100dvh;
    /* In a very low window, as at high zoom, the page scrolls and the panes keep room for their content. */
    min-height: 34rem;
    overflow: clip;
  }
</style>
