import { byteText, hasAt, isBlank } from '../../mime/basics/bytes.js';
import { beforeBreak, findLineEnd, isBreak } from '../../mime/basics/lines.js';
import { findFromWord } from '../../mime/codecs/from-lines.js';
import {
  findNameEnd,
  nextHeaderLine,
  startsEnvelope,
  startsWellKnownHeader
} from '../../mime/parser/header-lines.js';

/** How many bytes before and after a "From " line's start are enough to tell whether it is a separator. */
export const LOOKBEHIND = 4;
export const LOOKAHEAD = 4096;

const LONGEST_SEPARATOR = 400;

/** RFC 4155 Appendix A, with the zone that Google Takeout and some servers put before or after the year. */
const EXACT =
  /^From \S* +[A-Z][a-z]{2} [A-Z][a-z]{2} [ \d]?\d [ \d]?\d:\d\d(?::\d\d)? (?:(?:[+-]\d{4}|[A-Z]{1,5}) )?\d{4}(?: [+-]\d{4}| [A-Z]{1,5})? *$/;

/** An address, one of the stand-ins for one, or nothing at all, as in newer folders of Thunderbird. */
const NAMES_SENDER = /^From (?: *$|(?:\S*@\S+|-|<>|MAILER[-_]DAEMON)(?: |$))/i;

/** A time and a year, in any order and language. */
const DATED = /^(?=.*\d:\d\d).*\b(?:19|20)\d\d\b/;

/** Whether the lines from `from` start with a block of headers that holds `needed` well-known ones. */
export function startsHeaders(
  bytes: Uint8Array,
  from: number,
  end: number,
  needed: number
): boolean {
  let count = 0;
  for (let at = from; at < end && !isBreak(bytes[at]); at = nextHeaderLine(bytes, at, end)) {
    if (startsWellKnownHeader(bytes, at, end)) count++;
    else if ((at === from || !isBlank(bytes[at])) && findNameEnd(bytes, at, end) < 0) return false;
    if (count >= needed) return true;
  }
  return false;
}

/** Moving mail between mailboxes leaves the old envelopes behind, quoted. */
export function skipOldEnvelopes(bytes: Uint8Array, from: number, end: number): number {
  for (let at = from; ; at = nextHeaderLine(bytes, at, end)) {
    let word = at;
    while (word < end && hasAt(bytes, word, '>')) word++;
    if (word === at || !startsEnvelope(bytes, word, end)) return at;
  }
}

/**
 * Whether the line at `at`, which starts with "From ", begins a message. Many writers leave such lines
 * unescaped in bodies, so the less it looks like an envelope, the more what follows must look like headers.
 */
export function isSeparator(bytes: Uint8Array, at: number): boolean {
  const end = Math.min(bytes.length, at + LOOKAHEAD);
  const lineEnd = findLineEnd(bytes, at, Math.min(end, at + LONGEST_SEPARATOR));
  if (lineEnd - at === LONGEST_SEPARATOR || findNameEnd(bytes, at, lineEnd) > 0) return false;
  const line = byteText(bytes, at, lineEnd);
  const next = skipOldEnvelopes(bytes, nextHeaderLine(bytes, lineEnd, end), end);
  const lineBefore = beforeBreak(bytes, at);
  const followsEmptyLine = lineBefore === 0 || isBreak(bytes[lineBefore - 1]);

  if (EXACT.test(line)) {
    const hasNoHeaders = next === end || isBreak(bytes[next]);
    return hasNoHeaders ? followsEmptyLine : findNameEnd(bytes, next, end) > 0;
  }
  if (findNameEnd(bytes, next, end) < 0) return false;
  const isDated = DATED.test(line);
  const isOneWord = /^From \S* *$/.test(line);
  if (NAMES_SENDER.test(line) && (isDated || isOneWord)) return startsHeaders(bytes, next, end, 1);
  const isLikely = isDated || (followsEmptyLine && (isOneWord || NAMES_SENDER.test(line)));
  return isLikely && startsHeaders(bytes, next, end, 2);
}

/** The start of the next line that begins with "From " at or after `from`, which is above 0; or -1. */
export function findFromLine(bytes: Uint8Array, from: number): number {
  let at = findFromWord(bytes, from);
  while (at >= 0 && !isBreak(bytes[at - 1])) at = findFromWord(bytes, at + 1);
  return at;
}
