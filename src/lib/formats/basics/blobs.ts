import type { Bytes } from '../../mime/basics/bytes.js';

export async function readBlob(file: Blob, start = 0, end: number = file.size): Promise<Bytes> {
  return new Uint8Array(await file.slice(start, end).arrayBuffer());
}

/**
 * Never typed by what the mail claims: a blob URL of type text/html or image/svg+xml would run script
 * in the app's origin.
 */
export function blobOf(
  parts: readonly (Uint8Array | Blob | string)[],
  type = 'application/octet-stream'
): Blob {
  return new Blob(parts as BlobPart[], { type });
}

/** Gathers many small pieces into few blobs, which the browser can keep outside the worker's memory. */
export class BlobBuilder {
  static readonly #FLUSH_BYTES = 16 * 1024 * 1024;
  static readonly #FLUSH_PIECES = 2048;
  /** In bytes, with each string counted by its characters. */
  size = 0;
  readonly #flushed: Blob[] = [];
  #pending: (Uint8Array | Blob | string)[] = [];
  #pendingBytes = 0;

  add(piece: Uint8Array | Blob | string): void {
    this.#pending.push(piece);
    this.size += piece instanceof Blob ? piece.size : piece.length;
    if (!(piece instanceof Blob)) this.#pendingBytes += piece.length;
    const hasMany = this.#pending.length >= BlobBuilder.#FLUSH_PIECES;
    if (hasMany || this.#pendingBytes > BlobBuilder.#FLUSH_BYTES) this.#flush();
  }

  #flush(): void {
    this.#flushed.push(blobOf(this.#pending));
    this.#pending = [];
    this.#pendingBytes = 0;
  }

  toBlob(): Blob {
    this.#flush();
    return blobOf(this.#flushed);
  }

  /** For a file that is handed on. A blob that the browser had no room for fails only when read, so it is read once here. */
  async finish(): Promise<Blob> {
    const blob = this.toBlob();
    try {
      await blob.slice(-1).arrayBuffer();
    } catch (cause) {
      throw new Error(
        'The browser has no room for a file this large. Export fewer messages at a time.',
        { cause }
      );
    }
    return blob;
  }
}

/** A file for the page to hand to the browser. */
export interface Download {
  readonly name: string;
  readonly blob: Blob;
}
