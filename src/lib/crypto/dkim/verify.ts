import { checkMessage, checkString, wrongArgument } from '../../mime/basics/arguments.js';
import { cite } from '../../mime/basics/defects.js';
import { readOptions } from '../../mime/basics/options.js';
import type { Message } from '../../mime/message/message.js';
import { verifyWithRecord, type Algorithm, type Verdict } from './key.js';
import type { DkimSignature } from './signed-headers.js';
import { SignedMessage } from './signed-message.js';
import { bytesTag, listTag, type Tags } from './tags.js';

/** TXT records by their DNS name, `selector._domainkey.domain`. */
export type DkimKeys = Readonly<Record<string, string>>;

/** What became of one DKIM-Signature header. */
export interface DkimResult {
  readonly domain: string;
  readonly selector: string;
  readonly bodyHash: 'pass' | 'fail';
  /** Passes only if the body hash does too. */
  readonly signature: 'pass' | 'fail' | 'no-key';
}

/** A `DkimResult` with what the signature covers and why it failed. */
export interface DkimCheck extends DkimResult {
  readonly recordName: string;
  readonly algorithm: string;
  readonly canonicalization: string;
  readonly signedHeaders: readonly string[];
  /** Headers that readers go by, of which the message has one that is not signed. */
  readonly unsignedHeaders: readonly string[];
  /** Bytes of the body after those that l= signs. */
  readonly unsignedBytes: number;
  /** The x= tag as an ISO 8601 time. It is not enforced, since saved mail outlives it. */
  readonly expires: string | undefined;
  /** Whether the header breaks the rules of DKIM, so that no key could make it pass. */
  readonly isMalformed: boolean;
  readonly problem: string | undefined;
}

/** Each signature costs a pass over the body, so a message of many cannot keep a reader busy. */
export const MAX_SIGNATURES = 20;

const ALGORITHMS = new Map<string, Algorithm>([
  ['rsa-sha256', { keyType: 'rsa', hash: 'SHA-256' }],
  ['rsa-sha1', { keyType: 'rsa', hash: 'SHA-1' }],
  ['ed25519-sha256', { keyType: 'ed25519', hash: 'SHA-256' }]
]);
const SHOWN_HEADERS = ['from', 'to', 'cc', 'reply-to', 'subject', 'date', 'content-type'];

const lowerTag = (tags: Tags, name: string): string => tags.get(name)?.toLowerCase() ?? '';

export const algorithmOf = (tags: Tags): Algorithm | undefined =>
  ALGORITHMS.get(lowerTag(tags, 'a'));

export const recordNameOf = (tags: Tags): string =>
  `${lowerTag(tags, 's')}._domainkey.${lowerTag(tags, 'd')}`;

export function recordsOf(keys: DkimKeys): Map<string, string> {
  return new Map(
    Object.entries(keys).map(([name, record]) => [
      name.toLowerCase().replace(/\.$/, ''),
      record.trim()
    ])
  );
}

