import { isAsciiText, utf8Bytes } from '../basics/bytes.js';
import { HeaderParseError } from '../basics/errors.js';
import { MAX_LINE_BYTES } from '../basics/lines.js';
import { MAX_ENCODED_WORD } from './encoded-words.js';

/** What a value must fit when it is written. */
export interface WireOptions {
  /** Whether characters outside ASCII may be written as they are (RFC 6532). */
  readonly utf8: boolean;
  /** The line length to aim for. */
  readonly width: number;
  /** Columns that the name, the colon and the space take on the first line. */
  readonly indent: number;
  /** Whether even what has no standard ASCII form must be ASCII. */
  readonly isSevenBit?: boolean;
}

/** Keeps everything that need not be encoded as it is; values are stored in this form. */
export const UNLIMITED: WireOptions = { utf8: true, width: Infinity, indent: 0 };

export function byteLength(text: string): number {
  return isAsciiText(text) ? text.length : utf8Bytes(text).length;
}

/** Characters that no header may hold as they are, and those that some readers take for line breaks. */
export const UNPRINTABLE = /[\0-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029]/;

export function isWritable(text: string, utf8: boolean): boolean {
  return !UNPRINTABLE.test(text) && (utf8 || isAsciiText(text));
}

/** Cuts before each run of blanks, since that is where a line may be folded. */
export function splitAtBlanks(text: string): string[] {
  const words: string[] = text.match(/[ \t]*[^ \t]+|[ \t]+/g) ?? [];
  if (words.length > 1 && /[ \t]$/.test(text)) words.push(words.splice(-2).join(''));
  return words;
}

/** RFC 2047 §2 holds lines with encoded words to 76 characters. */
export function encodedWordRooms({ width, indent }: WireOptions): {
  room: number;
  firstRoom: number;
} {
  const line = Math.min(width, MAX_ENCODED_WORD + 1);
  return { room: line - 1, firstRoom: line - indent };
}

/**
 * Fills lines with `segments`, each of which but the first begins with a blank. A segment stays on one
 * line if it can. The value always starts on the name's line: some readers keep a fold there as a space.
 */
export function foldLines(name: string, segments: readonly string[], width: number): string[] {
  const lines: string[] = [];
  let line = `${name}:`;
  let length = line.length;
  let isBare = true;
  let hasEncodedWord = false;

  const place = (piece: string): void => {
    const isEncoded = piece.includes('=?');
    const limit =
      width < MAX_LINE_BYTES && (isEncoded || hasEncodedWord)
        ? Math.min(width, MAX_ENCODED_WORD + 1)
        : width;
    if (!isBare && length + byteLength(piece) > limit) {
      lines.push(line);
      [line, length, hasEncodedWord] = ['', 0, false];
    }
    line += piece;
    length += byteLength(piece);
    hasEncodedWord ||= isEncoded;
    isBare = false;
    if (length > MAX_LINE_BYTES) {
      throw new HeaderParseError(
        `${name} has a word that cannot be folded into a line of ${MAX_LINE_BYTES} bytes.`
      );
    }
  };

  segments.forEach((segment, index) => {
    const piece = index === 0 ? ` ${segment}` : segment;
    const room =
      Math.min(width, piece.includes('=?') ? MAX_ENCODED_WORD + 1 : width) -
      (index === 0 ? length : 0);
    if (byteLength(piece) <= room) place(piece);
    else splitAtBlanks(piece).forEach(place);
  });
  return [...lines, line];
}
