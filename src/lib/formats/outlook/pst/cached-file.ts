import { concatBytes } from '../../../mime/basics/bytes.js';
import { readBlob } from '../../basics/blobs.js';
import { RecentReads } from '../../basics/recent.js';
import { DamageError } from './damage.js';

/** Asking the browser for a range costs about as much as copying this many bytes. */
const CHUNK_BYTES = 256 * 1024;
const MAX_CHUNKS = 64;

/** Reads small ranges of a file of any size, through a cache of a fixed size. */
export class CachedFile {
  readonly #chunks = new RecentReads<number, Uint8Array>(MAX_CHUNKS);
  readonly size: number;

  constructor(readonly blob: Blob) {
    this.size = blob.size;
  }

  readonly #readChunk = (index: number): Promise<Uint8Array> =>
    readBlob(this.blob, index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES);

  /** At most a chunk. The bytes are the cache's own, and must not be changed or kept. */
  async read(offset: number, length: number): Promise<Uint8Array> {
    if (offset + length > this.size) throw new DamageError();
    const index = Math.floor(offset / CHUNK_BYTES);
    const start = offset - index * CHUNK_BYTES;
    const chunk = await this.#chunks.get(index, this.#readChunk);
    const bytes = chunk.subarray(start, start + length);
    if (bytes.length === length) return bytes;
    const next = await this.#chunks.get(index + 1, this.#readChunk);
    return concatBytes([bytes, next.subarray(0, length - bytes.length)]);
  }
}
