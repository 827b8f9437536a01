import { cbc, gcm } from '@noble/ciphers/aes.js';
import { concatBytes, plainBytes } from '../../mime/basics/bytes.js';
import { unknownAlgorithm } from '../basics/protection-error.js';
import type { Element } from './asn1.js';
import { lookUp, type ByOid } from './hashes.js';
import { decryptDes, decryptRc2 } from './old-algorithms.js';

export interface Cipher {
  readonly name: string;
  readonly keyLength: number;
  readonly isWeak?: boolean;
  /** Whether a change to the encrypted data is always noticed. */
  readonly hasIntegrity?: boolean;
  /** Throws for a wrong key or for damage, as far as the cipher can tell. */
  decrypt(
    key: Uint8Array,
    data: Uint8Array,
    authentication?: { tag: Uint8Array; attributes: Uint8Array }
  ): Uint8Array | Promise<Uint8Array>;
}

const FULL_TAG_BYTES = 16;
const MIN_TAG_BYTES = 12;

export function decryptAesCbc(key: Uint8Array, iv: Uint8Array, data: Uint8Array): Uint8Array {
  return cbc(key, iv).decrypt(data);
}

const aesCbc =
  (bits: number) =>
  (iv: Element): Cipher => ({
    name: `AES-${bits}-CBC`,
    keyLength: bits / 8,
    decrypt: (key, data) => decryptAesCbc(key, iv.octets, data)
  });

const aesGcm =
  (bits: number) =>
  (parameters: Element): Cipher => ({
    name: `AES-${bits}-GCM`,
    keyLength: bits / 8,
    hasIntegrity: true,
    async decrypt(key, data, authentication) {
      if (!authentication || authentication.tag.length < MIN_TAG_BYTES)
        throw new Error('The tag is missing or too short.');
      const { tag, attributes } = authentication;
      const iv = parameters.at(0).octets;
      const sealed = concatBytes([data, tag]);
      // @noble lacks short tags, and Chromium's WebCrypto lacks AES-192.
      if (tag.length === FULL_TAG_BYTES) return gcm(key, iv, attributes).decrypt(sealed);
      const { subtle } = crypto;
      const secret = await subtle.importKey('raw', plainBytes(key), 'AES-GCM', false, ['decrypt']);
      const algorithm = {
        name: 'AES-GCM',
        iv: plainBytes(iv),
        additionalData: plainBytes(attributes),
        tagLength: tag.length * 8
      };
      return new Uint8Array(await subtle.decrypt(algorithm, secret, sealed));
    }
  });

const des =
  (name: string, keyLength: number) =>
  (iv: Element): Cipher => ({
    name,
    keyLength,
    isWeak: true,
    decrypt: (key, data) => decryptDes(key, iv.octets, data)
  });

/** RFC 3370 §5.2 gives the size of the key as a "version". */
const RC2_BITS: Partial<Record<string, number>> = { 160: 40, 120: 64, 58: 128 };

function rc2(parameters: Element): Cipher {
  const bits = RC2_BITS[String(parameters.at(0).integer)];
  if (bits === undefined) throw unknownAlgorithm('RC2 with an unusual size of key');
  return {
    name: `RC2-${bits}`,
    keyLength: bits / 8,
    isWeak: true,
    decrypt: (key, data) => decryptRc2(key, parameters.at(1).octets, data, bits)
  };
}

const CIPHERS: ByOid<(parameters: Element) => Cipher> = {
  '2.16.840.1.101.3.4.1.2': aesCbc(128),
  '2.16.840.1.101.3.4.1.22': aesCbc(192),
  '2.16.840.1.101.3.4.1.42': aesCbc(256),
  '2.16.840.1.101.3.4.1.6': aesGcm(128),
  '2.16.840.1.101.3.4.1.26': aesGcm(192),
  '2.16.840.1.101.3.4.1.46': aesGcm(256),
  '1.2.840.113549.3.7': des('3DES', 24),
  '1.3.14.3.2.7': des('DES', 8),
  '1.2.840.113549.3.2': rc2
};

export function cipherOf(algorithm: Element): Cipher {
  return lookUp(CIPHERS, algorithm.at(0).oid)(algorithm.at(1));
}
