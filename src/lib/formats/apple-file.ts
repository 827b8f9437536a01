import { NO_BYTES, hasAt, utf8TextIfValid, viewOf } from '../mime/basics/bytes.js';
import { decodeCharset } from '../mime/codecs/charsets/decode.js';

/** A file from a Macintosh, without the resource fork that only that system has a use for. */
export interface MacFile {
  readonly name: string | undefined;
  /** Its data fork, which is empty where it has none. */
  readonly content: Uint8Array;
}

const ENTRIES_AT = 26;
const ENTRY_BYTES = 12;
const EntryId = { dataFork: 1, realName: 3 } as const;

/** Reads an AppleSingle file or an AppleDouble header (RFC 1740, appendices A and B); undefined if it is damaged. */
export function readAppleFile(bytes: Uint8Array): MacFile | undefined {
  const isKnown = hasAt(bytes, 0, '\0\x05\x16\0') || hasAt(bytes, 0, '\0\x05\x16\x07');
  if (!isKnown || bytes.length < ENTRIES_AT) return undefined;
  const view = viewOf(bytes);
  const entriesEnd = ENTRIES_AT + view.getUint16(ENTRIES_AT - 2) * ENTRY_BYTES;
  if (entriesEnd > bytes.length) return undefined;

  let name = NO_BYTES;
  let content = NO_BYTES;
  for (let at = ENTRIES_AT; at < entriesEnd; at += ENTRY_BYTES) {
    const id = view.getUint32(at);
    const start = view.getUint32(at + 4);
    const end = start + view.getUint32(at + 8);
    if (id === EntryId.dataFork && end > bytes.length) return undefined;
    if (id === EntryId.dataFork) content = bytes.subarray(start, end);
    else if (id === EntryId.realName) name = bytes.subarray(start, Math.min(end, start + 1024));
  }
  return {
    name: (utf8TextIfValid(name) ?? decodeCharset(name, 'macintosh')) || undefined,
    content
  };
}
