import { COLON, DASH, SEMICOLON, byteText, hasAt, isBlank, viewOf } from '../basics/bytes.js';
import type { DefectKind } from '../basics/defects.js';
import { enforceLimit, type Limits } from '../basics/limits.js';
import { approachLineEnd, findLineEnd, isBreak, skipLooseBreak } from '../basics/lines.js';
import { sliceOf, type Span } from '../basics/span.js';
import { Field } from '../tree/field.js';
import type { Node } from '../tree/node.js';
import {
  findNameEnd,
  nextHeaderLine,
  startsEnvelope,
  startsWellKnownHeader
} from './header-lines.js';
import { findLeadIn, skipByteOrderMarks } from './lead-in.js';

export interface HeadContext {
  readonly limits: Limits;
  /** Whether the line at `at` is a boundary of an open multipart, which ends any header block. */
  isDelimiter(at: number): boolean;
  report(node: Node, kind: DefectKind, message: string, span: Span): void;
}

/** How far a stray line may be from the next header and still count as a slip, and how many are reported. */
const MAX_STRAY_LINES = 20;

/** The start of the next well-known header before an empty line or a boundary, or -1. */
function findLaterHeader(bytes: Uint8Array, from: number, end: number): number {
  let at = from;
  for (let lines = 0; at < end && lines <= MAX_STRAY_LINES; at = nextHeaderLine(bytes, at, end)) {
    if (isBreak(bytes[at]) || hasAt(bytes, at, '--')) break;
    if (startsWellKnownHeader(bytes, at, end)) return at;
    if (!isBlank(bytes[at]) && findNameEnd(bytes, at, end) < 0) lines++;
  }
  return -1;
}

function reportStrayLine(node: Node, field: Field, context: HeadContext): void {
  const { source, start, end } = field;
  if (isBlank(source[start])) {
    context.report(
      node,
      'FirstHeaderLineIsContinuationDefect',
      'The first header line starts with a blank, so it continues nothing.',
      field
    );
  } else if (startsEnvelope(source, hasAt(source, start, '>') ? start + 1 : start, end)) {
    context.report(
      node,
      'MisplacedEnvelopeHeaderDefect',
      'A mailbox “From ” line stands among the headers.',
      field
    );
  } else {
    context.report(
      node,
      'MalformedHeaderDefect',
      'A line among the headers is not of the form “Name: value”.',
      field
    );
  }
}

function isAlwaysStray(bytes: Uint8Array, at: number, end: number): boolean {
  return (
    isBlank(bytes[at]) ||
    bytes[at] === COLON ||
    startsEnvelope(bytes, at, end) ||
    hasAt(bytes, at, '>From ')
  );
}

/** Some writers fold a Content-Type after its semicolon and forget the blank. */
function isUnindentedParameter(field: Field | undefined, at: number, end: number): boolean {
  if (!field?.is('content-type') && !field?.is('content-disposition')) return false;
  const { source } = field;
  let last = at - 1;
  while (isBreak(source[last]) || isBlank(source[last])) last--;
  return (
    source[last] === SEMICOLON &&
    /^(?:boundary|charset|name|filename|format|type)[*\d]*=/i.test(
      byteText(source, at, Math.min(end, at + 16))
    )
  );
}

function findFieldEnd(bytes: Uint8Array, view: DataView, from: number, end: number): number {
  let fieldEnd = nextHeaderLine(bytes, approachLineEnd(view, from, end), end);
  while (fieldEnd < end && isBlank(bytes[fieldEnd]))
    fieldEnd = nextHeaderLine(bytes, approachLineEnd(view, fieldEnd + 1, end), end);
  return fieldEnd;
}

/** Returns where the headers start. */
function readAboveHeaders(node: Node, end: number, context: HeadContext): number {
  const bytes = node.source;
  if (!node.isMessage) return node.start;
  if (node.parent) {
    node.leadEnd = skipByteOrderMarks(bytes, node.start);
  } else {
    const { end: leadEnd, title } = findLeadIn(bytes, node.start, end);
    node.leadEnd = leadEnd;
    if (title)
      context.report(node, 'MalformedHeaderDefect', 'A title stands above the headers.', title);
  }
  if (!startsEnvelope(bytes, node.leadEnd, end)) return node.leadEnd;
  node.envelope = sliceOf(bytes, node.leadEnd, nextHeaderLine(bytes, node.leadEnd, end));
  return node.envelope.end;
}

/** Reads what stands before the body of `node`, up to `end` at most, and sets its offsets. */
export function readHead(node: Node, end: number, context: HeadContext): void {
  const { source: bytes, fields } = node;
  const view = viewOf(bytes);
  let at = readAboveHeaders(node, end, context);
  // Nothing past the limit is searched, so that endless headers are refused at once.
  const reach = Math.min(end, node.leadEnd + context.limits.headerBytes + 1);
  let laterHeader = -1;
  let strayLines = 0;

  while (at < end && !isBreak(bytes[at]) && !(bytes[at] === DASH && context.isDelimiter(at))) {
    const nameEnd = findNameEnd(bytes, at, end);
    const previous = nameEnd < 0 ? fields.at(-1) : undefined;
    const continued = isUnindentedParameter(previous, at, end) ? previous : undefined;
    if (nameEnd < 0 && !continued && at > laterHeader && !isAlwaysStray(bytes, at, end)) {
      laterHeader = findLaterHeader(bytes, at, end);
      if (laterHeader < 0) {
        const line = { start: at, end: findLineEnd(bytes, at, end) };
        context.report(
          node,
          'MissingHeaderBodySeparatorDefect',
          'No empty line separates the headers from the body.',
          line
        );
        break;
      }
    }
    let valueStart = at;
    if (nameEnd > 0)
      valueStart = (bytes[nameEnd] === COLON ? nameEnd : bytes.indexOf(COLON, nameEnd)) + 1;
    const fieldEnd = Math.max(valueStart, findFieldEnd(bytes, view, valueStart, reach));
    if (fieldEnd >= reach) enforceLimit(context.limits, 'headerBytes', fieldEnd - node.leadEnd);

    const field = new Field(bytes, at, Math.max(at, nameEnd), valueStart, fieldEnd);
    if (nameEnd < 0 && strayLines++ < MAX_STRAY_LINES) reportStrayLine(node, field, context);
    if (continued) continued.end = fieldEnd;
    else fields.push(field);
    at = fieldEnd;
  }
  node.headerEnd = at;
  node.bodyStart = skipLooseBreak(bytes, at, end);
}
