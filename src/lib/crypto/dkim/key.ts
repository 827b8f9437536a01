import { digest, type HashName } from '../basics/digest.js';
import { bytesTag, listTag, readTags, type Tags } from './tags.js';

export interface Algorithm {
  readonly keyType: 'rsa' | 'ed25519';
  readonly hash: HashName;
}

export interface Signed extends Algorithm {
  readonly data: Uint8Array<ArrayBuffer>;
  readonly signature: Uint8Array<ArrayBuffer>;
  /** Whether the i= tag names a subdomain of the signing domain. */
  readonly isForSubdomain: boolean;
}

export interface Verdict {
  readonly signature: 'pass' | 'fail' | 'no-key';
  readonly problem?: string | undefined;
}

/** RFC 8301 §3.2. */
const FEWEST_RSA_BITS = 1024;
const RSA = 'RSASSA-PKCS1-v1_5';

/** Takes the record itself, or what dig and nslookup print: quoted pieces with escaped semicolons. */
function recordOf(pasted: string): Tags {
  const pieces = Array.from(pasted.matchAll(/"([^"]*)"/g), ([, piece]) => piece);
  return readTags((pieces.length > 0 ? pieces.join('') : pasted).replaceAll('\\', '')).tags;
}

function derOf(tag: number, content: readonly number[]): number[] {
  const { length } = content;
  const size =
    length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length];
  return [tag, ...size, ...content];
}

/** RFC 6376 §3.6.1 asks for a bare RSAPublicKey, while its examples and most records wrap it. */
function asSubjectPublicKeyInfo(key: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  const [sequence, integer, bitString, objectId] = [0x30, 0x02, 0x03, 0x06];
  if (key[key[1] < 0x80 ? 2 : 2 + (key[1] & 0x7f)] !== integer) return key;
  const rsaEncryption = derOf(objectId, [0x2a, 0x86, 0x48, 0x86, 0xf7, 0x0d, 1, 1, 1]);
  const algorithm = derOf(sequence, [...rsaEncryption, 0x05, 0]);
  return Uint8Array.from(derOf(sequence, [...algorithm, ...derOf(bitString, [0, ...key])]));
}

function problemOfRecord(record: Tags, signed: Signed): string | undefined {
  if (!record.has('p') || (record.get('v') ?? 'DKIM1') !== 'DKIM1')
    return 'This is not a DKIM key record, which has v=DKIM1 and a p= tag.';
  if (record.get('p') === '') return 'The domain has withdrawn this key: its p= tag is empty.';
  if ((record.get('k')?.toLowerCase() ?? 'rsa') !== signed.keyType)
    return `The signature needs an ${signed.keyType} key, and the record has another kind.`;
  if (listTag(record, 'h')?.includes(signed.hash.replace('SHA-', 'sha')) === false)
    return `The record does not allow ${signed.hash}.`;
  if (listTag(record, 's')?.some((service) => service === '*' || service === 'email') === false)
    return 'The record says that its key is not for mail.';
  if (signed.isForSubdomain && listTag(record, 't')?.includes('s'))
    return 'The record does not let its key sign for subdomains.';
  return undefined;
}

async function problemOfSignature(record: Tags, signed: Signed): Promise<string | undefined> {
  const { subtle } = crypto;
  const { keyType, hash, signature, data } = signed;
  const bytes = bytesTag(record, 'p');
  let isValid: boolean;
  if (keyType === 'ed25519') {
    const key = await subtle.importKey('raw', bytes, 'Ed25519', false, ['verify']);
    // RFC 8463 §3: what is signed is the hash.
    isValid = await subtle.verify('Ed25519', key, signature, await digest(hash, data));
  } else {
    const info = asSubjectPublicKeyInfo(bytes);
    const key = await subtle.importKey('spki', info, { name: RSA, hash }, false, ['verify']);
    const bits = (key.algorithm as { modulusLength?: number }).modulusLength ?? 0;
    if (bits < FEWEST_RSA_BITS) return `The key has only ${bits} bits, so anyone could forge it.`;
    isValid = await subtle.verify(RSA, key, signature, data);
  }
  return isValid
    ? undefined
    : 'A signed header has changed, or this is not the key that it was signed with.';
}

export async function verifyWithRecord(pasted: string, signed: Signed): Promise<Verdict> {
  const record = recordOf(pasted);
  try {
    const problem = problemOfRecord(record, signed) ?? (await problemOfSignature(record, signed));
    return { signature: problem === undefined ? 'pass' : 'fail', problem };
  } catch (error) {
    return error instanceof Error && error.name === 'NotSupportedError'
      ? { signature: 'no-key', problem: `This browser cannot use ${signed.keyType} keys.` }
      : {
          signature: 'fail',
          problem: 'The p= tag is not a usable key; part of it may be missing.'
        };
  }
}
