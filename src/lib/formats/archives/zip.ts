import { NO_BYTES, concatBytes, hasAt, utf8TextIfValid } from '../../mime/basics/bytes.js';
import { MessageParseError } from '../../mime/basics/errors.js';
import { decodeCharset } from '../../mime/codecs/charsets/decode.js';
import { Cursor, HEAD_BYTES } from '../basics/binary.js';
import { BlobBuilder, readBlob } from '../basics/blobs.js';
import type { Budget } from '../basics/budget.js';
import type { ArchiveFile, Extracted } from './archive-file.js';
import { crc32 } from '../basics/crc32.js';
import { InflateError, inflate } from './inflate.js';

const DAMAGE = 'The ZIP archive is damaged or cut short. Download or pack it again.';
const END_RECORD_BYTES = 22;
const LOCATOR_BYTES = 20;
const LOCAL_HEADER_BYTES = 30;
const LONGEST_COMMENT = 0xffff;
const IN_ZIP64_FIELD = 0xffffffff;
/** Where only the start is wanted, input goes in by small steps, so that little else is expanded. */
const SMALL_STEP_BYTES = 512;
const Method = { stored: 0, deflated: 8 } as const;

/** Each entry costs time however small it is, so it counts as this many expanded bytes. */
export const ENTRY_COST = 1024;

export interface ZipEntry {
  readonly path: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

async function readDirectory(file: Blob, budget: Budget): Promise<Cursor> {
  const tailStart = Math.max(0, file.size - LONGEST_COMMENT - END_RECORD_BYTES - LOCATOR_BYTES);
  const tail = new Cursor(await readBlob(file, tailStart), DAMAGE);
  let at = tail.bytes.length - END_RECORD_BYTES;
  while (at >= 0 && !hasAt(tail.bytes, at, 'PK\x05\x06')) at--;
  if (at < 0) throw new MessageParseError(DAMAGE);

  const disk = tail.seek(at + 4).uint16();
  let size = tail.seek(at + 12).uint32();
  let offset = tail.uint32();
  if (hasAt(tail.bytes, at - LOCATOR_BYTES, 'PK\x06\x07')) {
    const recordStart = Math.min(file.size, tail.seek(at - LOCATOR_BYTES + 8).uint64());
    const record = new Cursor(await readBlob(file, recordStart, recordStart + 56), DAMAGE);
    size = record.seek(40).uint64();
    offset = record.uint64();
  } else if (disk > 0) {
    throw new MessageParseError(
      'This is one piece of a split ZIP archive. Unpack the whole archive first.'
    );
  }
  if (offset + size > file.size) throw new MessageParseError(DAMAGE);
  budget.spend(size);
  return new Cursor(await readBlob(file, offset, offset + size), DAMAGE);
}

function zip64FieldOf(extra: Cursor): Cursor {
  while (extra.remaining >= 4) {
    const id = extra.uint16();
    const data = extra.take(Math.min(extra.uint16(), extra.remaining));
    if (id === 1) return new Cursor(data, DAMAGE);
  }
  return extra;
}

function readEntry(directory: Cursor): ZipEntry {
  const record = new Cursor(directory.take(46), DAMAGE);
  const [flags, method] = [record.seek(8).uint16(), record.uint16()];
  const [crc, packedSize, size] = [record.seek(16).uint32(), record.uint32(), record.uint32()];
  const name = directory.take(record.uint16());
  const zip64 = zip64FieldOf(new Cursor(directory.take(record.uint16()), DAMAGE));
  directory.take(record.uint16());
  const widened = (value: number): number => (value === IN_ZIP64_FIELD ? zip64.uint64() : value);
  return {
    // Many writers use UTF-8 without setting its flag.
    path: (utf8TextIfValid(name) ?? decodeCharset(name, 'ibm437')).replaceAll('\\', '/'),
    isEncrypted: (flags & 1) === 1,
    method,
    crc,
    size: widened(size),
    packedSize: widened(packedSize),
    offset: widened(record.seek(42).uint32())
  };
}

/** The files in a ZIP archive, from its central directory alone. */
export async function listZip(file: Blob, budget: Budget): Promise<ZipEntry[]> {
  const directory = await readDirectory(file, budget);
  const entries: ZipEntry[] = [];
  while (hasAt(directory.bytes, directory.at, 'PK\x01\x02')) {
    budget.spend(ENTRY_COST);
    entries.push(readEntry(directory));
  }
  // Entries that share their bytes make a small archive list any amount of data.
  const packed = entries.reduce((total, { packedSize }) => total + packedSize, 0);
  if (packed > file.size || (entries.length === 0 && directory.remaining > 0))
    throw new MessageParseError(DAMAGE);
  return entries.filter(({ path }) => !path.endsWith('/'));
}

/** How many bytes opening the entry makes. A stored one is a slice of the archive, and makes none. */
export function expansionOf({ method, size, isEncrypted }: ZipEntry): number {
  return method === Method.deflated && !isEncrypted ? size : 0;
}

async function dataStartOf(file: ArchiveFile, { offset, packedSize }: ZipEntry): Promise<number> {
  const header = new Cursor(await file.read(offset, LOCAL_HEADER_BYTES), DAMAGE);
  const start = offset + LOCAL_HEADER_BYTES + header.seek(26).uint16() + header.uint16();
  if (!hasAt(header.bytes, 0, 'PK\x03\x04') || start + packedSize > file.blob.size)
    throw new MessageParseError(DAMAGE);
  return start;
}

/** The content of an entry; with `enough`, it may stop once it has that many bytes. */
export async function openZipEntry(
  file: ArchiveFile,
  entry: ZipEntry,
  budget: Budget,
  enough = Infinity
): Promise<Extracted> {
  if (entry.isEncrypted)
    throw new MessageParseError(
      'The file is encrypted in its ZIP archive. Unpack it with its password first.'
    );
  if (entry.method !== Method.stored && entry.method !== Method.deflated)
    throw new MessageParseError(
      'The file is compressed by a method other than Deflate. Unpack the archive first.'
    );
  const start = await dataStartOf(file, entry);
  if (entry.method === Method.stored || entry.packedSize === 0)
    return file.extract(start, entry.packedSize);

  const output = new BlobBuilder();
  const packed = { start, end: start + entry.packedSize };
  let head = NO_BYTES;
  let crc = 0;
  const stepBytes = enough < entry.size ? SMALL_STEP_BYTES : undefined;
  for await (const { chunk } of inflate(file, packed, 'deflate-raw', stepBytes)) {
    budget.spend(chunk.length);
    output.add(chunk);
    if (output.size > entry.size) throw new InflateError();
    if (head.length < HEAD_BYTES)
      head = concatBytes([head, chunk.subarray(0, HEAD_BYTES - head.length)]);
    if (output.size >= enough) return { content: output.toBlob(), head };
    crc = crc32(chunk, crc);
  }
  if (crc !== entry.crc) throw new InflateError();
  return { content: output.toBlob(), head };
}
