import { isAscii, type Allocate } from '../basics/bytes.js';
import type { Report } from '../basics/defects.js';
import { isBreak, type LineEnding } from '../basics/lines.js';
import { decodeBase64 } from './base64.js';
import { base64Length, base64Lines } from './base64-writer.js';
import { decodeQuotedPrintable, needsEscape, quotedPrintableLines } from './quoted-printable.js';
import { decodeUuencode } from './uuencode.js';

/** The encodings that turn any bytes into short lines of ASCII. */
export type AsciiEncoding = 'base64' | 'quoted-printable';

/** The values of Content-Transfer-Encoding that can be written. */
export type TransferEncoding = '7bit' | '8bit' | 'binary' | AsciiEncoding;

/** The values of Content-Transfer-Encoding that can be read. */
export type ReadableEncoding = TransferEncoding | 'uuencode';

/** RFC 2045 §6.7 and §6.8: the longest encoded line. */
const ENCODED_LINE_WIDTH = 76;

const ENCODING_BY_LETTERS = new Map<string, ReadableEncoding>([
  ['7bit', '7bit'],
  ['7bits', '7bit'],
  ['8bit', '8bit'],
  ['8bits', '8bit'],
  ['binary', 'binary'],
  ['base64', 'base64'],
  ['quotedprintable', 'quoted-printable'],
  ['uuencode', 'uuencode'],
  ['xuuencode', 'uuencode'],
  ['uue', 'uuencode'],
  ['xuue', 'uuencode']
]);

/** Takes the spellings that mailers use, such as "Quoted Printable", "8-bit" and "base64;". */
export function recognizeEncoding(label: string): ReadableEncoding | undefined {
  const usual = label === 'quoted-printable' ? label : ENCODING_BY_LETTERS.get(label);
  if (usual) return usual;
  const name = label.replace(/\([^()]*\)/g, '').split(/[;,]/, 1)[0];
  return ENCODING_BY_LETTERS.get(name.toLowerCase().replace(/[^a-z0-9]/g, ''));
}

export function isAsciiEncoding(encoding: string | undefined): encoding is AsciiEncoding {
  return encoding === 'base64' || encoding === 'quoted-printable';
}

/** Whether the body's bytes are the content itself. */
export function isIdentity(encoding: ReadableEncoding): boolean {
  return !isAsciiEncoding(encoding) && encoding !== 'uuencode';
}

export function decodeTransfer(
  wire: Uint8Array,
  encoding: ReadableEncoding,
  report?: Report,
  allocate?: Allocate
): Uint8Array {
  if (encoding === 'base64') return decodeBase64(wire, report, allocate);
  if (encoding === 'quoted-printable') return decodeQuotedPrintable(wire, report, allocate);
  return encoding === 'uuencode' ? decodeUuencode(wire) : wire;
}

export interface EncodeOptions {
  readonly ending: LineEnding;
  readonly isText: boolean;
  readonly maxLineLength?: number;
}

export function encodedLineWidth(maxLineLength: number): number {
  return Math.min(ENCODED_LINE_WIDTH, maxLineLength);
}

export function encodeTransfer(
  content: Uint8Array,
  encoding: AsciiEncoding,
  options: EncodeOptions
): Uint8Array {
  const { ending, isText, maxLineLength = Infinity } = options;
  const width = encodedLineWidth(maxLineLength);
  return encoding === 'base64'
    ? base64Lines(content, ending, width)
    : quotedPrintableLines(content, { ending, width, isText });
}

/** Quoted-printable keeps text readable, so it wins a tie. */
export function shorterEncoding(text: Uint8Array): AsciiEncoding {
  let escapes = 0;
  for (const byte of text) if (needsEscape(byte) && !isBreak(byte)) escapes++;
  return text.length + 2 * escapes <= base64Length(text.length) ? 'quoted-printable' : 'base64';
}

export function isSevenBit(bytes: Uint8Array): boolean {
  return isAscii(bytes) && !bytes.includes(0);
}
