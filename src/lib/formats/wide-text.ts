import { hasAt, utf8Bytes } from '../mime/basics/bytes.js';
import { decodeCharset } from '../mime/codecs/charsets/decode.js';
import { BlobBuilder, readBlob } from './basics/blobs.js';
import type { Budget } from './basics/budget.js';

export type WideCharset = 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

/** A multiple of four, so that no UTF-32 character is cut. */
const CHUNK_BYTES = 4 * 1024 * 1024;

/** By the byte order mark, or else by the zero that each ASCII character of a header has in UTF-16. */
export function wideCharsetOf(head: Uint8Array): WideCharset | undefined {
  if (hasAt(head, 0, '\xff\xfe\0\0')) return 'utf-32le';
  if (hasAt(head, 0, '\0\0\xfe\xff')) return 'utf-32be';
  if (hasAt(head, 0, '\xff\xfe')) return 'utf-16le';
  if (hasAt(head, 0, '\xfe\xff')) return 'utf-16be';
  const units = Math.min(head.length, 512) >> 1;
  const isMostlyAscii = (low: number): boolean => {
    let count = 0;
    for (let at = 0; at < units * 2; at += 2)
      if (head[at + low] >= 0x09 && head[at + 1 - low] === 0) count++;
    return count >= 4 && count * 2 > units;
  };
  if (isMostlyAscii(0)) return 'utf-16le';
  return isMostlyAscii(1) ? 'utf-16be' : undefined;
}

/** Rewrites a file as UTF-8 without a byte order mark, a chunk at a time. */
export async function toUtf8(file: Blob, charset: WideCharset, budget: Budget): Promise<Blob> {
  const decoder = charset.startsWith('utf-16') ? new TextDecoder(charset) : undefined;
  const output = new BlobBuilder();
  for (let at = 0; at < file.size; at += CHUNK_BYTES) {
    const chunk = await readBlob(file, at, at + CHUNK_BYTES);
    const stream = at + CHUNK_BYTES < file.size;
    const bytes = utf8Bytes(decoder?.decode(chunk, { stream }) ?? decodeCharset(chunk, charset));
    budget.spend(bytes.length);
    output.add(bytes);
  }
  return output.toBlob();
}
