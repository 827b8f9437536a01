import { readBlob } from '../blobs.js';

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
export class SequentialReader {
  #open: OpenStream | undefined;
  #position = 0;

  constructor(private readonly file: Blob) {
    this.#open = openStream(file);
  }

  /** Fills `buffer` from `from` to `to`. It is handed over, so only the one that comes back may be used. */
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
