import { byteText, hasAt, isAscii, textBytes } from '../basics/bytes.js';
import { MAX_LINE_BYTES, longestLine, type LineEnding } from '../basics/lines.js';
import { sliceOf, type Slice } from '../basics/span.js';
import type { HeaderPolicy } from '../tree/policy.js';

/** How a node is to be written where it stands. */
export interface Place {
  readonly policy: HeaderPolicy;
  /** The ending for new lines. */
  readonly ending: LineEnding;
  /** Whether what stood before the headers is written. */
  readonly keepsLeadIn: boolean;
  /** Inside multipart/signed, where refolding would break the signature. */
  readonly isSigned: boolean;
  /** Inside a transfer encoding or opaque bytes, where the rules of the wire do not reach. */
  readonly isEncoded: boolean;
}

export function isSevenBitOnly({ policy, isEncoded }: Place): boolean {
  return policy.cteType === '7bit' && !isEncoded;
}

/** Whether what was read is brought into line with the RFCs, and not only copied. */
export function normalizes({ policy, isEncoded }: Place): boolean {
  return policy.linesep !== undefined && !isEncoded;
}

/** Among headers and boundaries CR CR LF is read as one line ending, so it must not be converted into two. */
export function withSingleBreaks(slice: Slice, place: Place): Slice {
  const { source, start, end } = slice;
  if (!normalizes(place) || end - start < 3 || !hasAt(source, end - 3, '\r\r\n')) return slice;
  return sliceOf(textBytes(byteText(source, start, end).replaceAll('\r\r\n', '\r\n')));
}

/** Whether bytes that were read can be written here as they are. */
export function fitsWire({ source, start, end }: Slice, place: Place): boolean {
  if (isSevenBitOnly(place) && !isAscii(source, start, end)) return false;
  return !normalizes(place) || longestLine(source, start, end) <= MAX_LINE_BYTES;
}

/** The blank after each cut keeps the rest of the line from being read as a header or a boundary. */
function cutLine(line: string, ending: LineEnding): string {
  if (line.length <= MAX_LINE_BYTES) return line;
  const room = MAX_LINE_BYTES - 1;
  const count = Math.ceil(line.length / room);
  return Array.from({ length: count }, (_, nth) => line.slice(nth * room, (nth + 1) * room)).join(
    `${ending} `
  );
}

/** Makes text fit that no encoding can carry: preambles, epilogues and stray lines. */
export function unencodable(slice: Slice, place: Place): Slice {
  if (fitsWire(slice, place)) return slice;
  let text = byteText(slice.source, slice.start, slice.end);
  if (isSevenBitOnly(place)) text = text.replace(/[\x80-\xff]/g, '?');
  return sliceOf(textBytes(text.replace(/[^\r\n]+/g, (line) => cutLine(line, place.ending))));
}
