import type { ECDSA } from '@noble/curves/abstract/weierstrass.js';
import { isSameBytes } from '../../mime/basics/bytes.js';
import { unknownAlgorithm } from '../basics/protection-error.js';
import { Element, Tag } from './asn1.js';
import type { Certificate } from './certificate.js';
import { curveOf } from './curves.js';
import { ELLIPTIC_CURVE, RSA } from './verify-signature.js';

export type PrivateKey =
  | { readonly kind: 'rsa'; readonly encoded: Uint8Array; readonly modulus: bigint }
  | { readonly kind: 'curve'; readonly curve: ECDSA; readonly secret: Uint8Array };

/** The version and the eight numbers of an RSAPrivateKey. */
const RSA_FIELDS = 9;

function rsaKey(key: Element): PrivateKey {
  if (key.children.length !== RSA_FIELDS) throw unknownAlgorithm('this kind of private key');
  return { kind: 'rsa', encoded: key.encoded, modulus: key.at(1).integer };
}

function curveKey(key: Element, parameters: Element): PrivateKey {
  const curve = curveOf(parameters);
  const { Fn } = curve.Point;
  // Some writers drop leading zeros, and others add one.
  const digits = key.at(1).octets.slice(-Fn.BYTES);
  const secret = new Uint8Array(Fn.BYTES);
  secret.set(digits, Fn.BYTES - digits.length);
  return { kind: 'curve', curve, secret };
}

/** Reads PKCS #8, PKCS #1 or SEC 1, which differ in their second field. */
export function readPrivateKey(key: Element): PrivateKey {
  const second = key.at(1);
  if (second.tag === Tag.integer) return rsaKey(key);
  if (second.tag === Tag.octets) return curveKey(key, key.at(2, 0));
  const { oid } = second.at(0);
  if (oid === RSA) return rsaKey(Element.read(key.at(2).octets));
  if (oid === ELLIPTIC_CURVE) return curveKey(Element.read(key.at(2).octets), second.at(1));
  throw unknownAlgorithm(oid);
}

export function isKeyOf(key: PrivateKey, { publicKey }: Certificate): boolean {
  const { oid } = publicKey.at(0, 0);
  const { bits } = publicKey.at(1);
  if (key.kind === 'rsa') return oid === RSA && Element.read(bits).at(0).integer === key.modulus;
  const isCompressed = bits[0] !== 4;
  return (
    oid === ELLIPTIC_CURVE && isSameBytes(key.curve.getPublicKey(key.secret, isCompressed), bits)
  );
}
