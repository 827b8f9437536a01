<script lang="ts">
  import type { Hop } from '../../index.js';
  import { describeDelay } from '../../analysis/duration.js';
  import Paged from '../common/Paged.svelte';
  import type { Reader } from '../state/reader.svelte.js';
  import Card from './Card.svelte';
  import Section from './Section.svelte';

  let { reader, route }: { reader: Reader; route: readonly Hop[] } = $props();

  function factsOf({
    from,
    reverseName,
    address,
    protocol,
    tls,
    recipient,
    time
  }: Hop): Record<string, string | undefined> {
    const seen = [reverseName, address].filter((name) => name && !from?.includes(name)).join(', ');
    return {
      From: from && seen ? `${from} (${seen})` : (from ?? seen),
      With: (protocol ?? tls) && [protocol, tls ?? 'no TLS stated'].filter(Boolean).join(', '),
      For: recipient,
      Time: time?.replace('T', ' ').replace(/\.\d+Z/, ' UTC')
    };
  }
</script>

<Section
  title="Route"
  remark={route.length > 0
    ? 'Oldest first, as each server wrote it. Hops before the first server that you trust may be invented.'
    : 'There are no Received headers, as in a draft or a sender’s own copy.'}
>
  <Paged items={route} label="Hops" --paged-gap="0">
    {#snippet children(hop: Hop, index: number)}
      <div class="hop" class:last={index === route.length - 1}>
        <span class="number">{index + 1}</span>
        <Card
          {reader}
          at={hop.at}
          title={hop.by ?? 'An unnamed server'}
          badge={hop.delay === undefined ? undefined : describeDelay(hop.delay)}
          facts={factsOf(hop)}
        />
      </div>
    {/snippet}
  </Paged>
</Section>

<style>
  .hop {
    display: grid;
    grid-template-columns: 22px minmax(0, 1fr);
    gap: 8px;
    padding-bottom: 6px;
    background: linear-gradient(var(--line-strong) 0 0) 10px 22px / 2px 100% no-repeat;
  }
  .last {
    background: none;
  }
  .number {
    height: 22px;
    border-radius: 11px;
    background: var(--accent-soft);
    color: var(--accent);
    font-size: var(--text-small);
    font-weight: 600;
    line-height: 22px;
    text-align: center;
    white-space: nowrap;
  }
</style>
