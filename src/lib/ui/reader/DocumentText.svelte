<script lang="ts">
  import type { DocumentText } from '../../formats/documents/document-text.js';
  import type { DocumentKind } from '../../reading/file-kind.js';
  import { Answer } from '../common/answer.svelte.js';
  import Notice from '../common/Notice.svelte';
  import { NO_TEXT_REASONS } from '../search/no-text-reasons.js';
  import type { Bridge } from '../state/bridge.js';
  import HexView from './HexView.svelte';
  import TextBody from './TextBody.svelte';

  let { bridge, kind, content }: { bridge: Bridge; kind: DocumentKind; content: Blob } = $props();

  const answer = new Answer(() => {
    const asked = [kind, content] as const;
    return bridge.ask<DocumentText>((api) => api.viewer.documentText(...asked));
  });
  const why = $derived(
    answer.value?.reason ? `${NO_TEXT_REASONS[answer.value.reason]}.` : answer.failure
  );
</script>

{#if answer.value?.text !== undefined}
  <TextBody text={answer.value.text} isDocument />
{:else if why}
  <Notice>This file gave no text, so here are its bytes. {why}</Notice>
  <HexView {content} />
{:else}
  <p class="empty">Reading the text…</p>
{/if}
