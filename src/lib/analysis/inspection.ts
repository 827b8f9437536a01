import { LimitError } from '../mime/basics/limits.js';
import type { Message } from '../mime/message/message.js';
import { Contents } from '../reading/contents.js';
import { hasWebCrypto } from '../crypto/basics/digest.js';
import type { ArcCheck } from '../crypto/dkim/arc.js';
import type { DkimKeys } from '../crypto/dkim/verify.js';
import { dateOf, mailboxesOf, subjectOf } from '../reading/summary.js';
import { FindingCollector, note, warning, type ByteLocation, type Finding } from './findings.js';
import { alignmentsOf, claimedDomains, type Alignment } from './alignment.js';
import { judgeClaims, readClaims, type Claim } from './claims.js';
import { checkConformance, lineEndingOf } from './conformance.js';
import { ENDING_NAMES } from '../mime/basics/lines.js';
import { inspectFiles, type InspectedFile } from './files.js';
import { gistOf, type Gist } from './gist.js';
import { domainOf, hostsNamedIn } from './hosts.js';
import {
  findIdentities,
  judgeIdentities,
  type FoundIdentity,
  type Identity
} from './identities.js';
import { hostsOfLead } from './link-remarks.js';
import { findLinks, judgeLinks, type Link } from './links.js';
import { traceRoute, type Hop } from './route.js';
import { checkChain, checkSignatures, type Signature } from './signatures.js';
import { Sites, type LookUpHosts, type Parties } from './sites.js';
import { explainSpamFilters } from './spam-filters.js';

/** The facts about a message, as plain values. No finding does not mean that it is safe. */
export interface Inspection {
  readonly subject: string;
  /** The Date header in ISO 8601. */
  readonly date: string | undefined;
  readonly lineEnding: 'CRLF' | 'LF' | 'CR';
  readonly gist: Gist;
  /** Warnings first. */
  readonly findings: readonly Finding[];
  /** Oldest first. */
  readonly route: readonly Hop[];
  readonly identities: readonly Identity[];
  readonly claims: readonly Claim[];
  readonly signatures: readonly Signature[];
  readonly alignments: readonly Alignment[];
  /** Undefined without ARC headers. */
  readonly arc: (ArcCheck & { readonly at: ByteLocation }) | undefined;
  readonly links: readonly Link[];
  readonly files: readonly InspectedFile[];
}

export interface InspectionMeans {
  readonly keys: DkimKeys;
  readonly lookUp: LookUpHosts;
  /** Whether the message was made here from another format. */
  readonly isConverted?: boolean;
  /** For a caller that wants only the findings, and soon. */
  readonly skipsHashes?: boolean;
}

/** The headers are still worth inspecting when something packed in the body is past a limit. */
function contentsOf(collector: FindingCollector): Contents | undefined {
  try {
    return new Contents(collector.message, {});
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    collector.add(
      'attachments',
      collector.locate(collector.message),
      warning('limit', `Links and files are not looked at. ${error.message}`)
    );
    return undefined;
  }
}

function partiesOf(message: Message, identities: readonly FoundIdentity[]): Parties {
  const readers = ['to', 'cc'].flatMap((name) => mailboxesOf(message, name));
  return {
    senders: identities.map(({ domain }) => domain),
    readers: readers.map(({ address }) => domainOf(address))
  };
}

export async function inspectWith(
  message: Message,
  { keys, lookUp, isConverted = false, skipsHashes = false }: InspectionMeans
): Promise<Inspection> {
  const collector = new FindingCollector(message);
  const contents = contentsOf(collector);
  const foundIdentities = findIdentities(collector);
  const foundLinks = contents ? findLinks(collector, contents) : [];
  const claims = readClaims(collector);
  const hosts = [
    ...foundIdentities.flatMap(({ name }) => hostsNamedIn(name)),
    ...foundLinks.flatMap(hostsOfLead),
    ...claimedDomains(claims, 'spf').map(({ domain }) => domain)
  ];
  const sites = await Sites.of(hosts, partiesOf(message, foundIdentities), lookUp);
  if (!hasWebCrypto())
    collector.add(
      'dkim',
      collector.locate(message),
      note(
        'limit',
        'DKIM and ARC are left out: they need a page that is opened from a file, from this machine or over HTTPS.'
      )
    );
  const identities = judgeIdentities(collector, foundIdentities, sites);
  judgeClaims(collector, claims);
  const signatures = hasWebCrypto() ? await checkSignatures(collector, keys, isConverted) : [];
  const senders = {
    identities,
    claims,
    signatures,
    alignments: alignmentsOf(identities, claims, signatures, sites),
    arc: hasWebCrypto() ? await checkChain(collector, keys) : undefined
  };
  const sections = {
    links: judgeLinks(collector, foundLinks, sites),
    files: await inspectFiles(collector, contents?.attachments ?? [], skipsHashes),
    route: traceRoute(collector)
  };
  explainSpamFilters(collector);
  checkConformance(collector, contents);
  return {
    subject: subjectOf(message),
    date: dateOf(message)?.toISOString(),
    lineEnding: ENDING_NAMES[lineEndingOf(message)],
    gist: gistOf(senders),
    findings: collector.findings.toSorted(
      (a, b) => Number(a.level === 'note') - Number(b.level === 'note')
    ),
    ...senders,
    ...sections
  };
}
