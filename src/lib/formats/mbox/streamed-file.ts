import { blobOf } from '../basics/blobs.js';
import type { MailboxFile } from './file-reader.js';

const PAGE_BYTES = 64 * 1024;

/** A stream that can be read like a file, from where it was last released onwards. */
export class StreamedFile implements MailboxFile {
  size = Infinity;
  /** Where `fill` goes on. */
  position = 0;
  /** Pages of one size make a read cost the same however the stream was cut. */
  readonly #pages = new Map<number, Uint8Array>();
  #firstPage = 0;
  #received = 0;

  /** `farthest` bounds how far a Content-Length is followed, since all bytes up to its end must be held. */
  constructor(
    private readonly chunks: AsyncGenerator<Uint8Array, void>,
    private readonly farthest: number
  ) {}

  #keep(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length;) {
      const index = Math.floor(this.#received / PAGE_BYTES);
      const page = this.#pages.get(index) ?? new Uint8Array(PAGE_BYTES);
      const offset = this.#received % PAGE_BYTES;
      const piece = chunk.subarray(at, at + PAGE_BYTES - offset);
      page.set(piece, offset);
      this.#pages.set(index, page);
      this.#received += piece.length;
      at += piece.length;
    }
  }

  #views(start: number, end: number): Uint8Array[] {
    const views: Uint8Array[] = [];
    for (let at = start; at < end;) {
      const page = this.#pages.get(Math.floor(at / PAGE_BYTES));
      if (!page) throw new RangeError('That part of the stream is no longer held.');
      const offset = at % PAGE_BYTES;
      const view = page.subarray(offset, offset + end - at);
      views.push(view);
      at += view.length;
    }
    return views;
  }

  #copy(start: number, target: Uint8Array): Uint8Array {
    let at = 0;
    for (const view of this.#views(start, start + target.length)) {
      target.set(view, at);
      at += view.length;
    }
    return target;
  }

  /** One byte more tells whether the stream ends just there. */
  async #receive(offset: number): Promise<void> {
    while (this.#received <= offset && this.size === Infinity) {
      const next = await this.chunks.next();
      if (next.done) this.size = this.#received;
      else this.#keep(next.value);
    }
  }

  async reaches(offset: number): Promise<boolean> {
    if (offset - this.position > this.farthest) return false;
    await this.#receive(offset);
    return offset <= this.#received;
  }

  async read(start: number, end: number): Promise<Uint8Array> {
    await this.#receive(end);
    return this.#copy(start, new Uint8Array(Math.min(end, this.#received) - start));
  }

  fill(buffer: ArrayBuffer, from: number, to: number): Promise<ArrayBuffer> {
    this.position += this.#copy(this.position, new Uint8Array(buffer, from, to - from)).length;
    return Promise.resolve(buffer);
  }

  slice(start: number, end: number): Blob {
    return blobOf(this.#views(start, end), '');
  }

  /** Lets go of what lies before `offset`. */
  release(offset: number): void {
    while ((this.#firstPage + 1) * PAGE_BYTES <= offset) this.#pages.delete(this.#firstPage++);
  }

  async close(): Promise<void> {
    await this.chunks.return();
  }
}
