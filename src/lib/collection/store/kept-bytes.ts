import { blobOf, readBlob } from '../../formats/basics/blobs.js';

/** A long run of bytes that an edit wrote. It lies in a blob, which the browser keeps outside the thread's memory. */
export class KeptBytes {
  #blob: Blob | undefined;

  /** `remake` is for bytes that can be had again, as from an attached file that is still on disk. */
  constructor(
    bytes: Uint8Array,
    private readonly remake?: () => Promise<Uint8Array>
  ) {
    this.#blob = blobOf([bytes]);
  }

  /** Lets go of bytes that can be made again. */
  release(): void {
    if (this.remake) this.#blob = undefined;
  }

  async read(start: number, end: number): Promise<Uint8Array> {
    if (!this.#blob && this.remake) this.#blob = blobOf([await this.remake()]);
    return readBlob(this.#blob ?? blobOf([]), start, end);
  }
}
