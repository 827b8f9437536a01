import { checkMessage } from '../mime/basics/arguments.js';
import { LimitError } from '../mime/basics/limits.js';
import type { Message } from '../mime/message/message.js';
import { Contents } from '../reading/contents.js';
import { hasWebCrypto } from '../crypto/basics/digest.js';
import { checkDkimKeys, type DkimKeys } from '../crypto/dkim/verify.js';
import { dateOf, mailboxesOf, subjectOf } from '../reading/summary.js';
import { FindingCollector, note, warning, type Finding } from './findings.js';
import { readClaims, type Claim } from './claims.js';
import { checkConformance, lineEndingOf } from './conformance.js';
import { ENDING_NAMES } from '../mime/basics/lines.js';
import { readOptions } from '../mime/basics/options.js';
import { inspectFiles, type InspectedFile } from './files.js';
import { KnownSites, domainOf } from './hosts.js';
import { readIdentities, type Identity } from './identities.js';
import { readLinks, type Link } from './links.js';
import { traceRoute, type Hop } from './route.js';
import { checkSignatures, type Signature } from './signatures.js';

/** The facts about a message, as plain values. No finding does not mean that it is safe. */
export interface Inspection {
  readonly subject: string;
  /** The Date header in ISO 8601. */
  readonly date: string | undefined;
  readonly lineEnding: 'CRLF' | 'LF' | 'CR';
  /** Warnings first. */
  readonly findings: readonly Finding[];
  /** Oldest first. */
  readonly route: readonly Hop[];
  readonly identities: readonly Identity[];
  readonly claims: readonly Claim[];
  readonly signatures: readonly Signature[];
  readonly links: readonly Link[];
  readonly files: readonly InspectedFile[];
}

/** Options of `inspect`. */
export interface InspectOptions {
  /** As for `verifyDkim`. */
  readonly keys?: DkimKeys | undefined;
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

/** Looks at the route, senders, DKIM signatures, links, files and conformance of a message, with no network. */
export async function inspect(message: Message, options?: InspectOptions): Promise<Inspection> {
  checkMessage(message, 'inspect');
  const keys = readOptions(options, 'inspect', {}, arguments.length).keys ?? {};
  checkDkimKeys(keys, 'inspect');
  const collector = new FindingCollector(message);
  const contents = contentsOf(collector);
  const people = (['to', 'cc', 'from'] as const).flatMap((name) => mailboxesOf(message, name));
  const known = new KnownSites(people.map(({ address }) => domainOf(address)));
  if (!hasWebCrypto())
    collector.add(
      'dkim',
      collector.locate(message),
      note(
        'limit',
        'DKIM and SHA-256 are left out: they need a page that is opened from a file, from this machine or over HTTPS.'
      )
    );
  const sections = {
    identities: readIdentities(collector, known),
    claims: readClaims(collector),
    signatures: hasWebCrypto() ? await checkSignatures(collector, keys) : [],
    links: contents ? readLinks(collector, contents, known) : [],
    files: await inspectFiles(collector, contents?.attachments ?? []),
    route: traceRoute(collector)
  };
  checkConformance(collector, contents);
  return {
    subject: subjectOf(message),
    date: dateOf(message)?.toISOString(),
    lineEnding: ENDING_NAMES[lineEndingOf(message)],
    findings: collector.findings.toSorted(
      (a, b) => Number(a.level === 'note') - Number(b.level === 'note')
    ),
    ...sections
  };
}
