import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js';
import { unknownAlgorithm } from '../basics/protection-error.js';
import type { Element } from './asn1.js';

export const HASHES = {
  MD5: md5,
  'SHA-1': sha1,
  'SHA-224': sha224,
  'SHA-256': sha256,
  'SHA-384': sha384,
  'SHA-512': sha512
};

export type Hash = keyof typeof HASHES;

/** A table by object identifier. */
export type ByOid<Value> = Readonly<Partial<Record<string, Value>>>;

export function lookUp<Value>(table: ByOid<Value>, oid: string): Value {
  const value = table[oid];
  if (value === undefined) throw unknownAlgorithm(oid);
  return value;
}

const DIGESTS: ByOid<Hash> = {
  '1.2.840.113549.2.5': 'MD5',
  '1.3.14.3.2.26': 'SHA-1',
  '2.16.840.1.101.3.4.2.4': 'SHA-224',
  '2.16.840.1.101.3.4.2.1': 'SHA-256',
  '2.16.840.1.101.3.4.2.2': 'SHA-384',
  '2.16.840.1.101.3.4.2.3': 'SHA-512'
};

export function hashOf(algorithm: Element): Hash {
  return lookUp(DIGESTS, algorithm.at(0).oid);
}

/** PSS and OAEP name a hash and a mask hash in the same way, each SHA-1 by default (RFC 4055). */
export function paddingHashesOf(parameters: Element | undefined): { hash: Hash; maskHash: Hash } {
  const hash = parameters?.tagged(0)?.at(0);
  const mask = parameters?.tagged(1)?.at(0, 1);
  return { hash: hash ? hashOf(hash) : 'SHA-1', maskHash: mask ? hashOf(mask) : 'SHA-1' };
}
