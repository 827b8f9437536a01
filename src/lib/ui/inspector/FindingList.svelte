<script lang="ts">
  import type { Finding } from '../../index.js';
  import { revealControls } from '../common/format.js';
  import Notice from '../common/Notice.svelte';
  import Paged from '../common/Paged.svelte';
  import type { Reader } from '../state/reader.svelte.js';
  import BytesButton from './BytesButton.svelte';

  let { reader, findings, label }: { reader: Reader; findings: readonly Finding[]; label: string } =
    $props();
</script>

<Paged items={findings} {label} first={15} --paged-gap="4px">
  {#snippet children({ level, text, rfc, at }: Finding)}
    <Notice tone={level === 'warning' ? 'warning' : 'info'}>
      <span class="visually-hidden">{level}:</span>
      {revealControls(text)}
      {#if rfc}<span class="muted rule">{rfc} ·</span>{/if}
      <BytesButton {reader} {at} />
    </Notice>
  {/snippet}
</Paged>

<style>
  .rule {
    font-size: var(--text-small);
    white-space: nowrap;
  }
</style>
