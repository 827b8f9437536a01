import { tokenize } from '../mime/headers/tokens.js';
import { readTags } from '../crypto/dkim/tags.js';
import {
  note,
  warning,
  type FindingCollector,
  type LocatedField,
  type ByteLocation
} from './findings.js';
import { hasListMarks } from './list-marks.js';

/** One check as a server reports it, such as the method "spf" with the result "pass". */
export interface ClaimedResult {
  readonly method: string;
  readonly result: string;
  readonly details: string;
}

/** A header in which a server says what it checked. Nothing here confirms it. */
export interface Claim {
  readonly header: string;
  /** The server that the header names as its writer. */
  readonly server: string | undefined;
  /** Which forwarder in an ARC chain wrote it, from 1. */
  readonly instance: number | undefined;
  readonly results: readonly ClaimedResult[];
  readonly at: ByteLocation;
}

type Statement = Pick<Claim, 'server' | 'results'> & { readonly instance?: number | undefined };

/** Real headers are far shorter; the cut bounds what the patterns below cost. */
const LONGEST_HEADER = 8000;

/** The stretches between semicolons, each with its comments kept apart. */
function stretchesOf(text: string): { words: string; comments: string }[] {
  const stretches = [{ words: '', comments: '' }];
  for (const { type, raw } of tokenize(text)) {
    const last = stretches[stretches.length - 1];
    if (type === ';') stretches.push({ words: '', comments: '' });
    else if (type === 'comment') last.comments += ` ${raw}`;
    else last.words += raw;
  }
  return stretches;
}

/** RFC 8601 §2.2. Exchange leaves out the server's name, and ARC puts its instance first. */
function readResults(text: string): Statement {
  let server: string | undefined;
  let instance: number | undefined;
  const results: ClaimedResult[] = [];
  for (const { words, comments } of stretchesOf(text)) {
    const found =
      /^ *(?!(?:smtp|header|body|policy)\.)([\w.-]+)(?: ?\/ ?\d+)? ?= ?([\w-]+)(.*)/.exec(words);
    if (found?.[1] === 'i') {
      instance = Number(found[2]) || undefined;
    } else if (found) {
      const [method, result] = [found[1].toLowerCase(), found[2].toLowerCase()];
      results.push({ method, result, details: (found[3] + comments).replace(/ +/g, ' ').trim() });
    } else if (results.length === 0) {
      server ??= words.trim().split(' ')[0] || undefined;
    }
  }
  return { server, instance, results };
}

/** RFC 7208 §9.1. By custom the comment starts with the server's name. */
function readSpf(text: string): Statement {
  const [result] = text.split(/[ (;]/, 1);
  const server = /\breceiver="?([\w.-]+)/i.exec(text) ?? /^\w+ \(([\w.-]+):/.exec(text);
  const details = text.slice(result.length).trim();
  return {
    server: server?.[1],
    results: [{ method: 'spf', result: result.toLowerCase(), details }]
  };
}

/** RFC 8617 §4.1.2 and §4.1.3. Only a seal gives a verdict, on the chain before it. */
function readArcSignature(text: string): Statement {
  const { tags } = readTags(text);
  const result = tags.get('cv')?.toLowerCase();
  const details = result === 'none' ? 'the chain starts here' : 'of the chain before it';
  return {
    server: tags.get('d'),
    instance: Number(tags.get('i')) || undefined,
    results: result ? [{ method: 'arc', result, details }] : []
  };
}

const READERS: Record<string, (text: string) => Statement> = {
  'authentication-results': readResults,
  'arc-authentication-results': readResults,
  'received-spf': readSpf,
  'arc-seal': readArcSignature,
  'arc-message-signature': readArcSignature
};

function claimOf({ name, raw, at }: LocatedField): Claim {
  const text = raw.slice(0, LONGEST_HEADER).replace(/\s+/g, ' ').trim();
  const { server, instance, results } = READERS[name.toLowerCase()](text);
  return { header: name, server, instance, results, at };
}

/** The last server's own headers are on top. Those below them may be the sender's. */
export function lastServersClaims(claims: readonly Claim[]): Claim[] {
  const results = claims.filter(({ header }) => /^authentication-results$/i.test(header));
  // Some servers write a header for each check.
  const end = results.findIndex(({ server }) => server !== results[0].server || !server);
  return end < 0 ? results : results.slice(0, Math.max(1, end));
}

/** The claims, newest first. */
export function readClaims(collector: FindingCollector): Claim[] {
  return collector.fields(...Object.keys(READERS)).map(claimOf);
}

export function judgeClaims(collector: FindingCollector, claims: readonly Claim[]): void {
  const lastResults = lastServersClaims(claims).flatMap(({ results }) => results);
  // The topmost verdict counts, since a sender can write one below it under the same server's name.
  const hasPassedDmarc = lastResults.find(({ method }) => method === 'dmarc')?.result === 'pass';
  const isList = hasListMarks(collector.message);
  for (const { server, instance, results, at } of claims) {
    const passed = new Set(
      results.filter(({ result }) => result === 'pass').map(({ method }) => method)
    );
    for (const { method, result } of results) {
      if (!/^(?:(?:soft|hard)?fail|permerror)$/.test(result)) continue;
      // Forwarding breaks SPF or DKIM in honest mail, and DMARC needs only one of them.
      const isGrave =
        result.endsWith('fail') &&
        result !== 'softfail' &&
        instance === undefined &&
        // A method with a dot is one of a server's own, about an earlier step.
        !method.includes('.') &&
        !(isList && method === 'dkim') &&
        !hasPassedDmarc &&
        !passed.has('dmarc') &&
        !passed.has(method);
      const text = `${server ?? 'A server that gives no name'} says that its ${method.toUpperCase()} check gave “${result}”.`;
      collector.add('authentication', at, (isGrave ? warning : note)('claimed-failure', text));
    }
  }
}
