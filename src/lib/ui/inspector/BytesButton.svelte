<script lang="ts">
  import type { ByteLocation } from '../../index.js';
  import { formatCount } from '../common/format.js';
  import type { Reader } from '../state/reader.svelte.js';

  let {
    reader,
    at,
    title = 'Show in the source'
  }: { reader: Reader; at: ByteLocation; title?: string } = $props();
</script>

<button class="link" {title} onclick={() => reader.showBytes(at.part, at.span)}>
  bytes {formatCount(at.span.start)}–{formatCount(at.span.end)}
</button>

<style>
  button.link {
    font-size: var(--text-small);
    font-weight: 400;
    white-space: nowrap;
  }
</style>
