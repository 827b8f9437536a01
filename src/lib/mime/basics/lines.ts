import { CR, LF } from './bytes.js';

/** The three ways in which saved mail ends a line. */
export type LineEnding = '\r\n' | '\n' | '\r';

/** RFC 5322 §2.1.1: the longest line, without its line ending. */
export const MAX_LINE_BYTES = 998;

export function isBreak(byte: number): boolean {
  return byte === LF || byte === CR;
}

/** The offset of the next CR or LF, or `end`. */
export function findLineEnd(bytes: Uint8Array, from: number, end: number): number {
  for (let at = from; at < end; at++) {
    const byte = bytes[at];
    if (byte <= CR && (byte === LF || byte === CR)) return at;
  }
  return end;
}

/** An offset at or before the next CR or LF, found four bytes at a time: only a small byte borrows when 14 is taken from it. */
export function approachLineEnd(view: DataView, from: number, end: number): number {
  let at = from;
  for (; at + 4 <= end; at += 4) {
    const four = view.getInt32(at, true);
    if ((((four - 0x0e0e0e0e) | 0) & ~four & 0x80808080) !== 0) break;
  }
  return at;
}

/** Steps over the line ending at `at`, if there is one. */
export function skipBreak(bytes: Uint8Array, at: number, end: number): number {
  if (at >= end) return end;
  if (bytes[at] === CR) return at + 1 < end && bytes[at + 1] === LF ? at + 2 : at + 1;
  return bytes[at] === LF ? at + 1 : at;
}

/** As `skipBreak`, but CR CR LF, which converting line ends twice leaves, is one ending too. */
export function skipLooseBreak(bytes: Uint8Array, at: number, end: number): number {
  const isDoubled =
    at + 2 < end && bytes[at + 1] === CR && bytes[at] === CR && bytes[at + 2] === LF;
  return isDoubled ? at + 3 : skipBreak(bytes, at, end);
}

export function nextLineStart(bytes: Uint8Array, from: number, end: number): number {
  return skipBreak(bytes, findLineEnd(bytes, from, end), end);
}

/** The line ending that finishes just before `at`. */
export function endingBefore(bytes: Uint8Array, at: number): LineEnding | undefined {
  if (at < 1) return undefined;
  if (bytes[at - 1] === CR) return '\r';
  if (bytes[at - 1] !== LF) return undefined;
  return at > 1 && bytes[at - 2] === CR ? '\r\n' : '\n';
}

/** Where the line ending that finishes just before `at` begins, but not before `floor`. */
export function beforeBreak(bytes: Uint8Array, at: number, floor = 0): number {
  return Math.max(floor, at - (endingBefore(bytes, at)?.length ?? 0));
}

export function firstEnding(
  bytes: Uint8Array,
  start = 0,
  end: number = bytes.length
): LineEnding | undefined {
  const lineEnd = findLineEnd(bytes, start, end);
  return lineEnd < end ? endingBefore(bytes, skipBreak(bytes, lineEnd, end)) : undefined;
}

export function longestLine(bytes: Uint8Array, start = 0, end: number = bytes.length): number {
  let longest = 0;
  for (let at = start; at < end;) {
    const lineEnd = findLineEnd(bytes, at, end);
    longest = Math.max(longest, lineEnd - at);
    at = lineEnd + 1;
  }
  return longest;
}

/** Returns `bytes` itself when every line ends in `ending` already. */
export function convertEndings(bytes: Uint8Array, ending: LineEnding): Uint8Array {
  const end = bytes.length;
  let size = end;
  let differs = false;
  for (let at = findLineEnd(bytes, 0, end); at < end; at = findLineEnd(bytes, at, end)) {
    const next = skipBreak(bytes, at, end);
    differs ||= next - at !== ending.length || bytes[at] !== ending.charCodeAt(0);
    size += ending.length - (next - at);
    at = next;
  }
  if (!differs) return bytes;

  const converted = new Uint8Array(size);
  let written = 0;
  for (let at = 0; at < end;) {
    if (isBreak(bytes[at])) {
      if (ending !== '\n') converted[written++] = CR;
      if (ending !== '\r') converted[written++] = LF;
      at = skipBreak(bytes, at, end);
    } else {
      converted[written++] = bytes[at++];
    }
  }
  return converted;
}

export function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

export const ENDING_NAMES = { '\r\n': 'CRLF', '\n': 'LF', '\r': 'CR' } as const;
