import { BlobFile } from '../../formats/mbox/file-reader.js';
import { readBlob } from '../../formats/basics/blobs.js';

const SIZE = 8 * 1024 * 1024;
/** Below this, opening a stream costs more than a fresh buffer does. */
const SMALLEST_STREAMED = 256 * 1024;

/** Reads ranges into one buffer, since fresh memory for a whole mailbox costs more than searching it. */
export class ReusedBuffer {
  #buffer: ArrayBuffer | undefined;

  /** The bytes hold only until the next read. */
  readonly read = async (file: Blob, start: number, end: number): Promise<Uint8Array> => {
    const size = end - start;
    if (size < SMALLEST_STREAMED || size > SIZE) return readBlob(file, start, end);
    const reader = new BlobFile(file.slice(start, end));
    let buffer = this.#buffer ?? new ArrayBuffer(SIZE);
    // A read that fails does not give the buffer back.
    this.#buffer = undefined;
    try {
      buffer = await reader.fill(buffer, 0, size);
    } finally {
      reader.close();
    }
    return new Uint8Array((this.#buffer = buffer), 0, size);
  };
}
