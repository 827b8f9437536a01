import { wrongArgument } from '../mime/basics/arguments.js';
import type { ByteLocation } from './findings.js';
import { describeDelay } from './duration.js';
import type { Inspection } from './inspection.js';

/** Goes up when a field of the JSON report is removed or changes its meaning. */
const FORMAT_VERSION = 1;
const CAVEAT = 'These are facts about the message, not a verdict on it. Addresses are made inert.';

/** Spells addresses so that no program turns them into links, and shows characters that hide or reorder text. */
function inert(text: string): string {
  return text
    .replace(
      /[\p{Cc}\p{Cf}\u2028\u2029]/gu,
      (character) =>
        `‹U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}›`
    )
    .replace(/\b(h)tt(ps?:)/gi, '$1xx$2')
    .replace(
      /(?<!hxxps?):(?=\/\/)|(?<=\b(?:mailto|javascript|vbscript|data|file|tel|xmpp)):(?=\S)/gi,
      '[:]'
    )
    .replace(/\b(?:\d{1,3}\.){3}\d{1,3}\b/g, (address) => address.replaceAll('.', '[.]'))
    .replace(/(?<=[\p{L}\d_-])\.(?=[\p{L}_]|\d+[\p{L}-])|(?<=\bwww)\./giu, '[.]');
}

/** A registered type keeps its dots; one that is made to read as an address does not. */
function inertUnlessType(text: string): string {
  return /^application\/vnd\.[\w.+-]+$/.test(text) && !text.includes('www.') ? text : inert(text);
}

const LISTS = [
  'findings',
  'route',
  'identities',
  'claims',
  'signatures',
  'links',
  'files'
] as const;

function checkInspection(value: Partial<Inspection> | undefined, where: string): void {
  if (typeof value?.subject !== 'string' || !LISTS.every((name) => Array.isArray(value[name])))
    throw wrongArgument(where, 'the result of `await inspect(message)`', value);
}

/** The inspection as JSON, with `format` and `version` fields and every address made inert. */
export function reportAsJson(inspection: Inspection): string {
  checkInspection(inspection, 'reportAsJson');
  const report = {
    format: 'mimescope-inspection',
    version: FORMAT_VERSION,
    caveat: CAVEAT,
    ...inspection
  };
  const isOwnText = (key: string): boolean => ['date', 'time', 'expires'].includes(key);
  const replacer = (key: string, value: unknown): unknown =>
    typeof value === 'string' && !isOwnText(key) ? inertUnlessType(value) : value;
  return `${JSON.stringify(report, replacer, 2)}\n`;
}

function escaped(text: string): string {
  return inertUnlessType(text.replace(/[\\`*_[\]<>|&~$]/g, '\\$&')).replaceAll('](', ']\\(');
}

type Cell = string | number | undefined;

function section(title: string, columns: string, rows: readonly Cell[][], remark?: string): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const names = columns.split(', ');
  const table = [
    line(names),
    line(names.map(() => '---')),
    ...rows.map((cells) => line(cells.map((cell) => escaped(String(cell ?? '')))))
  ];
  return [`## ${title}`, ...(rows.length > 0 ? [remark, table.join('\n')] : ['None.'])]
    .filter(Boolean)
    .join('\n\n');
}

const bytes = ({ part, span }: ByteLocation): string =>
  `${span.start}–${span.end} (part ${part + 1})`;
const seconds = (time: string | undefined): Cell => time?.replace('.000', '');

/** The inspection as Markdown, with text from the mail escaped and every address made inert. */
export function reportAsMarkdown(inspection: Inspection): string {
  checkInspection(inspection, 'reportAsMarkdown');
  const { subject, date, findings, route, identities, claims, signatures, links, files } =
    inspection;
  // An inspection that was stored by an earlier release has none of these.
  const { gist, alignments = [], arc } = inspection as Partial<Inspection>;
  const sections = [
    '# Inspection of a message',
    `- Subject: ${escaped(subject)}\n- Date: ${seconds(date) ?? 'none'}\n- Report format: ${FORMAT_VERSION}`,
    CAVEAT,
    ...(gist ? [gist.sender, gist.support, gist.unchecked].map(escaped) : []),
    section(
      'Findings',
      'Level, Topic, Finding, Rule, Bytes',
      findings.map(({ level, topic, text, rfc, at }) => [level, topic, text, rfc, bytes(at)])
    ),
    section(
      'Route',
      'From, Known as, Address, By, Protocol, TLS, Time, Delay',
      route.map(({ from, reverseName, address, by, protocol, tls, time, delay }) => [
        from,
        reverseName,
        address,
        by,
        protocol,
        tls,
        seconds(time),
        delay === undefined ? '' : describeDelay(delay)
      ]),
      'Oldest first. Hops before the first server that you trust may be invented.'
    ),
    section(
      'Senders',
      'Role, Name, Address, Domain of From',
      identities.map(({ role, name, address, matchesFrom }) => [
        role,
        name,
        address,
        matchesFrom === undefined ? '' : matchesFrom ? 'same' : 'other'
      ])
    ),
    section(
      'What servers claim',
      'Header, Server, Check, Result, Details',
      claims.flatMap(({ header, server, results }) =>
        results.map(({ method, result, details }) => [header, server, method, result, details])
      ),
      'These are claims of the servers named, and are not confirmed.'
    ),
    section(
      'DKIM, checked here',
      'Domain, Selector, Algorithm, Body hash, Signature, Signed headers',
      signatures.map(({ domain, selector, algorithm, bodyHash, signature, signedHeaders }) => [
        domain,
        selector,
        algorithm,
        bodyHash,
        signature,
        signedHeaders.join(', ')
      ])
    ),
    section(
      'Alignment with From',
      'Method, Domain, Alignment, Basis',
      alignments.map(({ method, domain, alignment, basis }) => [method, domain, alignment, basis])
    ),
    section(
      'ARC, checked here',
      'Forwarders, Chain, Problem',
      arc ? [[arc.sealers.join(', '), arc.status, arc.problem]] : []
    ),
    section(
      'Links and remote images',
      'Kind, Shown as, Target, Redirects to, Bytes',
      links.map(({ kind, text, target, destination, at }) => [
        kind,
        text,
        target,
        destination,
        bytes(at)
      ])
    ),
    section(
      'Attachments',
      'Name, Declared type, Real type, Size, SHA-256',
      files.map(({ filename, declaredType, realType, size, sha256 }) => [
        filename,
        declaredType,
        realType,
        size,
        sha256
      ])
    )
  ];
  return `${sections.join('\n\n')}\n`;
}
