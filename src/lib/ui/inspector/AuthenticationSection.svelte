<script lang="ts">
  import type { Alignment } from '../../analysis/alignment.js';
  import type { Claim, Identity, Inspection } from '../../index.js';
  import { revealControls } from '../common/format.js';
  import Paged from '../common/Paged.svelte';
  import type { Reader } from '../state/reader.svelte.js';
  import BytesButton from './BytesButton.svelte';
  import Card from './Card.svelte';
  import Section from './Section.svelte';

  let { reader, inspection }: { reader: Reader; inspection: Inspection } = $props();

  const MAX_RESULTS = 30;
  const MEANINGS = Object.entries({
    spf: 'asks whether the domain that gets the bounces allows this server to send for it.',
    dkim: 'asks whether a domain signed the message, and nothing signed has changed since.',
    dmarc:
      'asks whether SPF or DKIM passed for the domain in From. A pass says which domain sent the message, and not that its owner is honest.',
    arc: 'carries earlier results through a forwarder, such as a mailing list.'
  });
  const ALIGNMENTS = { strict: 'Aligned', relaxed: 'Aligned, relaxed', none: 'Not aligned' };
  const BASES = {
    verified: 'passed here',
    claimed: 'passed, says the last server',
    failed: 'failed',
    unchecked: 'is not checked'
  };
  const { identities, claims, alignments } = $derived(inspection);
  const meanings = $derived(
    MEANINGS.filter(([name]) =>
      claims.some(({ results }) => results.some(({ method }) => method === name))
    )
  );
</script>

<Section title="Authentication">
  <Paged items={identities} label="Senders" --paged-gap="2px">
    {#snippet children({ role, name, address, matchesFrom, at }: Identity)}
      <div class="toolbar line">
        <span class="muted role">{role}</span>
        <span>
          <bdi>{revealControls(name)}</bdi>
          <bdi class="mono">
            {role === 'DKIM signer'
              ? revealControls(address)
              : `<${revealControls(address.slice(0, 400))}>`}
          </bdi>
        </span>
        {#if matchesFrom !== undefined}
          <span class="badge" class:warning={!matchesFrom}>
            {matchesFrom ? 'Domain of From' : 'Another domain'}
          </span>
        {/if}
        <span class="spacer"></span>
        <BytesButton {reader} {at} />
      </div>
    {/snippet}
  </Paged>
  {#if alignments.length > 0}
    <p class="muted">DMARC needs one of these to pass and to be aligned with the domain of From.</p>
    <Paged items={alignments} label="Alignment" --paged-gap="2px">
      {#snippet children({ method, domain, alignment, basis, at }: Alignment)}
        <div class="toolbar line">
          <span class="muted role">{method}</span>
          <span><bdi class="mono">{revealControls(domain)}</bdi> {BASES[basis]}</span>
          <span class="badge">{ALIGNMENTS[alignment]}</span>
          <span class="spacer"></span>
          <BytesButton {reader} {at} />
        </div>
      {/snippet}
    </Paged>
  {/if}
  <p class="muted">
    {claims.length > 0
      ? 'What servers claim, newest first. Nothing here confirms it, and a sender can write such headers too: go only by those of your own provider.'
      : 'No server has noted an SPF, DKIM, DMARC or ARC result.'}
  </p>
  <Paged items={claims} label="Claims">
    {#snippet children({ header, server, instance, results, at }: Claim)}
      <Card
        {reader}
        {at}
        title="{server ?? 'An unnamed server'} {results.length > 0 ? 'says' : 'gives no result'}"
        badge={instance ? `${header} ${instance}` : header}
      >
        {#each results.slice(0, MAX_RESULTS) as { method, result, details }, index (index)}
          <p class="mono">
            <strong class:failed={/fail|error/.test(result)}>
              {revealControls(`${method}=${result}`)}
            </strong>
            <span class="muted">{revealControls(details)}</span>
          </p>
        {/each}
      </Card>
    {/snippet}
  </Paged>
  {#each meanings as [name, meaning] (name)}
    <p class="muted"><strong>{name.toUpperCase()}</strong> {meaning}</p>
  {/each}
</Section>

<style>
  .line {
    gap: 0 6px;
  }
  .role {
    width: 5.5rem;
  }
  .failed {
    color: var(--danger);
  }
</style>
