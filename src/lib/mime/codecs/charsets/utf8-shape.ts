import { findNonAscii, utf8TextIfValid } from '../../basics/bytes.js';

const SAMPLE_CHARACTERS = 64;

/** The length of the UTF-8 sequence at `at`, or zero if the bytes there do not have that shape. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let next = at + 1; next < at + length; next++) if ((bytes[next] & 0xc0) !== 0x80) return 0;
  return length;
}

/** Of the first characters outside ASCII, from the one at `first`, the share that is not UTF-8. */
export function utf8ErrorRate(bytes: Uint8Array, first: number): number {
  let characters = 0;
  let errors = 0;
  for (let at = first; at >= 0 && characters < SAMPLE_CHARACTERS; characters++) {
    const length = sequenceLength(bytes, at);
    if (length === 0) errors++;
    // A character that the end cuts short is one error.
    if (length === 0 && bytes[at] >= 0xe0 && bytes.length - at <= 3 && characters > 0)
      at = bytes.length;
    at = findNonAscii(bytes, at + Math.max(1, length));
  }
  return errors / characters;
}

/** The shape is checked first, since the decoder's exception costs as much as reading a message. */
export function isUtf8(bytes: Uint8Array): boolean {
  const first = findNonAscii(bytes);
  return first < 0 || (utf8ErrorRate(bytes, first) === 0 && utf8TextIfValid(bytes) !== undefined);
}
