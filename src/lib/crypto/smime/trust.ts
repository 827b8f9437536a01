import { CertificateChainValidationEngine, type Certificate as PkiCertificate } from 'pkijs';
import { isSameBytes, textBytes } from '../../mime/basics/bytes.js';
import type { SignatureCheck } from '../basics/signature-check.js';
import { Certificate } from './certificate.js';
import { EMAIL_ROOTS, EMAIL_ROOTS_DATE } from './email-roots.js';
import { mayIssue, maySign } from './permissions.js';
import { verifySignature } from './verify-signature.js';

/** Certificates that name each other as issuers can be tried in very many orders. */
const MAX_ISSUER_CHECKS = 64;
/** pkijs's code for a certificate outside its dates. */
const OUT_OF_DATE = 8;

let mozillaRoots: Certificate[] | undefined;

/** pkijs builds and checks the path. It is told who signed what, since it lacks DSA and brainpool. */
async function checkPath(
  signer: Certificate,
  others: readonly Certificate[],
  roots: readonly Certificate[],
  date: Date
): Promise<{ path: Certificate[] } | { code: number }> {
  const byParsed = new Map([signer, ...others, ...roots].map((each) => [each.parsed, each]));
  const visited = new Set([signer]);
  let checks = 0;

  async function issuersAmong(
    candidates: readonly Certificate[],
    { parsed, signed }: Certificate
  ): Promise<Certificate[]> {
    const issuers: Certificate[] = [];
    for (const candidate of candidates) {
      if (visited.has(candidate) || !parsed.issuer.isEqual(candidate.parsed.subject)) continue;
      if (++checks > MAX_ISSUER_CHECKS) break;
      if (await verifySignature(candidate.publicKey, signed).catch(() => false))
        issuers.push(candidate);
    }
    return issuers;
  }

  async function findIssuer(parsed: PkiCertificate): Promise<PkiCertificate[]> {
    const certificate = byParsed.get(parsed) ?? signer;
    visited.add(certificate);
    let issuers = await issuersAmong(roots, certificate);
    if (issuers.length === 0) issuers = await issuersAmong(others, certificate);
    // An empty answer would end the whole search, and this ends only one branch of it.
    return issuers.length > 0 ? issuers.map((issuer) => issuer.parsed) : [parsed];
  }

  const { result, resultCode, certificatePath } = await new CertificateChainValidationEngine({
    trustedCerts: roots.map((root) => root.parsed),
    certs: [signer.parsed],
    checkDate: date,
    findIssuer
  }).verify();
  const path = certificatePath?.flatMap((parsed) => byParsed.get(parsed) ?? []) ?? [];
  return result && path[0] === signer ? { path } : { code: resultCode };
}

/** Whether the user or Mozilla vouched for a signer's certificate at `date`. Revocation is not checked. */
export async function trustOf(
  signer: Certificate,
  others: readonly Certificate[],
  given: readonly Certificate[],
  date: Date
): Promise<Pick<SignatureCheck, 'trustedBy' | 'problem'>> {
  if (!maySign(signer)) return { problem: 'The certificate is not for signing mail.' };
  if (date < signer.parsed.notBefore.value || date > signer.parsed.notAfter.value)
    return { problem: 'The certificate was not valid at the time of signing.' };
  if (given.some(({ encoded }) => isSameBytes(encoded, signer.encoded)))
    return { trustedBy: 'user' };

  mozillaRoots ??= EMAIL_ROOTS.map((root) => new Certificate(textBytes(atob(root))));
  const found = await checkPath(signer, others, [...given, ...mozillaRoots], date);
  if ('code' in found)
    return {
      problem:
        found.code === OUT_OF_DATE
          ? 'The certificate of an issuer was not valid at the time of signing.'
          : `No valid chain leads to a certificate that you gave, or to Mozilla's email roots of ${EMAIL_ROOTS_DATE}.`
    };
  const issuers = found.path.slice(1);
  if (!issuers.every((issuer, below) => mayIssue(issuer, signer, below)))
    return { problem: 'An issuer was not allowed to issue this certificate.' };
  return { trustedBy: issuers.some((issuer) => given.includes(issuer)) ? 'user' : 'mozilla' };
}
