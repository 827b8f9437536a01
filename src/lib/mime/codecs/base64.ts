import { CR, EQUALS, LF, freshBytes, hasAt, isBlank, textBytes, viewOf } from '../basics/bytes.js';
import { ignoreDefects, type Report } from '../basics/defects.js';
import { findLineEnd, isBreak } from '../basics/lines.js';

export const ALPHABET = textBytes(
  'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'
);

/** -1 for bytes outside the alphabet. */
export const SEXTETS: Int32Array = new Int32Array(256).fill(-1);
ALPHABET.forEach((code, value) => (SEXTETS[code] = value));

function isBase64Line(input: Uint8Array, start: number): boolean {
  let end = findLineEnd(input, start, input.length);
  while (end > start && isBlank(input[end - 1])) end--;
  for (let at = start; at < end; at++)
    if (SEXTETS[input[at]] < 0 && input[at] !== EQUALS) return false;
  return true;
}

const FOOTER_FOLLOWS = 'Text that is not base64 follows the end of the base64 data.';

/** A footer starts with a signature mark or a rule. */
function startsFooter(input: Uint8Array, at: number): boolean {
  return at > 0 && isBreak(input[at - 1]) && (hasAt(input, at, '--') || hasAt(input, at, '___'));
}

function reportUnfinishedGroup(sextets: number, padding: number, report: Report): void {
  if (sextets === 1) {
    report(
      'InvalidBase64LengthDefect',
      'The base64 data ends with one character too many or is cut short.'
    );
  } else if (sextets > 1 && sextets + padding < 4) {
    report('InvalidBase64PaddingDefect', 'The base64 data lacks its closing “=” padding.');
  }
}

/** Setting up the fast loop costs about as much as this many characters do in the plain one. */
const SHORT_RUN = 64;

const CRLF = CR | (LF << 8);

/** The twelve bits of each pair of characters, the first in the low byte; or -1. */
const PAIR_VALUES = new Int16Array(0x10000).fill(-1);
for (let value = 0; value < 0x1000; value++) {
  PAIR_VALUES[ALPHABET[value >> 6] | (ALPHABET[value & 63] << 8)] = value;
}

/** The 24 bits of four characters; negative if one of them is outside the alphabet. */
function groupAt(source: DataView, at: number, values: Int16Array): number {
  return (values[source.getUint16(at, true)] << 12) | values[source.getUint16(at + 2, true)];
}

interface Progress {
  readonly read: number;
  readonly written: number;
}

/**
 * Decodes whole groups and steps over line breaks between them, up to anything else. The engine's
 * `setFromBase64` is no faster, since the text must first be copied into strings for it.
 */
function decodeGroups(input: Uint8Array, output: Uint8Array, from: Progress): Progress {
  const source = viewOf(input);
  const target = viewOf(output);
  // In a bundle the table is a variable, which would be loaded and checked at each use.
  const values = PAIR_VALUES;
  let { read, written } = from;
  // Four groups are stored before they are checked, so the last ones are left to the caller.
  for (const last = input.length - 20; read <= last;) {
    const first = groupAt(source, read, values);
    const second = groupAt(source, read + 4, values);
    const third = groupAt(source, read + 8, values);
    const fourth = groupAt(source, read + 12, values);
    target.setInt32(written, (first << 8) | ((second >> 16) & 0xff));
    target.setInt32(written + 4, (second << 16) | ((third >> 8) & 0xffff));
    target.setInt32(written + 8, (third << 24) | (fourth & 0xffffff));
    if ((first | second | third | fourth) >= 0) {
      read += 16;
      written += 12;
      continue;
    }
    const groups = first < 0 ? 0 : second < 0 ? 1 : third < 0 ? 2 : 3;
    read += groups * 4;
    written += groups * 3;
    if (source.getUint16(read, true) === CRLF) read += 2;
    else if (isBreak(input[read])) read++;
    else break;
  }
  return { read, written };
}

/** Reads as much as can be read: junk is skipped, and data may go on after padding. */
export function decodeBase64(
  input: Uint8Array,
  report: Report = ignoreDefects,
  allocate = freshBytes
): Uint8Array {
  const end = input.length;
  const output = allocate(Math.ceil((end * 3) / 4));
  let at = 0;
  let written = 0;
  let bits = 0;
  let sextets = 0;
  let padding = 0;
  let checkedUntil = 0;
  let slowUntil = 0;

  while (at < end) {
    if (sextets === 0 && padding === 0 && at >= slowUntil && end - at > SHORT_RUN) {
      ({ read: at, written } = decodeGroups(input, output, { read: at, written }));
      slowUntil = at + SHORT_RUN;
    }

    const byte = input[at++];
    if (isBreak(byte) || isBlank(byte)) continue;
    if (byte === EQUALS) {
      padding++;
      continue;
    }
    if (padding > 0) {
      // List servers append footers, some as more base64 and some as plain text.
      if (at > checkedUntil && !isBase64Line(input, at - 1)) {
        report('InvalidBase64CharactersDefect', FOOTER_FOLLOWS);
        break;
      }
      report('InvalidBase64PaddingDefect', 'The base64 data goes on after its “=” padding.');
      if (at > checkedUntil) checkedUntil = findLineEnd(input, at, end);
      at--;
      sextets = padding = 0;
      continue;
    }
    const value = SEXTETS[byte];
    if (value < 0) {
      // Data whose length is a multiple of three has no padding to mark its end.
      if (sextets === 0 && startsFooter(input, at - 1)) {
        report('InvalidBase64CharactersDefect', FOOTER_FOLLOWS);
        break;
      }
      report(
        'InvalidBase64CharactersDefect',
        'The base64 data holds characters outside its alphabet.'
      );
      continue;
    }
    bits = (bits << 6) | value;
    if (sextets > 0) output[written++] = bits >> (6 - 2 * sextets);
    sextets = (sextets + 1) & 3;
  }
  reportUnfinishedGroup(sextets, padding, report);
  return output.subarray(0, written);
}
