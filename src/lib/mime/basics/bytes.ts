import { isBytesInput } from './arguments.js';

/** `Uint8Array<ArrayBuffer>`, which Blob and Response take, spelled so that TypeScript before 5.7 reads it too. */
export type Bytes = ReturnType<Uint8Array['slice']>;

/** What is taken wherever bytes are. */
export type BytesInput = Uint8Array | ArrayBufferLike;

export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const DASH = 0x2d;
export const COLON = 0x3a;
export const SEMICOLON = 0x3b;
export const EQUALS = 0x3d;
export const TILDE = 0x7e;

export const NO_BYTES: Uint8Array = new Uint8Array(0);

const encoder = new TextEncoder();
const lenientDecoder = new TextDecoder('utf-8', { ignoreBOM: true });
const strictDecoder = new TextDecoder('utf-8', { ignoreBOM: true, fatal: true });

/** Up to this length, a loop is done sooner than a call to a decoder or the making of a view. */
const SHORT_TEXT = 128;
/** One reused list of each length, for `String.fromCharCode`. */
const CODE_LISTS = Array.from({ length: SHORT_TEXT + 1 }, (_, length) =>
  Array.from({ length }, () => 0)
);

export function utf8Bytes(text: string): Bytes {
  return encoder.encode(text);
}

/** Bytes that are not UTF-8 become U+FFFD. */
export function utf8Text(bytes: Uint8Array): string {
  return bytes.length <= SHORT_TEXT && isAscii(bytes)
    ? byteText(bytes)
    : lenientDecoder.decode(bytes);
}

export function utf8TextIfValid(bytes: Uint8Array): string | undefined {
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Blob, Response and a browser's TextDecoder refuse memory that is shared or can be resized, so that is copied. */
export function plainBytes(bytes: Uint8Array): Bytes {
  const { buffer } = bytes;
  const isPlain = buffer[Symbol.toStringTag] === 'ArrayBuffer' && !Reflect.get(buffer, 'resizable');
  return isPlain ? (bytes as Bytes) : new Uint8Array(bytes);
}

/** Drops Node's Buffer subclass, whose `slice` does not copy and whose `subarray` is slow. */
export function toBytes(input: BytesInput | string): Bytes {
  if (typeof input === 'string') return utf8Bytes(input);
  if (ArrayBuffer.isView(input))
    return plainBytes(new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
  if (!isBytesInput(input)) throw new TypeError('Expected a Uint8Array or a string.');
  return plainBytes(new Uint8Array(input));
}

/** Gives a decoder the room for its output. */
export type Allocate = (size: number) => Uint8Array;

export const freshBytes: Allocate = (size) => new Uint8Array(size);

const LARGEST_BORROWED = 256 * 1024;
let lent: Uint8Array | undefined;

/** Room that holds only until the next call, for bytes that become text at once. Fresh memory costs more than decoding does. */
export const borrowedBytes: Allocate = (size) =>
  size > LARGEST_BORROWED
    ? freshBytes(size)
    : (lent ??= freshBytes(LARGEST_BORROWED)).subarray(0, size);

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** One character for each byte, so that offsets in the text are offsets in the bytes. */
export function byteText(bytes: Uint8Array, start = 0, end: number = bytes.length): string {
  let text = '';
  for (let at = start; at < end; at += SHORT_TEXT) {
    const codes = CODE_LISTS[Math.min(end - at, SHORT_TEXT)];
    for (let index = 0; index < codes.length; index++) codes[index] = bytes[at + index];
    text += String.fromCharCode(...codes);
  }
  return text;
}

/** The inverse of `byteText`. */
export function textBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export function concatBytes(chunks: readonly Uint8Array[]): Bytes {
  const joined = new Uint8Array(chunks.reduce((total, chunk) => total + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    joined.set(chunk, at);
    at += chunk.length;
  }
  return joined;
}

/** The offset of the next 8-bit byte, or -1. */
export function findNonAscii(bytes: Uint8Array, start = 0, end: number = bytes.length): number {
  let at = start;
  const near = Math.min(end, start + SHORT_TEXT);
  while (at < near && bytes[at] < 0x80) at++;
  if (at === near && at + 16 <= end) {
    const view = viewOf(bytes);
    for (const last = end - 16; at <= last; at += 16) {
      const low = view.getInt32(at, true) | view.getInt32(at + 4, true);
      const high = view.getInt32(at + 8, true) | view.getInt32(at + 12, true);
      if (((low | high) & 0x80808080) !== 0) break;
    }
  }
  while (at < end && bytes[at] < 0x80) at++;
  return at < end ? at : -1;
}

export function isAscii(bytes: Uint8Array, start = 0, end: number = bytes.length): boolean {
  return findNonAscii(bytes, start, end) < 0;
}

export function isAsciiText(text: string): boolean {
  return !/[^\0-\x7f]/.test(text);
}

export function isBlank(byte: number): boolean {
  return byte === SPACE || byte === TAB;
}

/** Whether `expected`, one character for each byte, stands at `at`. */
export function hasAt(bytes: Uint8Array, at: number, expected: string): boolean {
  if (at + expected.length > bytes.length) return false;
  for (let index = 0; index < expected.length; index++) {
    if (bytes[at + index] !== expected.charCodeAt(index)) return false;
  }
  return true;
}

export function hasUtf8Bom(bytes: Uint8Array, at = 0): boolean {
  return hasAt(bytes, at, '\xef\xbb\xbf');
}

/** The value of a hexadecimal digit in either case, or -1. */
export function hexValue(code: number): number {
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const lower = code | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : -1;
}

export function hexPair(byte: number): string {
  return byte.toString(16).toUpperCase().padStart(2, '0');
}

/** As digests are written: "c3a9". */
export function hexText(bytes: Uint8Array): string {
  return Array.from(bytes, hexPair).join('').toLowerCase();
}

/** As bytes are shown: "C3 A9". */
export function spacedHex(bytes: Uint8Array): string {
  return Array.from(bytes, hexPair).join(' ');
}

export function randomHex(byteCount: number): string {
  return hexText(crypto.getRandomValues(new Uint8Array(byteCount)));
}

export function isSameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  let at = 0;
  // Four bytes at a time pay for the views only on long runs.
  if (a.length > 1024) {
    const [left, right] = [viewOf(a), viewOf(b)];
    while (at + 4 <= a.length && left.getUint32(at) === right.getUint32(at)) at += 4;
  }
  while (at < a.length && a[at] === b[at]) at++;
  return at === a.length;
}
