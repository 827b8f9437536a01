import { invert, pow } from '@noble/curves/abstract/modular.js';
import { bitLen, bytesToNumberBE } from '@noble/curves/utils.js';
import { byteText, plainBytes } from '../../mime/basics/bytes.js';
import { hasWebCrypto } from '../basics/digest.js';
import { ProtectionError, unknownAlgorithm } from '../basics/protection-error.js';
import { STRONG_MODULUS_BITS } from '../basics/signature-check.js';
import { Element } from './asn1.js';
import { curveOf } from './curves.js';
import { HASHES, lookUp, paddingHashesOf, type ByOid, type Hash } from './hashes.js';

export const RSA = '1.2.840.113549.1.1.1';
export const ELLIPTIC_CURVE = '1.2.840.10045.2.1';
const RSA_PSS = '1.2.840.113549.1.1.10';
const DSA = '1.2.840.10040.4.1';
const DEFAULT_SALT_BYTES = 20n;

/** A key of any size can be sent, and the time of the arithmetic grows with its cube. */
const MAX_DSA_BITS = { p: 4096, q: 256 };

type Family = 'RSA' | 'ECDSA' | 'DSA';

const KEY_FAMILIES: ByOid<Family> = {
  [RSA]: 'RSA',
  [RSA_PSS]: 'RSA',
  [ELLIPTIC_CURVE]: 'ECDSA',
  [DSA]: 'DSA'
};

const ALGORITHMS: ByOid<readonly [Family, Hash?]> = {
  [RSA]: ['RSA'],
  [RSA_PSS]: ['RSA'],
  '1.2.840.113549.1.1.5': ['RSA', 'SHA-1'],
  '1.3.14.3.2.29': ['RSA', 'SHA-1'],
  '1.2.840.113549.1.1.11': ['RSA', 'SHA-256'],
  '1.2.840.113549.1.1.12': ['RSA', 'SHA-384'],
  '1.2.840.113549.1.1.13': ['RSA', 'SHA-512'],
  [ELLIPTIC_CURVE]: ['ECDSA'],
  '1.2.840.10045.4.1': ['ECDSA', 'SHA-1'],
  '1.2.840.10045.4.3.1': ['ECDSA', 'SHA-224'],
  '1.2.840.10045.4.3.2': ['ECDSA', 'SHA-256'],
  '1.2.840.10045.4.3.3': ['ECDSA', 'SHA-384'],
  '1.2.840.10045.4.3.4': ['ECDSA', 'SHA-512'],
  [DSA]: ['DSA'],
  '1.2.840.10040.4.3': ['DSA', 'SHA-1'],
  '2.16.840.1.101.3.4.3.1': ['DSA', 'SHA-224'],
  '2.16.840.1.101.3.4.3.2': ['DSA', 'SHA-256']
};

export interface Signed {
  readonly data: Uint8Array;
  readonly algorithm: Element;
  readonly signature: Uint8Array;
  /** For an algorithm that names no hash of its own. */
  readonly hash?: Hash;
}

function base64Url({ octets }: Element): string {
  return btoa(byteText(octets).replace(/^\0+/, ''))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
}

async function verifyRsa(key: Element, signed: Signed, usualHash?: Hash): Promise<boolean> {
  if (!hasWebCrypto())
    throw new ProtectionError('refused', 'RSA needs WebCrypto, which this page does not have.');
  const pss = signed.algorithm.at(0).oid === RSA_PSS ? signed.algorithm.at(1) : undefined;
  const { hash, maskHash } = pss ? paddingHashesOf(pss) : { hash: usualHash, maskHash: usualHash };
  if (hash !== maskHash) throw unknownAlgorithm('RSA-PSS with two different hashes');
  if (hash === undefined || hash === 'MD5' || hash === 'SHA-224')
    throw unknownAlgorithm(`RSA with ${hash ?? 'no hash'}`);
  const algorithm = {
    name: pss ? 'RSA-PSS' : 'RSASSA-PKCS1-v1_5',
    hash,
    saltLength: Number(pss?.tagged(2)?.at(0).integer ?? DEFAULT_SALT_BYTES)
  };
  // WebCrypto takes no SubjectPublicKeyInfo that is marked for PSS alone, but it takes the numbers.
  const numbers = Element.read(key.at(1).bits);
  const jwk = { kty: 'RSA', n: base64Url(numbers.at(0)), e: base64Url(numbers.at(1)) };
  const imported = await crypto.subtle.importKey('jwk', jwk, algorithm, false, ['verify']);
  const { signature, data } = signed;
  return crypto.subtle.verify(algorithm, imported, plainBytes(signature), plainBytes(data));
}

/** FIPS 186-4 §4.7 on @noble's arithmetic: neither WebCrypto nor a package of ours offers DSA. */
function verifyDsa(key: Element, signature: Uint8Array, digest: Uint8Array): boolean {
  if (key.at(0).children.length < 2) throw unknownAlgorithm('DSA with inherited parameters');
  const [p, q, g] = [0, 1, 2].map((index) => key.at(0, 1, index).integer);
  if (bitLen(p) > MAX_DSA_BITS.p || bitLen(q) > MAX_DSA_BITS.q)
    throw unknownAlgorithm('DSA with so large a key');
  const y = Element.read(key.at(1).bits).integer;
  const [r, s] = [0, 1].map((index) => Element.read(signature).at(index).integer);
  if (r <= 0n || r >= q || s <= 0n || s >= q) return false;
  const z = bytesToNumberBE(digest) >> BigInt(Math.max(0, digest.length * 8 - bitLen(q)));
  const w = invert(s, q);
  return ((pow(g, (z * w) % q, p) * pow(y % p, (r * w) % q, p)) % p) % q === r;
}

/** `key` is a SubjectPublicKeyInfo. Throws for an unknown algorithm and for damage. */
export async function verifySignature(key: Element, signed: Signed): Promise<boolean> {
  const [family, hash = signed.hash] = lookUp(ALGORITHMS, signed.algorithm.at(0).oid);
  if (family !== lookUp(KEY_FAMILIES, key.at(0, 0).oid)) return false;
  if (family === 'RSA') return verifyRsa(key, signed, hash);
  if (hash === undefined) return false;
  const digest = HASHES[hash](signed.data);
  if (family === 'DSA') return verifyDsa(key, signed.signature, digest);
  return curveOf(key.at(0, 1)).verify(signed.signature, digest, key.at(1).bits, {
    format: 'der',
    prehash: false,
    lowS: false
  });
}

export function weakAlgorithmsOf(key: Element, hash: Hash): string[] {
  const weak: string[] = hash === 'MD5' || hash === 'SHA-1' ? [hash] : [];
  const family = KEY_FAMILIES[key.at(0, 0).oid];
  if (family === 'DSA') weak.push(family);
  const bits = family === 'RSA' ? bitLen(Element.read(key.at(1).bits).at(0).integer) : Infinity;
  if (bits < STRONG_MODULUS_BITS) weak.push(`RSA-${bits}`);
  return weak;
}
