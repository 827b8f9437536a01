<script lang="ts">
  import { untrack } from 'svelte';
  import { Answer } from '../common/answer.svelte.js';
  import Notice from '../common/Notice.svelte';
  import HtmlBody from '../reader/HtmlBody.svelte';
  import { workspace } from '../state/workspace.svelte.js';
  import { draft } from './draft.svelte.js';

  let { html }: { html: string } = $props();

  /** Each change loads the frame afresh, pictures and all, so it waits for a pause in the typing. */
  const PAUSE_MS = 200;
  let settledHtml = $state(untrack(() => html));
  $effect(() => {
    const typed = html;
    const timer = setTimeout(() => (settledHtml = typed), PAUSE_MS);
    return () => clearTimeout(timer);
  });

  // Derived apart from the form, so that typing does not fetch the pictures again.
  const files = $derived(draft.form.files);
  const pictures = new Answer(() => {
    const inline = files.filter(({ cid }) => cid !== undefined);
    return workspace.bridge.ask((api) => api.builder.pictures(inline));
  });
</script>

<section class="field" aria-label="Preview">
  <span>Preview</span>
  {#if pictures.failure}<Notice tone="error">{pictures.failure}</Notice>{/if}
  <HtmlBody source={{ html: settledHtml, base: undefined, resources: pictures.value ?? [] }} />
</section>
