// The rules for mail that pkijs's path check leaves out. They can only refuse a path that it has passed.
import { byteText } from '../../mime/basics/bytes.js';
import { Tag, type Element } from './asn1.js';
import type { Certificate } from './certificate.js';

const KEY_USAGE = '2.5.29.15';
const ALTERNATIVE_NAMES = '2.5.29.17';
const BASIC_CONSTRAINTS = '2.5.29.19';
const NAME_CONSTRAINTS = '2.5.29.30';
const POLICIES = '2.5.29.32';
const EXTENDED_KEY_USAGE = '2.5.29.37';
const UNDERSTOOD = [KEY_USAGE, ALTERNATIVE_NAMES, BASIC_CONSTRAINTS, POLICIES, EXTENDED_KEY_USAGE];
const EMAIL_PURPOSES = ['1.3.6.1.5.5.7.3.4', '2.5.29.37.0'];
/** digitalSignature and nonRepudiation. */
const SIGNING_USAGE = 0xc0;
const RFC822_NAME = Tag.context + 1;

function isForEmail(certificate: Certificate): boolean {
  const purposes = certificate.extension(EXTENDED_KEY_USAGE)?.children;
  return purposes?.some(({ oid }) => EMAIL_PURPOSES.includes(oid)) ?? true;
}

export function maySign(certificate: Certificate): boolean {
  const { extensions = [] } = certificate.parsed;
  if (extensions.some(({ critical, extnID }) => critical && !UNDERSTOOD.includes(extnID)))
    return false;
  const usage = certificate.extension(KEY_USAGE)?.bits[0] ?? SIGNING_USAGE;
  return (usage & SIGNING_USAGE) !== 0 && isForEmail(certificate);
}

function mailConstraintsIn(subtrees: Element | undefined): string[] {
  return (subtrees?.children ?? [])
    .map((subtree) => subtree.at(0))
    .filter(({ tag }) => tag === RFC822_NAME)
    .map(({ octets }) => byteText(octets).toLowerCase());
}

/** RFC 5280 §4.2.1.10: a constraint is an address, a host, or with a dot in front the hosts under a domain. */
function isWithin(address: string, constraint: string): boolean {
  if (constraint.includes('@')) return address === constraint;
  return address.endsWith(/^[^.]/.test(constraint) ? `@${constraint}` : constraint);
}

/** pkijs is content with one permitted address of several, and ignores the constraints of a root. */
function mayName(issuer: Certificate, address: string): boolean {
  const constraints = issuer.extension(NAME_CONSTRAINTS);
  const permitted = mailConstraintsIn(constraints?.tagged(0));
  const excluded = mailConstraintsIn(constraints?.tagged(1));
  const matches = (constraint: string): boolean => isWithin(address.toLowerCase(), constraint);
  return (permitted.length === 0 || permitted.some(matches)) && !excluded.some(matches);
}

export function mayIssue(issuer: Certificate, signer: Certificate, issuersBelow: number): boolean {
  const most = issuer.extension(BASIC_CONSTRAINTS)?.children.find(({ tag }) => tag === Tag.integer);
  return (
    isForEmail(issuer) &&
    (most === undefined || issuersBelow <= most.integer) &&
    signer.owner.addresses.every((address) => mayName(issuer, address))
  );
}
