<script lang="ts">
  import type { Signature } from '../../index.js';
  import { revealControls } from '../common/format.js';
  import Paged from '../common/Paged.svelte';
  import type { Reader } from '../state/reader.svelte.js';
  import Card from './Card.svelte';
  import KeyField from './KeyField.svelte';
  import Section from './Section.svelte';

  let { reader, signatures }: { reader: Reader; signatures: readonly Signature[] } = $props();

  function outcomeOf({ isMalformed, bodyHash, signature, problem = '' }: Signature): string {
    if (isMalformed) return `The signature is not valid. ${problem}`;
    if (bodyHash === 'fail')
      return 'The body is not the one that was signed, so no key can make the signature pass.';
    if (signature === 'pass')
      return 'The signature matches this key. That shows who signed, not that the message is honest.';
    if (signature === 'fail') return `The signature fails. ${problem}`;
    return (
      problem ||
      'The signature is not checked yet. Anyone can write a matching body hash; only the key shows who did.'
    );
  }
</script>

<Section
  title="DKIM, checked here"
  remark={signatures.length > 0 ? undefined : 'There is no DKIM signature that can be checked.'}
>
  <Paged items={signatures} label="Signatures">
    {#snippet children(check: Signature)}
      {@const { recordName, bodyHash, signature, isMalformed } = check}
      {@const canPass = bodyHash === 'pass' && !isMalformed}
      <Card
        {reader}
        at={check.at}
        title={check.domain || 'No domain'}
        badge={bodyHash === 'pass' ? 'Body hash matches' : 'Body hash differs'}
        isWarned={!canPass || signature === 'fail'}
        facts={{
          Selector: check.selector,
          Method: `${check.algorithm}, ${check.canonicalization}`,
          Signs: check.signedHeaders.join(', '),
          'Leaves out': check.unsignedHeaders.join(', '),
          Expiry: check.expires?.slice(0, 10)
        }}
      >
        <p class={canPass ? signature : 'fail'} aria-live="polite">
          {revealControls(outcomeOf(check))}
        </p>
        {#if canPass}<KeyField {reader} {recordName} />{/if}
      </Card>
    {/snippet}
  </Paged>
</Section>

<style>
  .pass {
    color: var(--success);
  }
  .fail {
    color: var(--danger);
  }
</style>
