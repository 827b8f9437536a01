<script lang="ts">
  import type { InspectedFile, Inspection, Link } from '../../index.js';
  import { formatSize } from '../common/format.js';
  import Paged from '../common/Paged.svelte';
  import type { Reader } from '../state/reader.svelte.js';
  import Card from './Card.svelte';
  import Section from './Section.svelte';

  let { reader, inspection }: { reader: Reader; inspection: Inspection } = $props();

  const KINDS: Record<Link['kind'], string> = {
    form: 'Form',
    refresh: 'Redirect',
    link: 'Link',
    pixel: 'Tracking pixel',
    image: 'Remote image'
  };
  const rankOf = ({ kind, warnings }: Link): number =>
    warnings.length > 0 ? -1 : Object.keys(KINDS).indexOf(kind);
  const links = $derived(inspection.links.toSorted((a, b) => rankOf(a) - rankOf(b)));
  const { files } = $derived(inspection);
</script>

<Section
  title="Links"
  remark={links.length > 0
    ? 'Those with a warning come first. None can be opened from here.'
    : 'No links or remote images were found.'}
>
  <Paged items={links} label="Links and remote images" first={10}>
    {#snippet children({ kind, host, text, target, destination, warnings, at }: Link)}
      <Card
        {reader}
        {at}
        title={host || target.split(':')[0]}
        badge={KINDS[kind]}
        isWarned={warnings.length > 0}
        facts={{ 'Shown as': text, Target: target, 'Redirects to': destination }}
      />
    {/snippet}
  </Paged>
</Section>
<Section title="Attachments" remark={files.length > 0 ? undefined : 'There are none.'}>
  <Paged items={files} label="Files" first={10}>
    {#snippet children({
      filename,
      declaredType,
      realType,
      size,
      sha256,
      warnings,
      at
    }: InspectedFile)}
      <Card
        {reader}
        {at}
        title={filename ?? 'No name'}
        badge={formatSize(size)}
        isWarned={warnings.length > 0}
        facts={{
          'Declared as': declaredType,
          'Bytes show': realType ?? 'not recognised',
          'SHA-256': sha256
        }}
      />
    {/snippet}
  </Paged>
</Section>
