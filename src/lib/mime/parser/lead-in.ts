import { hasUtf8Bom, isBlank } from '../basics/bytes.js';
import { findLineEnd, isBreak, skipLooseBreak } from '../basics/lines.js';
import type { Span } from '../basics/span.js';
import {
  countWellKnownHeaders,
  findNameEnd,
  startsEnvelope,
  startsWellKnownHeader
} from './header-lines.js';

/** What stands above the headers of a saved message, and is no part of it. */
export interface LeadIn {
  readonly end: number;
  /** Lines of text in it, such as "Original message". */
  readonly title?: Span | undefined;
}

const MAX_TITLE_LINES = 4;

/** One header alone could be the text of a message without any. */
const HEADERS_AS_PROOF = 2;

export function skipByteOrderMarks(bytes: Uint8Array, start: number): number {
  let at = start;
  while (hasUtf8Bom(bytes, at)) at += 3;
  return at;
}

/** A title such as "Headers:" has the form of a header, but no value. */
function isHeaderWithValue(bytes: Uint8Array, at: number, lineEnd: number): boolean {
  const nameEnd = findNameEnd(bytes, at, lineEnd);
  return nameEnd > 0 && nameEnd + 2 < lineEnd;
}

/** People paste headers with empty lines and titles above them, and editors add a byte order mark. */
export function findLeadIn(bytes: Uint8Array, start: number, end: number): LeadIn {
  const afterMarks = skipByteOrderMarks(bytes, start);
  let title: Span | undefined;
  let at = afterMarks;
  for (let titleLines = 0; titleLines <= MAX_TITLE_LINES; titleLines++) {
    while (at < end && (isBreak(bytes[at]) || isBlank(bytes[at]))) at++;
    at = skipByteOrderMarks(bytes, at);
    const lineEnd = findLineEnd(bytes, at, end);
    const isEnvelope = startsEnvelope(bytes, at, end);
    if (
      isEnvelope ||
      isHeaderWithValue(bytes, at, lineEnd) ||
      startsWellKnownHeader(bytes, at, end)
    ) {
      if (
        at === afterMarks ||
        countWellKnownHeaders(bytes, at, end, HEADERS_AS_PROOF) < HEADERS_AS_PROOF
      )
        break;
      return { end: at, title };
    }
    // A real header with an empty value may be folded, or have more headers straight below it.
    if (!title && findNameEnd(bytes, at, lineEnd) > 0 && !endsParagraph(bytes, lineEnd, end)) break;
    title = { start: title?.start ?? at, end: lineEnd };
    at = lineEnd;
  }
  return { end: afterMarks };
}

function endsParagraph(bytes: Uint8Array, lineEnd: number, end: number): boolean {
  return isBreak(bytes[skipLooseBreak(bytes, lineEnd, end)]);
}
