import {
  CR,
  EQUALS,
  LF,
  freshBytes,
  hasAt,
  isBlank,
  textBytes,
  utf8Text,
  viewOf
} from '../basics/bytes.js';
import { ignoreDefects, type Report } from '../basics/defects.js';
import { findLineEnd, isBreak, type LineEnding } from '../basics/lines.js';

const ALPHABET = textBytes('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/');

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
/** The pair of characters for each twelve bits. */
const PAIRS = new Uint16Array(0x1000);
for (let value = 0; value < PAIRS.length; value++) {
  PAIRS[value] = (ALPHABET[value >> 6] << 8) | ALPHABET[value & 63];
  PAIR_VALUES[ALPHABET[value >> 6] | (ALPHABET[value & 63] << 8)] = value;
}

/** The 24 bits of four characters; negative if one of them is outside the alphabet. */
function groupAt(source: DataView, at: number): number {
  const high = PAIR_VALUES[source.getUint16(at, true)];
  return (high << 12) | PAIR_VALUES[source.getUint16(at + 2, true)];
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
  let { read, written } = from;
  // Four groups are stored before they are checked, so the last ones are left to the caller.
  for (const last = input.length - 20; read <= last;) {
    const first = groupAt(source, read);
    const second = groupAt(source, read + 4);
    const third = groupAt(source, read + 8);
    const fourth = groupAt(source, read + 12);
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

function encodeRun(
  source: DataView,
  start: number,
  end: number,
  target: DataView,
  from: number
): number {
  const pairs = PAIRS;
  let written = from;
  let at = start;
  // Each load reads one byte more than it needs.
  for (const last = Math.min(end - 3, source.byteLength - 4); at <= last; at += 3, written += 4) {
    const group = source.getUint32(at);
    target.setInt32(written, (pairs[group >>> 20] << 16) | pairs[(group >>> 8) & 0xfff]);
  }
  if (at === end) return written;
  let group = 0;
  for (let next = at; next < at + 3; next++)
    group = (group << 8) | (next < end ? source.getUint8(next) : 0);
  target.setInt32(written, (pairs[group >> 12] << 16) | pairs[group & 0xfff]);
  for (let index = end - at + 1; index < 4; index++) target.setUint8(written + index, EQUALS);
  return written + 4;
}

export function base64Length(byteCount: number): number {
  return Math.ceil(byteCount / 3) * 4;
}

/** Base64 without line breaks. */
export function base64Text(input: Uint8Array): string {
  const output = new Uint8Array(base64Length(input.length));
  encodeRun(viewOf(input), 0, input.length, viewOf(output), 0);
  return utf8Text(output);
}

/** Base64 in lines of at most `width` characters, each with its ending. It is encoded only when it is written. */
export class Base64Lines {
  readonly length: number;
  readonly #bytesPerLine: number;

  constructor(
    private readonly input: Uint8Array,
    private readonly ending: LineEnding,
    private readonly width: number
  ) {
    this.#bytesPerLine = Math.max(1, width >> 2) * 3;
    const lineCount = Math.ceil(input.length / this.#bytesPerLine);
    this.length = base64Length(input.length) + lineCount * ending.length;
  }

  /** All lines but the last, and the last. */
  splitLast(): [Base64Lines, Base64Lines] {
    const { input, ending, width } = this;
    const cut = Math.max(0, Math.ceil(input.length / this.#bytesPerLine) - 1) * this.#bytesPerLine;
    return [
      new Base64Lines(input.subarray(0, cut), ending, width),
      new Base64Lines(input.subarray(cut), ending, width)
    ];
  }

  writeInto(output: Uint8Array, from: number): void {
    const { input, ending } = this;
    const bytesPerLine = this.#bytesPerLine;
    const [source, target] = [viewOf(input), viewOf(output)];
    let written = from;
    for (let at = 0; at < input.length; at += bytesPerLine) {
      written = encodeRun(source, at, Math.min(input.length, at + bytesPerLine), target, written);
      for (let index = 0; index < ending.length; index++)
        output[written++] = ending.charCodeAt(index);
    }
  }

  toBytes(): Uint8Array {
    const output = new Uint8Array(this.length);
    this.writeInto(output, 0);
    return output;
  }
}

export function base64Lines(input: Uint8Array, ending: LineEnding, width: number): Uint8Array {
  return new Base64Lines(input, ending, width).toBytes();
}
