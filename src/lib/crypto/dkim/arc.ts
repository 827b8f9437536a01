import { textBytes } from '../../mime/basics/bytes.js';
import type { Message } from '../../mime/message/message.js';
import { canonicalHeader } from './canonical.js';
import { verifyWithRecord } from './key.js';
import { readSignature, type DkimSignature } from './signed-headers.js';
import { SignedMessage, withoutOwnSignature } from './signed-message.js';
import { bytesTag, readTags } from './tags.js';
import { algorithmOf, recordNameOf, recordsOf, type DkimKeys } from './verify.js';

/** What became of the seals that forwarders have put on a message (RFC 8617). */
export interface ArcCheck {
  /** It passes only if every seal does, and the last forwarder's signature of the message. */
  readonly status: 'pass' | 'fail' | 'no-key';
  readonly problem: string | undefined;
  /** Their domains, from the first forwarder to the last. */
  readonly sealers: readonly string[];
  /** The DNS names of the keys that it needs. */
  readonly recordNames: readonly string[];
}

/** One forwarder's three headers. */
interface ArcSet {
  readonly results: string;
  readonly signature: DkimSignature;
  readonly seal: DkimSignature;
}

/** RFC 8617 §4.2.1. */
const MAX_SETS = 50;
const NAMES = ['arc-authentication-results', 'arc-message-signature', 'arc-seal'];

const instanceOf = (field: string): number =>
  Number(readTags(field.slice(field.indexOf(':') + 1)).tags.get('i'));

/** RFC 8617 §5.2, steps 1 to 3. A string says what is wrong. */
function setsOf(message: SignedMessage): ArcSet[] | string {
  const kinds = NAMES.map((name) => message.headers.named(name));
  const count = Math.max(...kinds.map(({ length }) => length));
  if (count > MAX_SETS) return `It has more than ${MAX_SETS} forwarders.`;
  const sets: ArcSet[] = [];
  for (let instance = 1; instance <= count; instance++) {
    const fields = kinds.map((all) => all.filter((field) => instanceOf(field) === instance));
    if (fields.some(({ length }) => length !== 1))
      return `Forwarder ${instance} does not have exactly one of each of the three headers.`;
    const [[results], [signature], [seal]] = fields;
    const set = { results, signature: readSignature(signature), seal: readSignature(seal) };
    const verdict = set.seal.tags.get('cv')?.toLowerCase();
    if (verdict === 'fail') return `Forwarder ${instance} found the chain before it broken.`;
    if (verdict !== (instance === 1 ? 'none' : 'pass') || set.seal.tags.has('h'))
      return `The seal of forwarder ${instance} breaks the rules of ARC.`;
    if (!algorithmOf(set.seal.tags) || !algorithmOf(set.signature.tags))
      return `The algorithm of forwarder ${instance} is not known.`;
    sets.push(set);
  }
  return sets;
}

/** RFC 8617 §5.1.1: all the sets up to its own, in relaxed form, and itself without its b= value. */
function sealedData(sets: readonly ArcSet[]): Uint8Array<ArrayBuffer> {
  const lines = sets
    .flatMap(({ results, signature, seal }) => [results, signature.field, seal.field])
    .map((field) => canonicalHeader(field, 'relaxed'));
  const own = withoutOwnSignature(lines.pop() ?? '');
  return new Uint8Array(textBytes([...lines, own].join('\r\n')));
}

/** Undefined for a message without ARC headers. */
export async function checkArc(message: Message, keys: DkimKeys): Promise<ArcCheck | undefined> {
  if (!NAMES.some((name) => message.has(name))) return undefined;
  const signed = new SignedMessage(message);
  const sets = setsOf(signed);
  if (typeof sets === 'string')
    return { status: 'fail', problem: sets, sealers: [], recordNames: [] };
  const last = sets[sets.length - 1].signature;
  const claims = [
    { name: 'The last forwarder’s signature', tags: last.tags, data: signed.signedData(last) },
    ...sets.map(({ seal }, at) => ({
      name: `The seal of forwarder ${at + 1}`,
      tags: seal.tags,
      data: sealedData(sets.slice(0, at + 1))
    }))
  ];
  const chain = {
    sealers: sets.map(({ seal }) => seal.tags.get('d') ?? ''),
    recordNames: [...new Set(claims.map(({ tags }) => recordNameOf(tags)))]
  };
  const rule = {
    form: last.bodyForm,
    hash: algorithmOf(last.tags)?.hash ?? 'SHA-256',
    length: last.length
  };
  const unsignedBytes = await signed.matchBody(rule, bytesTag(last.tags, 'bh'));
  if (unsignedBytes !== 0)
    return {
      ...chain,
      status: 'fail',
      problem: 'The body is not the one that the last forwarder signed.'
    };

  const records = recordsOf(keys);
  let status: ArcCheck['status'] = 'pass';
  for (const { name, tags, data } of claims) {
    const record = records.get(recordNameOf(tags));
    const algorithm = algorithmOf(tags);
    const signature = bytesTag(tags, 'b');
    const verdict =
      record && algorithm
        ? await verifyWithRecord(record, { ...algorithm, data, signature, isForSubdomain: false })
        : undefined;
    if (verdict?.signature === 'fail')
      return { ...chain, status: 'fail', problem: `${name} fails. ${verdict.problem ?? ''}` };
    if (verdict?.signature !== 'pass') status = 'no-key';
  }
  return { ...chain, status, problem: undefined };
}
