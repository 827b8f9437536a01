import { lastServersClaims, type Claim } from './claims.js';
import type { ByteLocation } from './findings.js';
import { asciiHost } from './hosts.js';
import type { Identity } from './identities.js';
import type { Signature } from './signatures.js';
import type { Sites } from './sites.js';

/** One of the domains that DMARC compares with that of From (RFC 7489 §3.1). */
export interface Alignment {
  readonly method: 'DKIM' | 'SPF';
  readonly domain: string;
  /** `strict` is the very domain of From, and `relaxed` one with the same owner. */
  readonly alignment: 'strict' | 'relaxed' | 'none';
  /** `verified` here with a key; `claimed` by the last server; `failed` by either; or `unchecked`. */
  readonly basis: 'verified' | 'claimed' | 'failed' | 'unchecked';
  readonly at: ByteLocation;
}

const PROPERTIES = { dkim: /header\.[di]=(\S+)/i, spf: /smtp\.mail(?:from)?=(\S+)/i };

/** What the last server says of DKIM or SPF, for each domain that it names. */
export function claimedDomains(
  claims: readonly Claim[],
  wanted: keyof typeof PROPERTIES
): { domain: string; result: string; at: ByteLocation }[] {
  return lastServersClaims(claims).flatMap(({ results, at }) =>
    results.flatMap(({ method, result, details }) => {
      const value = method === wanted ? PROPERTIES[wanted].exec(details)?.[1] : undefined;
      return value ? { domain: asciiHost(value.replace(/.*@|["<>]/g, '')), result, at } : [];
    })
  );
}

function basisOf(result: string | undefined): Alignment['basis'] {
  if (result === 'pass') return 'claimed';
  return result?.endsWith('fail') ? 'failed' : 'unchecked';
}

/** Empty without exactly one From address, since DMARC then has nothing to go by. */
export function alignmentsOf(
  identities: readonly Identity[],
  claims: readonly Claim[],
  signatures: readonly Signature[],
  sites: Sites
): Alignment[] {
  const authors = identities.filter(({ role }) => role === 'From');
  if (authors.length !== 1 || authors[0].domain === '') return [];
  const from = authors[0].domain;
  const alignmentOf = (domain: string): Alignment['alignment'] =>
    domain === from ? 'strict' : sites.isSame(domain, from) ? 'relaxed' : 'none';

  const dkimClaims = claimedDomains(claims, 'dkim');
  const named = identities.filter(({ role }) => role === 'DKIM signer');
  const signers = signatures.map(({ signature, at }, index): Alignment => {
    const { domain } = named[index];
    const claimed = dkimClaims.find((claim) => `.${claim.domain}`.endsWith(`.${domain}`));
    const bases = { pass: 'verified', fail: 'failed', 'no-key': basisOf(claimed?.result) } as const;
    return { method: 'DKIM', domain, alignment: alignmentOf(domain), basis: bases[signature], at };
  });
  const spfClaim = claimedDomains(claims, 'spf').at(0);
  const envelope =
    spfClaim ?? identities.find(({ role, domain }) => role === 'Return-Path' && domain);
  if (!envelope) return signers;
  const { domain, at } = envelope;
  const basis = basisOf(spfClaim?.result);
  return [...signers, { method: 'SPF', domain, alignment: alignmentOf(domain), basis, at }];
}
