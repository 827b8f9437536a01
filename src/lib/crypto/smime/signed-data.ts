import { isSameBytes } from '../../mime/basics/bytes.js';
import { ProtectionError, asDamage } from '../basics/protection-error.js';
import {
  MAX_SIGNATURES,
  TOO_MANY_SIGNATURES,
  type SignatureCheck
} from '../basics/signature-check.js';
import { Tag, encodedAsSet, type Element } from './asn1.js';
import { Certificate } from './certificate.js';
import { HASHES, hashOf } from './hashes.js';
import type { SmimeKey } from './key-file.js';
import { trustOf } from './trust.js';
import { verifySignature, weakAlgorithmsOf } from './verify-signature.js';

const CONTENT_TYPE = '1.2.840.113549.1.9.3';
const MESSAGE_DIGEST = '1.2.840.113549.1.9.4';
const SIGNING_TIME = '1.2.840.113549.1.9.5';
/** A chain has three or four; reading each costs time. */
const MAX_CERTIFICATES = 64;

/** The fields of a SignerInfo (RFC 5652 §5.3). */
class Signer {
  readonly identifier: Element;
  readonly digestAlgorithm: Element;
  readonly attributes: Element | undefined;
  readonly algorithm: Element;
  readonly signature: Uint8Array;

  constructor(info: Element) {
    this.identifier = info.at(1);
    this.digestAlgorithm = info.at(2);
    this.attributes = info.at(3).tag === Tag.context ? info.at(3) : undefined;
    this.algorithm = info.at(this.attributes ? 4 : 3);
    this.signature = info.at(this.attributes ? 5 : 4).octets;
  }

  attribute(oid: string): Element | undefined {
    return this.attributes?.children.find((each) => each.at(0).oid === oid)?.at(1, 0);
  }

  async hasSigned(content: Uint8Array, type: string, { publicKey }: Certificate): Promise<boolean> {
    const { attributes, algorithm, signature } = this;
    const hash = hashOf(this.digestAlgorithm);
    if (attributes) {
      const digest = this.attribute(MESSAGE_DIGEST)?.octets;
      if (!digest || !isSameBytes(digest, HASHES[hash](content))) return false;
      if (this.attribute(CONTENT_TYPE)?.oid !== type) return false;
    }
    const data = attributes ? encodedAsSet(attributes) : content;
    return verifySignature(publicKey, { data, algorithm, signature, hash });
  }
}

function certificatesIn(signedData: Element): Certificate[] {
  return (signedData.tagged(0)?.children ?? []).slice(0, MAX_CERTIFICATES).flatMap((element) => {
    try {
      return new Certificate(element.encoded);
    } catch {
      // The signature does not cover this list, and may not need the one that cannot be read.
      return [];
    }
  });
}

export function uncheckable(error: unknown): SignatureCheck {
  const isUnsupported = error instanceof ProtectionError && error.failure !== 'damaged';
  return {
    status: isUnsupported ? 'no-key' : 'invalid',
    problem: asDamage(error, 'The signature').message
  };
}

async function checkSigner(
  signer: Signer,
  type: string,
  forms: readonly Uint8Array[],
  sent: readonly Certificate[],
  keys: readonly SmimeKey[]
): Promise<SignatureCheck> {
  const known = [...keys.flatMap((key) => key.certificate ?? []), ...sent];
  const certificate = known.find((each) => each.isNamedBy(signer.identifier));
  if (!certificate) return { status: 'no-key', problem: 'The certificate is missing.' };
  const facts = {
    owner: certificate.owner,
    isKeyFromMessage: sent.includes(certificate),
    signedAt: signer.attribute(SIGNING_TIME)?.date,
    weakAlgorithms: weakAlgorithmsOf(certificate.publicKey, hashOf(signer.digestAlgorithm))
  };
  for (const content of forms) {
    if (!(await signer.hasSigned(content, type, certificate))) continue;
    const given = keys.flatMap((key) => (key.isTrusted && key.certificate) || []);
    // A time that is no date would pass every comparison.
    const date = facts.signedAt?.getTime() ? facts.signedAt : new Date();
    const trust = await trustOf(certificate, known, given, date).catch((error: unknown) => ({
      problem: asDamage(error, 'A certificate').message
    }));
    return { status: 'valid', ...facts, ...trust };
  }
  return { status: 'invalid', ...facts };
}

/** One result for each signer. `forms` are the ways in which the content may have been signed. */
export async function checkSignedData(
  signedData: Element,
  forms: readonly Uint8Array[],
  keys: readonly SmimeKey[]
): Promise<SignatureCheck[]> {
  const checks: SignatureCheck[] = [];
  const signers = signedData.children.at(-1)?.children ?? [];
  if (signers.length === 0) return [{ status: 'invalid', problem: 'Nobody has signed it.' }];
  if (signers.length > MAX_SIGNATURES) return [TOO_MANY_SIGNATURES];
  const sent = certificatesIn(signedData);
  for (const info of signers) {
    try {
      checks.push(await checkSigner(new Signer(info), signedData.at(2, 0).oid, forms, sent, keys));
    } catch (error) {
      checks.push(uncheckable(error));
    }
  }
  return checks;
}
