import { findNonAscii } from '../mime/basics/bytes.js';
import { isUtf8 } from '../mime/codecs/charsets/utf8-shape.js';
import { cite, type Defect } from '../mime/basics/defects.js';
import {
  ENDING_NAMES,
  MAX_LINE_BYTES,
  endingBefore,
  findLineEnd,
  firstEnding,
  skipBreak,
  type LineEnding
} from '../mime/basics/lines.js';
import type { Span } from '../mime/basics/span.js';
import type { Message } from '../mime/message/message.js';
import type { Contents } from '../reading/contents.js';
import { hasOwnBody } from '../reading/own-body.js';
import { note, warning, type FindingCollector, type Remark } from './findings.js';
import { plural } from '../mime/basics/text.js';
import { contentReferencesOf } from './content-ids.js';

type Fault = readonly [span: Span, remark: Remark];

/** RFC 2046 §5.1.1. */
const LEGAL_BOUNDARY = /^[\w'()+,./:=? -]{0,69}[\w'()+,./:=?-]$/;

/** A second header of these lets two programs show two different messages. */
function remarkOnDefect({ kind, message, rfc }: Defect): Remark {
  const misleads =
    kind === 'DuplicateHeaderDefect' &&
    /^(?:from|subject|reply-to|content-(?:type|transfer))/i.test(message);
  return (misleads ? warning : note)(kind, message, rfc);
}

/** The bytes of a part that belong to none of its parts, and whose lines are lines. */
function ownSpans(part: Message): Span[] {
  const { whole, body, boundaries, preamble, epilogue } = part.spans;
  const isText = hasOwnBody(part) && part.getTransferEncoding() !== 'binary';
  return [
    { start: whole.start, end: body.start },
    isText ? body : undefined,
    preamble,
    ...boundaries,
    epilogue
  ].filter((span) => span !== undefined);
}

class Tally {
  count = 0;
  first: Span | undefined;

  add(start: number, end: number): void {
    this.count++;
    this.first ??= { start, end };
  }
}

function* lineFaults(part: Message, usual: LineEnding): Generator<Fault, void> {
  const { source } = part;
  const [long, odd] = [new Tally(), new Tally()];
  for (const { start, end } of ownSpans(part)) {
    for (let at = start; at < end;) {
      const lineEnd = findLineEnd(source, at, end);
      const next = skipBreak(source, lineEnd, end);
      if (lineEnd - at > MAX_LINE_BYTES) long.add(at, lineEnd);
      if (
        next > lineEnd &&
        (next - lineEnd !== usual.length || source[lineEnd] !== usual.charCodeAt(0))
      )
        odd.add(at, next);
      at = next;
    }
  }
  if (long.first)
    yield [
      long.first,
      note(
        'long-line',
        `This part has ${plural(long.count, 'line')} of more than ${MAX_LINE_BYTES} bytes, which servers may cut or refuse.`,
        'RFC 5322 §2.1.1'
      )
    ];
  if (odd.first) {
    const ending = endingBefore(source, odd.first.end) ?? usual;
    const name = `${ending === '\r\n' ? '' : 'a bare '}${ENDING_NAMES[ending]}`;
    yield [
      odd.first,
      note(
        'mixed-line-ends',
        `This part has ${plural(odd.count, 'line')} not ending in ${ENDING_NAMES[usual]} as the message’s first does; here it is ${name}.`,
        'RFC 5322 §2.3'
      )
    ];
  }
}

