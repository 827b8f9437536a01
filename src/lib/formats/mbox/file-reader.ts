import { readBlob } from '../basics/blobs.js';

/** The bytes of a mailbox, which a scan reads in order and now and then looks ahead in. */
export interface MailboxFile {
  /** Infinity until the end of a stream has been reached. */
  readonly size: number;
  /** Whether there are that many bytes. It must be asked before `fill` goes that far. */
  reaches(offset: number): Promise<boolean>;
  /** Fills `buffer` from `from` to `to` with the next bytes. It is handed over, so only the one that comes back may be used. */
  fill(buffer: ArrayBuffer, from: number, to: number): Promise<ArrayBuffer>;
  /** Gives fewer bytes where the file ends before `end`. */
  read(start: number, end: number): Promise<Uint8Array>;
  slice(start: number, end: number): Blob;
  close(): Promise<void> | void;
}

interface OpenStream {
  readonly stream: ReadableStream<Uint8Array>;
  readonly reader: ReadableStreamBYOBReader;
}

/** Chromium collects a stream that only a waiting function holds, and then its read never ends. */
const waitedFor = new Set<OpenStream>();

/** Safari has no streams that read into the caller's buffer. */
function openStream(file: Blob): OpenStream | undefined {
  try {
    const stream = file.stream();
    return { stream, reader: stream.getReader({ mode: 'byob' }) };
  } catch {
    return undefined;
  }
}

/** Reads a file from start to end into the caller's buffer, which spares a fresh allocation for each read. */
export class BlobFile implements MailboxFile {
  readonly size: number;
  #open: OpenStream | undefined;
  #position = 0;

  constructor(private readonly file: Blob) {
    this.size = file.size;
    this.#open = openStream(file);
  }

  reaches(offset: number): Promise<boolean> {
    return Promise.resolve(offset <= this.size);
  }

  read(start: number, end: number): Promise<Uint8Array> {
    return readBlob(this.file, start, end);
  }

  slice(start: number, end: number): Blob {
    return this.file.slice(start, end);
  }

  async fill(buffer: ArrayBuffer, from: number, to: number): Promise<ArrayBuffer> {
    let held = buffer;
    for (let at = from; at < to;) {
      const filled = await this.#read(held, at, to - at);
      held = filled.buffer;
      at += filled.length;
    }
    return held;
  }

  async #read(buffer: ArrayBuffer, at: number, most: number): Promise<Uint8Array<ArrayBuffer>> {
    const filled = this.#open
      ? await this.#readStream(this.#open, new Uint8Array(buffer, at, most))
      : await this.#readSlice(new Uint8Array(buffer, at, most));
    if (!filled?.length) throw new RangeError('The file ended early: it may have changed on disk.');
    this.#position += filled.length;
    return filled;
  }

  async #readStream(
    open: OpenStream,
    target: Uint8Array<ArrayBuffer>
  ): Promise<Uint8Array<ArrayBuffer> | undefined> {
    waitedFor.add(open);
    try {
      return (await open.reader.read(target)).value;
    } catch (error) {
      // A stream says only "network error"; a plain read throws the error that names the cause.
      await readBlob(this.file, this.#position, this.#position + 1);
      throw error;
    } finally {
      waitedFor.delete(open);
    }
  }

  async #readSlice(target: Uint8Array<ArrayBuffer>): Promise<Uint8Array<ArrayBuffer>> {
    const chunk = await readBlob(this.file, this.#position, this.#position + target.length);
    target.set(chunk);
    return target.subarray(0, chunk.length);
  }

  close(): void {
    // A stream that failed has thrown its error from `fill` already.
    this.#open?.reader.cancel().catch(() => undefined);
    this.#open = undefined;
  }
}
