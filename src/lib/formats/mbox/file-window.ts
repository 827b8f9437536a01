import type { MailboxFile } from './file-reader.js';

/** The first read is small, so that the first messages come at once. */
const FIRST_READ = 256 * 1024;
const LARGEST_READ = 2 * 1024 * 1024;

/** A stretch of a file that slides forward, in one reused buffer. */
export class FileWindow {
  /** What is held; it starts at `start` in the file. `advance` makes every view of it unusable. */
  bytes: Uint8Array<ArrayBuffer> = new Uint8Array(0);
  start = 0;
  #readSize: number;

  constructor(
    private readonly file: MailboxFile,
    private readonly largestRead = LARGEST_READ
  ) {
    this.#readSize = Math.min(FIRST_READ, largestRead);
  }

  get end(): number {
    return this.start + this.bytes.length;
  }

  get isAtEnd(): boolean {
    return this.end >= this.file.size;
  }

  /** Returns a buffer that starts with what is kept and has room for `size` bytes. */
  #makeRoom(dropped: number, size: number): ArrayBuffer {
    const { bytes } = this;
    if (size <= bytes.buffer.byteLength) {
      if (dropped > 0) bytes.copyWithin(0, dropped);
      return bytes.buffer;
    }
    const larger = new Uint8Array(Math.min(size * 2, this.file.size));
    larger.set(bytes.subarray(dropped));
    return larger.buffer;
  }

  /** Drops what lies before the file offset `keepFrom`, and reads on. */
  async advance(keepFrom: number): Promise<void> {
    const held = this.end - keepFrom;
    await this.file.reaches(this.end + this.#readSize);
    const size = Math.min(held + this.#readSize, this.file.size - keepFrom);
    this.#readSize = Math.min(this.#readSize * 2, this.largestRead);
    const buffer = await this.file.fill(this.#makeRoom(keepFrom - this.start, size), held, size);
    this.bytes = new Uint8Array(buffer, 0, size);
    this.start = keepFrom;
  }
}
