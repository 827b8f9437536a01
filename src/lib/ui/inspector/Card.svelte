<!-- One thing that was found: a heading with its bytes, and named facts under it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { ByteLocation } from '../../index.js';
  import { revealControls } from '../common/format.js';
  import type { Reader } from '../state/reader.svelte.js';
  import BytesButton from './BytesButton.svelte';

  interface Props {
    reader: Reader;
    at: ByteLocation;
    title: string;
    badge?: string | undefined;
    isWarned?: boolean;
    /** One without a value is left out. */
    facts?: Record<string, string | undefined>;
    children?: Snippet;
  }
  let { reader, at, title, badge, isWarned = false, facts = {}, children }: Props = $props();

  const LONGEST = 600;
  const shown = (text: string): string =>
    revealControls(text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text);
  const rows = $derived(
    Object.entries(facts).flatMap(([name, value]) => (value ? [[name, value]] : []))
  );
</script>

<div class="card" class:warned={isWarned}>
  <div class="toolbar head">
    <bdi class="title">{shown(title)}</bdi>
    {#if badge}<span class="badge" class:warning={isWarned}>{badge}</span>{/if}
    <span class="spacer"></span>
    <BytesButton {reader} {at} />
  </div>
  {#if rows.length > 0}
    <dl>
      {#each rows as [name, value] (name)}
        <dt class="muted">{name}</dt>
        <dd class="mono">{shown(value)}</dd>
      {/each}
    </dl>
  {/if}
  {@render children?.()}
</div>

<style>
  .card {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 3px;
    padding: 6px 10px 8px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  .warned {
    border-color: var(--warning);
  }
  .head {
    gap: 0 6px;
  }
  .title {
    font-weight: 600;
  }
  dl {
    display: grid;
    grid-template-columns: 6.5rem minmax(0, 1fr);
    align-items: baseline;
    gap: 0 8px;
    font-size: var(--text-small);
  }
  @container (max-width: 420px) {
    dl {
      grid-template-columns: 5rem minmax(0, 1fr);
    }
  }
</style>
