import type { ECDSA } from '@noble/curves/abstract/weierstrass.js';
import { brainpoolP256r1, brainpoolP384r1, brainpoolP512r1 } from '@noble/curves/misc.js';
import { p256, p384, p521 } from '@noble/curves/nist.js';
import { unknownAlgorithm } from '../basics/protection-error.js';
import { Tag, type Element } from './asn1.js';
import { lookUp, type ByOid } from './hashes.js';

const CURVES: ByOid<ECDSA> = {
  '1.2.840.10045.3.1.7': p256,
  '1.3.132.0.34': p384,
  '1.3.132.0.35': p521,
  '1.3.36.3.3.2.8.1.1.7': brainpoolP256r1,
  '1.3.36.3.3.2.8.1.1.11': brainpoolP384r1,
  '1.3.36.3.3.2.8.1.1.13': brainpoolP512r1
};

export function curveOf(parameters: Element): ECDSA {
  if (parameters.tag !== Tag.oid) throw unknownAlgorithm('a curve without a name');
  return lookUp(CURVES, parameters.oid);
}
