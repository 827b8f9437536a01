import {
  byteText,
  concatBytes,
  hasUtf8Bom,
  isBlank,
  textBytes,
  viewOf
} from '../../mime/basics/bytes.js';
import {
  approachLineEnd,
  beforeBreak,
  findLineEnd,
  isBreak,
  skipBreak
} from '../../mime/basics/lines.js';
import type { Span } from '../../mime/basics/span.js';
import { findFromLines, unquoteLines } from '../../mime/codecs/from-lines.js';
import { nextHeaderLine, startsEnvelope } from '../../mime/parser/header-lines.js';
import { LOOKAHEAD, skipOldEnvelopes, startsHeaders } from './separator.js';

/** The mbox variants. They differ in how they quote "From " lines and whether they write Content-Length. */
export type MboxFormat = 'mboxo' | 'mboxrd' | 'mboxcl' | 'mboxcl2';

/** Past a byte order mark and empty lines, which the first entry of a file may have. */
export function skipLeadIn(entry: Uint8Array): number {
  let at = hasUtf8Bom(entry) ? 3 : 0;
  while (isBreak(entry[at]) || isBlank(entry[at])) at++;
  return at;
}

/** After the envelope, and after the empty line that some exporters leave below it by mistake. */
function findHeaders(entry: Uint8Array): number {
  const end = entry.length;
  const envelope = skipLeadIn(entry);
  if (!startsEnvelope(entry, envelope, end)) return 0;
  const start = skipOldEnvelopes(entry, nextHeaderLine(entry, envelope, end), end);
  const below = skipBreak(entry, start, end);
  return below > start && startsHeaders(entry, below, Math.min(end, below + LOOKAHEAD), 3)
    ? below
    : start;
}

/** Where the body starts, and where Content-Length says that it ends; `digits` is the number itself. */
export function declaredBodyOf(entry: Uint8Array): (Span & { digits: Span }) | undefined {
  const name = 'content-length:';
  let digits: Span | undefined;
  let at = findHeaders(entry);
  const [view, end] = [viewOf(entry), entry.length];
  for (
    ;
    at < end && !isBreak(entry[at]);
    at = nextHeaderLine(entry, approachLineEnd(view, at, end), end)
  ) {
    if (digits || entry[at + name.length - 1] !== 0x3a || (entry[at] | 0x20) !== 0x63) continue;
    const match = /^(content-length:[ \t]*)(\d{1,15})[ \t]*$/i.exec(
      byteText(entry, at, Math.min(at + 64, findLineEnd(entry, at, end)))
    );
    if (match)
      digits = { start: at + match[1].length, end: at + match[1].length + match[2].length };
  }
  const start = skipBreak(entry, at, end);
  return (
    digits && { start, end: start + Number(byteText(entry, digits.start, digits.end)), digits }
  );
}

/** Makes a Content-Length header true for a body that ends at the end of `entry`. */
export function withTrueLength(entry: Uint8Array): Uint8Array {
  const declared = declaredBodyOf(entry);
  if (!declared || declared.end === entry.length) return entry;
  const length = textBytes(String(entry.length - declared.start));
  return concatBytes([
    entry.subarray(0, declared.digits.start),
    length,
    entry.subarray(declared.digits.end)
  ]);
}

/** An entry, cut into what the mailbox added and the message inside. */
export interface EntryLayout {
  /** Where the headers start, after the "From " line. */
  readonly start: number;
  /** Before the empty line that parts it from the next entry. */
  readonly end: number;
  /** Whether a Content-Length header gives the true length of the body. */
  readonly isCounted: boolean;
}

export function layoutOf(entry: Uint8Array): EntryLayout {
  const start = findHeaders(entry);
  const declaredEnd = declaredBodyOf(entry)?.end ?? Infinity;
  const rest = entry.length - declaredEnd;
  if (rest >= 0 && rest <= 4 && entry.subarray(declaredEnd).every(isBreak))
    return { start, end: declaredEnd, isCounted: true };
  const lastLine = beforeBreak(entry, entry.length);
  const endsInEmptyLine =
    lastLine < entry.length && lastLine > start && isBreak(entry[lastLine - 1]);
  return { start, end: endsInEmptyLine ? lastLine : entry.length, isCounted: false };
}

/** The message as it was before it went into the mailbox. Without a format, the entry's own signs decide. */
export function messageBytesOf(
  entry: Uint8Array,
  layout: EntryLayout = layoutOf(entry),
  format?: MboxFormat
): Uint8Array {
  const message = entry.subarray(layout.start, layout.end);
  const lines = findFromLines(message);
  // Only mboxcl2 both counts the body and leaves "From " lines as they are.
  const isUnquoted = format
    ? format === 'mboxcl2'
    : layout.isCounted && lines.some(({ depth }) => depth === 0);
  const deepest = format === 'mboxo' || format === 'mboxcl' ? 1 : Infinity;
  const quoted = isUnquoted ? [] : lines.filter(({ depth }) => depth > 0 && depth <= deepest);
  const unquoted = unquoteLines(message, quoted);
  // The count included the quote marks.
  return layout.isCounted && quoted.length > 0 ? withTrueLength(unquoted) : unquoted;
}

export function envelopeOf(entry: Uint8Array, { start }: EntryLayout): Uint8Array {
  const lineStart = Math.min(start, skipLeadIn(entry));
  return entry.subarray(lineStart, Math.min(start, nextHeaderLine(entry, lineStart, entry.length)));
}
