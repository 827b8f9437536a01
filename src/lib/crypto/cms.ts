import { hasAt } from '../mime/basics/bytes.js';
import { MessageParseError } from '../mime/basics/errors.js';
import { Cursor } from '../formats/basics/binary.js';

const DAMAGE = 'The S/MIME data is damaged.';
const Tag = {
  end: 0,
  integer: 2,
  octets: 4,
  oid: 6,
  sequence: 0x30,
  set: 0x31,
  explicit: 0xa0
} as const;
const CONSTRUCTED = 0x20;

/** Content types of RFC 5652 and RFC 5083, as their object identifiers are encoded. */
const PKCS = '\x2a\x86\x48\x86\xf7\x0d\x01';
const SIGNED = `${PKCS}\x07\x02`;
const ENCRYPTED = [`${PKCS}\x07\x03`, `${PKCS}\x07\x06`, `${PKCS}\x09\x10\x01\x17`];

/** Mail programs stream their output, so a length may be open (X.690 §8.1.3.6): that gives Infinity. */
function readLength(input: Cursor): number {
  const first = input.uint8();
  if (first === 0x80) return Infinity;
  return first < 0x80
    ? first
    : input.take(first - 0x80).reduce((length, byte) => length * 256 + byte, 0);
}

function enter(input: Cursor, tag: number): number {
  if (input.uint8() !== tag) throw new MessageParseError(DAMAGE);
  return readLength(input);
}

/** The octet strings within the element that was just entered, joined, however they are nested. */
function readOctets(input: Cursor, length: number): Uint8Array {
  const end = input.at + length;
  const joined = new Uint8Array(Math.min(length, input.remaining));
  let size = 0;
  for (let open = length === Infinity ? 1 : 0; length === Infinity ? open > 0 : input.at < end;) {
    const [tag, inner] = [input.uint8(), readLength(input)];
    const value = input.take(tag & CONSTRUCTED ? 0 : inner);
    if (input.at > end) throw new MessageParseError(DAMAGE);
    if (tag === Tag.end) open--;
    if (inner === Infinity) open++;
    if (tag !== Tag.octets) continue;
    joined.set(value, size);
    size += value.length;
  }
  return joined.subarray(0, size);
}

function readSignedContent(input: Cursor): Uint8Array {
  enter(input, Tag.explicit);
  enter(input, Tag.sequence);
  input.take(enter(input, Tag.integer));
  readOctets(input, enter(input, Tag.set));
  enter(input, Tag.sequence);
  input.take(enter(input, Tag.oid));
  return readOctets(input, enter(input, Tag.explicit));
}

/** What an application/pkcs7-mime body holds; undefined for damage, or for certificates alone. No signature is checked. */
export function readCms(
  bytes: Uint8Array
): { kind: 'signed'; content: Uint8Array } | { kind: 'encrypted' } | undefined {
  const input = new Cursor(bytes, DAMAGE);
  try {
    enter(input, Tag.sequence);
    const type = input.take(enter(input, Tag.oid));
    if (ENCRYPTED.some((oid) => hasAt(type, 0, oid))) return { kind: 'encrypted' };
    return hasAt(type, 0, SIGNED)
      ? { kind: 'signed', content: readSignedContent(input) }
      : undefined;
  } catch (error) {
    if (!(error instanceof MessageParseError)) throw error;
    return undefined;
  }
}