function* byteFaults(part: Message): Generator<Fault, void> {
  const { source } = part;
  const { headers, body } = part.spans;
  const byteAt = (start: number): Span => ({ start, end: start + 1 });
  const inHeaders = findNonAscii(source, headers.start, headers.end);
  const isByteOrderMark = inHeaders === 0 && source[0] === 0xef;
  // Bytes that are not UTF-8 are a defect already.
  if (inHeaders >= 0 && !isByteOrderMark && isUtf8(source.subarray(inHeaders, headers.end)))
    yield [
      byteAt(inHeaders),
      note(
        'utf8-header',
        'The headers hold raw UTF-8, which only servers with SMTPUTF8 carry.',
        'RFC 6532 §3.2'
      )
    ];

  const encoding = part.getTransferEncoding();
  if (part.isMultipart() || !['7bit', '8bit', 'quoted-printable'].includes(encoding)) return;
  const high = encoding === '8bit' ? -1 : findNonAscii(source, body.start, body.end);
  const label = part.has('Content-Transfer-Encoding')
    ? `is read as ${encoding}`
    : 'names no transfer encoding, which means 7bit';
  if (high >= 0)
    yield [
      byteAt(high),
      note('8bit-data', `The body has 8-bit bytes, but ${label}.`, 'RFC 2045 §6.2')
    ];
  const zero = source.subarray(body.start, body.end).indexOf(0);
  if (zero >= 0)
    yield [
      byteAt(body.start + zero),
      note('nul-byte', `The body has a NUL byte, but ${label}.`, 'RFC 2045 §2.8')
    ];
}

function* boundaryFaults(part: Message): Generator<Fault, void> {
  const boundary = part.getContentMaintype() === 'multipart' ? part.getBoundary() : undefined;
  if (!boundary) return;
  const span =
    part.fields().find(({ name }) => name.toLowerCase() === 'content-type')?.span ??
    part.spans.headers;
  const say = (text: string, rule = 'RFC 2046 §5.1.1'): Fault => [
    span,
    note('illegal-boundary', `The boundary ${cite(boundary)} ${text}.`, rule)
  ];
  if (!LEGAL_BOUNDARY.test(boundary))
    yield say(
      boundary.length > 70
        ? 'is longer than 70 characters'
        : 'has a character that a boundary may not have'
    );
  const outer = part.parent?.getBoundary();
  if (outer && boundary.startsWith(outer))
    yield say(
      'starts with that of the multipart round it, which some programs confuse',
      'RFC 2046 §5.1'
    );
}

function* missingHeaders(message: Message): Generator<Remark, void> {
  for (const name of ['From', 'Date'])
    if (!message.has(name))
      yield note(
        'missing-header',
        `There is no ${name} header; every message must have one.`,
        'RFC 5322 §3.6'
      );
  if (!message.has('Message-ID'))
    yield note(
      'missing-header',
      'There is no Message-ID header; every message should have one.',
      'RFC 5322 §3.6.4'
    );
  if (
    !message.has('MIME-Version') &&
    (message.has('Content-Type') || message.has('Content-Transfer-Encoding'))
  )
    yield note(
      'missing-header',
      'The message uses MIME, but has no MIME-Version header.',
      'RFC 2045 §4'
    );
  if ((message.getHeader('From')?.mailboxes.length ?? 0) > 1 && !message.has('Sender'))
    yield note(
      'missing-header',
      'From names several people, so there must be a Sender header.',
      'RFC 5322 §3.6.2'
    );
}

export function lineEndingOf(message: Message): LineEnding {
  const { start, end } = message.spans.whole;
  return firstEnding(message.source, start, end) ?? '\r\n';
}

export function checkConformance(
  collector: FindingCollector,
  contents: Contents | undefined
): void {
  const { message } = collector;
  const say = (part: Message, [span, remark]: Fault): void =>
    collector.add('conformance', collector.locate(part, span), remark);
  const endings = new Map<Uint8Array, LineEnding>();
  for (const remark of missingHeaders(message)) say(message, [message.spans.headers, remark]);
  for (const part of message.walk()) {
    const usual = endings.get(part.source) ?? lineEndingOf(part);
    endings.set(part.source, usual);
    for (const defect of part.defects) say(part, [defect.span, remarkOnDefect(defect)]);
    for (const fault of [...boundaryFaults(part), ...lineFaults(part, usual), ...byteFaults(part)])
      say(part, fault);
  }
  for (const { id, from, span, to } of contents ? contentReferencesOf(contents) : [])
    if (!to)
      say(from, [
        span,
        note(
          'missing-cid',
          `The HTML refers to ${cite(`cid:${id}`)}, but no part has that Content-ID.`,
          'RFC 2392 §2'
        )
      ]);
}
