<script lang="ts">
  import type { Inspection } from '../../index.js';
  import { revealControls } from '../common/format.js';
  import type { Reader } from '../state/reader.svelte.js';
  import Card from './Card.svelte';
  import KeyField from './KeyField.svelte';
  import Section from './Section.svelte';

  let { reader, arc }: { reader: Reader; arc: NonNullable<Inspection['arc']> } = $props();

  const BADGES = { pass: 'Chain matches', fail: 'Chain broken', 'no-key': 'Needs keys' };
  const OUTCOMES = {
    pass: 'Every seal matches its key. That shows what these forwarders wrote, not that they are right.',
    fail: '',
    'no-key': 'The chain is whole in form. Only the keys show who sealed it.'
  };
</script>

<Section title="ARC, checked here">
  <Card
    {reader}
    at={arc.at}
    title={arc.sealers.join(' → ') || 'The forwarders'}
    badge={BADGES[arc.status]}
    isWarned={arc.status === 'fail'}
  >
    <p aria-live="polite">{revealControls(arc.problem ?? OUTCOMES[arc.status])}</p>
    {#each arc.recordNames as recordName (recordName)}<KeyField {reader} {recordName} />{/each}
  </Card>
</Section>