function identityDomainOf(tags: Tags): string {
  // RFC 6376 §3.5: i= is in dkim-quoted-printable.
  const identity = (lowerTag(tags, 'i') || lowerTag(tags, 'd'))
    .replace(/=([\da-f]{2})/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    .toLowerCase();
  return identity.slice(identity.lastIndexOf('@') + 1);
}

/** RFC 6376 §6.1.1. */
function faultOf(tags: Tags, repeated: string | undefined): string | undefined {
  const missing = ['v', 'a', 'b', 'bh', 'd', 'h', 's'].find((name) => !tags.get(name));
  if (missing) return `It has no ${missing}= tag.`;
  if (repeated) return `It has the tag ${cite(repeated)} twice.`;
  if (tags.get('v') !== '1') return 'Its version is not 1.';
  if (!ALGORITHMS.has(lowerTag(tags, 'a'))) return 'Its algorithm is not known.';
  if (!/^(?:(?:simple|relaxed)(?:\/(?:simple|relaxed))?)?$/.test(lowerTag(tags, 'c')))
    return 'Its canonicalization is not known.';
  if (!/^\d+$/.test(tags.get('l') ?? '0')) return 'Its l= tag is not a number.';
  if (!listTag(tags, 'h')?.includes('from')) return 'It does not sign From.';
  if (!`.${identityDomainOf(tags)}`.endsWith(`.${lowerTag(tags, 'd')}`))
    return 'Its i= tag is outside the signing domain.';
  return undefined;
}

function expiryOf(tags: Tags): string | undefined {
  const seconds = tags.get('x') ?? '';
  return /^\d{1,11}$/.test(seconds) ? new Date(Number(seconds) * 1000).toISOString() : undefined;
}

async function checkOne(
  message: SignedMessage,
  signature: DkimSignature,
  records: ReadonlyMap<string, string>
): Promise<DkimCheck> {
  const { tags, repeatedTag, headerForm, bodyForm: form, names: signedHeaders, length } = signature;
  const [domain, selector] = [tags.get('d') ?? '', tags.get('s') ?? ''];
  const recordName = recordNameOf(tags);
  const algorithm = algorithmOf(tags);
  const unsignedBytes =
    algorithm &&
    (await message.matchBody({ form, hash: algorithm.hash, length }, bytesTag(tags, 'bh')));

  const fault = faultOf(tags, repeatedTag);
  const record = records.get(recordName);
  let verdict: Verdict = { signature: record ? 'fail' : 'no-key', problem: fault };
  if (record && algorithm && !fault && unsignedBytes !== undefined) {
    verdict = await verifyWithRecord(record, {
      ...algorithm,
      data: message.signedData(signature),
      signature: bytesTag(tags, 'b'),
      isForSubdomain: identityDomainOf(tags) !== domain.toLowerCase()
    });
  }
  return {
    domain,
    selector,
    bodyHash: unsignedBytes === undefined ? 'fail' : 'pass',
    signature: verdict.signature,
    problem: verdict.problem,
    isMalformed: fault !== undefined,
    recordName,
    algorithm: lowerTag(tags, 'a'),
    canonicalization: `${headerForm}/${form}`,
    signedHeaders: [...new Set(signedHeaders)],
    unsignedHeaders: SHOWN_HEADERS.filter(
      (name) =>
        message.headers.countOf(name) > signedHeaders.filter((signed) => signed === name).length
    ),
    unsignedBytes: unsignedBytes ?? 0,
    expires: expiryOf(tags)
  };
}

export async function checkDkim(message: Message, keys: DkimKeys): Promise<DkimCheck[]> {
  if (!message.has('DKIM-Signature')) return [];
  const signed = new SignedMessage(message);
  const records = recordsOf(keys);
  const checks: DkimCheck[] = [];
  for (const signature of signed.headers.signatures(MAX_SIGNATURES))
    checks.push(await checkOne(signed, signature, records));
  return checks;
}

export function checkDkimKeys(keys: unknown, where: string): asserts keys is DkimKeys {
  const wanted = 'keys as an object of TXT records, each one string under its DNS name';
  if (Object.prototype.toString.call(keys) !== '[object Object]')
    throw wrongArgument(where, wanted, keys);
  for (const record of Object.values(keys as object)) checkString(record, where, wanted);
}

/** Checks each DKIM signature, top first: its body hash always, and the rest if `keys` has its record. */
export async function verifyDkim(message: Message, keys?: DkimKeys): Promise<DkimResult[]> {
  checkMessage(message, 'verifyDkim');
  const records = readOptions(keys, 'verifyDkim', {}, arguments.length);
  checkDkimKeys(records, 'verifyDkim');
  const checks = await checkDkim(message, records);
  return checks.map(({ domain, selector, bodyHash, signature }) => ({
    domain,
    selector,
    bodyHash,
    signature
  }));
}
