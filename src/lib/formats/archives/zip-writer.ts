import { concatBytes, utf8Bytes } from '../../mime/basics/bytes.js';
import { BlobBuilder } from '../basics/blobs.js';

export interface ZipFile {
  readonly path: string;
  /** A blob is not read, so the caller gives the checksum. */
  readonly content: Uint8Array | Blob;
  readonly crc: number;
  /** From 1980 to 2107. Its UTC fields are written, and readers take them for local time. */
  readonly date: Date;
}

/** A number, and the bytes that it takes. */
type Field = readonly [value: number, width: 2 | 4 | 8];

const MAX_16 = 0xffff;
const MAX_32 = 0xffffffff;
const HAS_UTF8_NAME = 0x800;
const STORED = 0;
/** Unix, since Info-ZIP reads the names from DOS in an old code page whatever the flag says. */
const MADE_BY = 0x300 | 45;
const PLAIN_FILE = 0o100644 * 0x10000;

function packed(...fields: Field[]): Uint8Array {
  const bytes = new Uint8Array(fields.reduce((total, [, width]) => total + width, 0));
  let at = 0;
  for (const [value, width] of fields)
    for (let rest = value, end = at + width; at < end; rest = Math.floor(rest / 256))
      bytes[at++] = rest % 256;
  return bytes;
}

/** APPNOTE §4.5.3: what does not fit in 32 bits is written as all ones, and again here. */
function zip64ExtraOf(values: readonly number[]): Uint8Array {
  const large = values.filter((value) => value >= MAX_32).map((value): Field => [value, 8]);
  return large.length === 0 ? packed() : packed([1, 2], [large.length * 8, 2], ...large);
}

function dosTimeOf(date: Date): number {
  const year = date.getUTCFullYear() - 1980;
  const day = (year << 9) | ((date.getUTCMonth() + 1) << 5) | date.getUTCDate();
  const time =
    (date.getUTCHours() << 11) | (date.getUTCMinutes() << 5) | (date.getUTCSeconds() >> 1);
  return day * 0x10000 + time;
}

/** Writes a ZIP archive of any size without compression. Each file is passed on as it comes, and none is kept. */
export class ZipWriter {
  readonly #output = new BlobBuilder();
  readonly #directory = new BlobBuilder();
  count = 0;

  add({ path, content, crc, date }: ZipFile): void {
    const name = utf8Bytes(path);
    if (name.length > MAX_16) throw new RangeError('A path is too long for a ZIP archive.');
    const size = content instanceof Blob ? content.size : content.length;
    const offset = this.#output.size;
    const sharedFields = (extra: Uint8Array): Field[] => [
      [Math.max(size, offset) >= MAX_32 ? 45 : 20, 2],
      [HAS_UTF8_NAME, 2],
      [STORED, 2],
      [dosTimeOf(date), 4],
      [crc, 4],
      [Math.min(size, MAX_32), 4],
      [Math.min(size, MAX_32), 4],
      [name.length, 2],
      [extra.length, 2]
    ];
    const localExtra = zip64ExtraOf([size, size]);
    const local = packed([0x04034b50, 4], ...sharedFields(localExtra));
    this.#output.add(concatBytes([local, name, localExtra]));
    this.#output.add(content);

    const extra = zip64ExtraOf([size, size, offset]);
    const noCommentDiskOrTextFlag: Field[] = [
      [0, 2],
      [0, 4]
    ];
    const central = packed(
      [0x02014b50, 4],
      [MADE_BY, 2],
      ...sharedFields(extra),
      ...noCommentDiskOrTextFlag,
      [PLAIN_FILE, 4],
      [Math.min(offset, MAX_32), 4]
    );
    this.#directory.add(concatBytes([central, name, extra]));
    this.count++;
  }

  finish(): Promise<Blob> {
    const { count } = this;
    const start = this.#output.size;
    const { size } = this.#directory;
    this.#output.add(this.#directory.toBlob());
    // APPNOTE §4.3.14 to §4.3.16. The zeros are numbers of disks, and the length of a comment.
    if (count >= MAX_16 || start + size >= MAX_32) {
      const totals = [count, count, size, start].map((value): Field => [value, 8]);
      this.#output.add(packed([0x06064b50, 4], [44, 8], [MADE_BY, 2], [45, 2], [0, 8], ...totals));
      this.#output.add(packed([0x07064b50, 4], [0, 4], [start + size, 8], [1, 4]));
    }
    const shortCount: Field = [Math.min(count, MAX_16), 2];
    const places = [size, start].map((value): Field => [Math.min(value, MAX_32), 4]);
    this.#output.add(packed([0x06054b50, 4], [0, 4], shortCount, shortCount, ...places, [0, 2]));
    return this.#output.finish();
  }
}
