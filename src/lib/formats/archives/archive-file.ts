import { NO_BYTES } from '../../mime/basics/bytes.js';
import { HEAD_BYTES } from '../basics/binary.js';
import { readBlob } from '../basics/blobs.js';

const BLOCK_BYTES = 1024 * 1024;

/** A file from an archive, with its first bytes, which are at hand already. */
export interface Extracted {
  readonly content: Blob;
  readonly head: Uint8Array;
}

/** Reads ahead, since each read of a `Blob` costs a browser a millisecond, and entries are small and in order. */
export class ArchiveFile {
  #block = NO_BYTES;
  #blockStart = 0;

  constructor(readonly blob: Blob) {}

  /** Fewer bytes come back where the file ends. */
  async read(start: number, length: number): Promise<Uint8Array> {
    const end = Math.min(this.blob.size, start + length);
    if (start >= end) return NO_BYTES;
    if (start >= this.#blockStart && end <= this.#blockStart + this.#block.length)
      return this.#block.subarray(start - this.#blockStart, end - this.#blockStart);
    // After a jump, nothing says that what follows will be wanted.
    const isOnward = start >= this.#blockStart && start <= this.#blockStart + this.#block.length;
    const block = await readBlob(
      this.blob,
      start,
      isOnward ? Math.max(end, start + BLOCK_BYTES) : end
    );
    this.#block = block;
    this.#blockStart = start;
    return block.subarray(0, end - start);
  }

  /** A stored file. Its content is a slice of the archive. */
  async extract(start: number, size: number): Promise<Extracted> {
    return {
      content: this.blob.slice(start, start + size),
      head: await this.read(start, Math.min(size, HEAD_BYTES))
    };
  }
}
