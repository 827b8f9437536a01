import {
  EQUALS,
  SPACE,
  TAB,
  freshBytes,
  hexValue,
  isBlank,
  textBytes,
  viewOf
} from '../basics/bytes.js';
import { ignoreDefects, type Report } from '../basics/defects.js';
import { isBreak, skipBreak, skipLooseBreak, type LineEnding } from '../basics/lines.js';

const HEX_DIGITS = textBytes('0123456789ABCDEF');

/** Whether one of the four bytes of a word is `byte`: only a zero byte borrows when one is taken from it. */
function holdsByte(word: number, byte: number): boolean {
  const differences = word ^ Math.imul(byte, 0x01010101);
  return (((differences - 0x01010101) | 0) & ~differences & 0x80808080) !== 0;
}

/**
 * RFC 2045 §6.7 tells a reader to drop blanks at the end of a line. They are kept all the same, because
 * careless writers leave the soft breaks of format=flowed text and the "-- " signature mark unescaped.
 */
export function decodeQuotedPrintable(
  input: Uint8Array,
  report: Report = ignoreDefects,
  allocate = freshBytes
): Uint8Array {
  if (!input.includes(EQUALS)) return input;
  const end = input.length;
  const output = allocate(end);
  const [source, target] = [viewOf(input), viewOf(output)];
  let written = 0;
  for (let at = 0; at < end;) {
    for (; at + 4 < end; at += 4, written += 4) {
      const four = source.getInt32(at, true);
      if (holdsByte(four, EQUALS)) break;
      target.setInt32(written, four, true);
    }
    while (at + 1 < end && input[at] !== EQUALS) output[written++] = input[at++];
    const byte = input[at++];
    if (byte !== EQUALS) {
      output[written++] = byte;
      continue;
    }
    const escaped = at + 1 < end ? (hexValue(input[at]) << 4) | hexValue(input[at + 1]) : -1;
    if (escaped >= 0) {
      output[written++] = escaped;
      at += 2;
      continue;
    }
    let after = at;
    while (after < end && isBlank(input[after])) after++;
    if (after === end || isBreak(input[after])) {
      at = skipLooseBreak(input, after, end);
    } else {
      report(
        'InvalidQuotedPrintableDefect',
        'An “=” in quoted-printable text starts no escape; it is kept as it is.'
      );
      output[written++] = byte;
    }
  }
  return output.subarray(0, written);
}

export function needsEscape(byte: number): boolean {
  return byte === EQUALS || byte > 0x7e || (byte < SPACE && byte !== TAB);
}

export interface QuotedPrintableOptions {
  readonly ending: LineEnding;
  readonly width: number;
  /** In text a line break is a line break; in anything else CR and LF are data. */
  readonly isText: boolean;
}

export function quotedPrintableLines(
  input: Uint8Array,
  options: QuotedPrintableOptions
): Uint8Array {
  const { ending, isText } = options;
  const width = Math.max(4, options.width);
  const end = input.length;
  const output = new Uint8Array(end * 3 + Math.ceil((end * 3) / (width - 3) + 1) * 3);
  let written = 0;
  let lineStart = 0;
  const endLine = (): void => {
    for (let index = 0; index < ending.length; index++)
      output[written++] = ending.charCodeAt(index);
    lineStart = written;
  };

  for (let at = 0; at < end;) {
    const byte = input[at];
    if (isText && isBreak(byte)) {
      endLine();
      at = skipBreak(input, at, end);
      continue;
    }
    at++;
    const isLastOnLine = at === end || (isText && isBreak(input[at]));
    const isEscaped = needsEscape(byte) || (isLastOnLine && isBlank(byte));
    const room = width - (written - lineStart) - (isLastOnLine ? 0 : 1);
    if ((isEscaped ? 3 : 1) > room) {
      output[written++] = EQUALS;
      endLine();
    }
    if (isEscaped) {
      output[written++] = EQUALS;
      output[written++] = HEX_DIGITS[byte >> 4];
      output[written++] = HEX_DIGITS[byte & 15];
    } else {
      output[written++] = byte;
    }
  }
  return output.slice(0, written);
}
