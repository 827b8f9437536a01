<script lang="ts">
  import type { MessageView } from '../../worker/views/message-view.js';
  import { revealControls } from '../common/format.js';
  import { getRoom } from '../common/room.js';

  interface Props {
    view: MessageView;
    isEdited: boolean;
    /** A few words on where the message came from. */
    origin: string | undefined;
  }
  let { view, isEdited, origin }: Props = $props();
  const room = getRoom();
</script>

<div class="title" class:tight={room.isTight}>
  <h1 title={view.subject} dir="auto" data-searched="header:subject">
    {revealControls(view.subject.slice(0, 2000)) || '(no subject)'}
  </h1>
  <p class="muted">
    {#if !room.isTight}<bdi class="clip">{revealControls(view.fileName)}</bdi>{/if}
    {#if origin}<span class="clip" class:badge={!room.isTight} title={origin}>{origin}</span>{/if}
    {#if isEdited}<span class="badge accent">Edited</span>{/if}
  </p>
</div>

<style>
  .title {
    flex: 1;
    min-width: 0;
  }
  h1 {
    display: -webkit-box;
    width: fit-content;
    max-width: 100%;
    overflow: hidden;
    font-size: var(--text-large);
    overflow-wrap: anywhere;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
    line-clamp: 3;
  }
  .tight h1 {
    font-size: 0.9375rem;
    line-height: 1.25;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
  p {
    display: flex;
    gap: 6px;
    font-size: var(--text-small);
  }
  .clip {
    flex: 0 1 auto;
  }
</style>
