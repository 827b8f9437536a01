import type { ArcCheck } from '../crypto/dkim/arc.js';
import type { Alignment } from './alignment.js';
import { lastServersClaims, type Claim } from './claims.js';
import type { Identity } from './identities.js';
import type { Signature } from './signatures.js';

/** An inspection in a few plain sentences. */
export interface Gist {
  readonly sender: string;
  /** What speaks for that sender, or against. */
  readonly support: string;
  readonly unchecked: string;
}

interface Facts {
  readonly identities: readonly Identity[];
  readonly claims: readonly Claim[];
  readonly signatures: readonly Signature[];
  readonly alignments: readonly Alignment[];
  readonly arc: ArcCheck | undefined;
}

function senderOf({ identities }: Facts): string {
  const authors = identities
    .filter(({ role }) => role === 'From')
    .slice(0, 3)
    .map(({ name, address }) =>
      name ? `${address.slice(0, 200)} (“${name}”)` : address.slice(0, 200)
    );
  return authors.length > 0
    ? `It says that it is from ${authors.join(' and ')}.`
    : 'It names no sender.';
}

function* supportOf({ alignments, claims, signatures, arc }: Facts): Generator<string, void> {
  const aligned = alignments.filter(({ alignment }) => alignment !== 'none');
  const verified = aligned.find(({ basis }) => basis === 'verified');
  const claimed = aligned.find(({ basis }) => basis === 'claimed');
  const last = lastServersClaims(claims);
  const server = `The last server${last.at(0)?.server ? `, ${last[0].server ?? ''},` : ''}`;
  const dmarc = last.flatMap(({ results }) => results).find(({ method }) => method === 'dmarc');
  if (verified)
    yield `${verified.domain} signed it: its DKIM signature matches the key that you gave.`;
  if (dmarc?.result === 'fail') yield `${server} says that the domain in From did not pass DMARC.`;
  else if (dmarc?.result === 'pass') yield `${server} says that the domain in From passed DMARC.`;
  else if (claimed) yield `${server} says that ${claimed.domain} passed ${claimed.method}.`;
  else if (!verified) yield 'Nothing here confirms that. Anyone can write any From.';
  const signature = signatures.find(({ at }) => at === (verified ?? claimed)?.at);
  if (signature?.bodyHash === 'fail') yield 'The body is no longer the one that was signed.';
  else if (signature && (signature.unsignedBytes > 0 || signature.unsignedHeaders.includes('from')))
    yield 'The signature leaves out a From header or the end of the body.';
  const other = alignments.find(
    ({ alignment, basis }) => alignment === 'none' && (basis === 'verified' || basis === 'claimed')
  );
  if (other && !verified && !claimed)
    yield `What passed ${other.method} is another domain, ${other.domain}.`;
  if (arc?.status === 'pass') yield 'The forwarders’ ARC seals match the keys that you gave.';
}

function* uncheckedOf({ signatures, claims, arc }: Facts): Generator<string, void> {
  if (signatures.some(({ signature, bodyHash }) => signature === 'no-key' && bodyHash === 'pass'))
    yield 'A DKIM signature waits for its key, which you can paste below.';
  if (arc?.status === 'no-key') yield 'The ARC chain waits for its keys.';
  if (claims.length > 0) yield 'What servers say holds only if your own provider wrote it.';
  yield 'SPF and the domain’s DMARC policy need the network. No check tells who used an account, or whether they are honest.';
}

export function gistOf(facts: Facts): Gist {
  return {
    sender: senderOf(facts),
    support: [...supportOf(facts)].join(' '),
    unchecked: [...uncheckedOf(facts)].join(' ')
  };
}
