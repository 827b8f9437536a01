import { aeskw } from '@noble/ciphers/aes.js';
import { Constructed, OctetString, Sequence, fromBER } from 'asn1js';
import { RelativeDistinguishedNames } from 'pkijs';
import { NO_BYTES, concatBytes, hexText, plainBytes } from '../../mime/basics/bytes.js';
import { unknownAlgorithm } from '../basics/protection-error.js';
import { Tag, type Element } from './asn1.js';
import { keyIdOf, nameText, type Certificate } from './certificate.js';
import { HASHES, lookUp, paddingHashesOf, type ByOid, type Hash } from './hashes.js';
import { decryptRsa } from './old-algorithms.js';
import type { PrivateKey } from './private-key.js';
import { RSA } from './verify-signature.js';

/** One copy of the content's key, encrypted for someone. */
export interface Recipient {
  readonly identifier: Element;
  /** Throws if the key is not the right one. */
  unwrap(key: PrivateKey): Uint8Array;
}

const RSA_OAEP = '1.2.840.113549.1.1.7';
const CONTEXT_CLASS = 3;

/** RFC 5753 §7.1.4. The curves here have a cofactor of 1, so its two kinds of ECDH are the same. */
const AGREEMENTS: ByOid<Hash> = {
  '1.3.133.16.840.63.0.2': 'SHA-1',
  '1.3.133.16.840.63.0.3': 'SHA-1',
  '1.3.132.1.11.0': 'SHA-224',
  '1.3.132.1.11.1': 'SHA-256',
  '1.3.132.1.11.2': 'SHA-384',
  '1.3.132.1.11.3': 'SHA-512',
  '1.3.132.1.14.0': 'SHA-224',
  '1.3.132.1.14.1': 'SHA-256',
  '1.3.132.1.14.2': 'SHA-384',
  '1.3.132.1.14.3': 'SHA-512'
};

const WRAPPING_KEY_BYTES: ByOid<number> = {
  '2.16.840.1.101.3.4.1.5': 16,
  '2.16.840.1.101.3.4.1.25': 24,
  '2.16.840.1.101.3.4.1.45': 32
};

function unwrapTransported(info: Element, key: PrivateKey): Uint8Array {
  if (key.kind !== 'rsa') throw new Error('The key is of another kind.');
  const { oid } = info.at(2, 0);
  const data = info.at(3).octets;
  if (oid === RSA) return decryptRsa(key.encoded, data);
  if (oid !== RSA_OAEP) throw unknownAlgorithm(oid);
  const parameters = info.at(2).children.at(1);
  const label = parameters?.tagged(2)?.at(0, 1).octets ?? NO_BYTES;
  return decryptRsa(key.encoded, data, { ...paddingHashesOf(parameters), label });
}

const uint32 = (value: number): Uint8Array => Uint8Array.of(0, 0, value >> 8, value & 0xff);

/** ECC-CMS-SharedInfo (RFC 5753 §7.2). */
function sharedInfoOf(wrap: Element, userBytes: Uint8Array | undefined, bits: number): Uint8Array {
  const tagged = (tagNumber: number, bytes: Uint8Array): Constructed =>
    new Constructed({
      idBlock: { tagClass: CONTEXT_CLASS, tagNumber },
      value: [new OctetString({ valueHex: plainBytes(bytes) })]
    });
  const value = [
    fromBER(wrap.encoded).result,
    ...(userBytes ? [tagged(0, userBytes)] : []),
    tagged(2, uint32(bits))
  ];
  return new Uint8Array(new Sequence({ value }).toBER());
}

function unwrapAgreed(info: Element, wrapped: Uint8Array, key: PrivateKey): Uint8Array {
  if (key.kind !== 'curve') throw new Error('The key is of another kind.');
  const algorithm = info.at(-2);
  const hash = HASHES[lookUp(AGREEMENTS, algorithm.at(0).oid)];
  const length = lookUp(WRAPPING_KEY_BYTES, algorithm.at(1, 0).oid);
  const secret = key.curve.getSharedSecret(key.secret, info.at(1, 0, 1).bits).subarray(1);
  const shared = sharedInfoOf(algorithm.at(1), info.tagged(1)?.octets, length * 8);
  // Two blocks of the shortest hash are enough for the longest key.
  const blocks = [1, 2].map((counter) => hash(concatBytes([secret, uint32(counter), shared])));
  return aeskw(concatBytes(blocks).subarray(0, length)).decrypt(wrapped);
}

/** Those who hold a key pair (RFC 5652 §6.2.1 and §6.2.2). */
export function recipientsOf(infos: Element): Recipient[] {
  return infos.children.flatMap((info): Recipient[] => {
    if (info.tag === Tag.sequence)
      return [{ identifier: info.at(1), unwrap: (key) => unwrapTransported(info, key) }];
    if (info.tag !== Tag.context + 1) return [];
    return info.at(-1).children.map((entry) => ({
      identifier: entry.at(0),
      unwrap: (key) => unwrapAgreed(info, entry.at(1).octets, key)
    }));
  });
}

/** A message names only the certificate, so an address is known only if that was given. */
export function describeRecipient(
  { identifier }: Recipient,
  certificates: readonly Certificate[]
): string {
  const owner = certificates.find((each) => each.isNamedBy(identifier))?.owner;
  const prefix = owner ? `${owner.addresses.at(0) ?? owner.name}, ` : '';
  if (identifier.tag !== Tag.sequence)
    return `${prefix}the certificate with the key identifier ${hexText(keyIdOf(identifier))}`;
  const issuer = RelativeDistinguishedNames.fromBER(plainBytes(identifier.at(0).encoded));
  return `${prefix}certificate ${hexText(identifier.at(1).octets)} issued by ${nameText(issuer)}`;
}
