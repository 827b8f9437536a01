/** A list of unsigned numbers that grows, without the garbage that a plain array of millions makes. */
export class NumberList {
  #values = new Uint32Array(1024);
  length = 0;

  /** The values, for a caller that writes past `length` and then sets that. */
  withRoomFor(count: number): Uint32Array {
    if (this.length + count > this.#values.length) {
      const larger = new Uint32Array((this.length + count) * 2);
      larger.set(this.view);
      this.#values = larger;
    }
    return this.#values;
  }

  push(value: number): void {
    if (this.length === this.#values.length) this.withRoomFor(1);
    this.#values[this.length++] = value;
  }

  /** It holds until the next `push`. */
  get view(): Uint32Array {
    return this.#values.subarray(0, this.length);
  }
}
