import { MessageParseError } from '../../mime/basics/errors.js';

/** How much of a file is read to tell what it is. */
export const HEAD_BYTES = 64 * 1024;

/** Reads little-endian numbers in order. Reading past the end throws a `MessageParseError` with `damage`. */
export class Cursor {
  at = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly damage: string
  ) {}

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  seek(at: number): this {
    this.at = at;
    return this;
  }

  #advance(count: number): number {
    if (count > this.remaining || count < 0) throw new MessageParseError(this.damage);
    return (this.at += count) - count;
  }

  take(count: number): Uint8Array {
    return this.bytes.subarray(this.#advance(count), this.at);
  }

  uint8(): number {
    return this.bytes[this.#advance(1)];
  }

  uint16(): number {
    return this.uint8() + this.uint8() * 0x100;
  }

  uint32(): number {
    return this.uint16() + this.uint16() * 0x1_0000;
  }

  /** Exact up to 2^53, which is beyond any file's size. */
  uint64(): number {
    return this.uint32() + this.uint32() * 0x1_0000_0000;
  }
}
