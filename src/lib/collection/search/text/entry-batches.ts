import { sizeOf, type Entry } from '../../store/entry.js';

/** Messages that wait to be read, handed out in batches to whoever is free. */
export class EntryBatches {
  readonly #entries: Entry[] = [];
  #next = 0;
  /** Of all that were ever added. */
  totalBytes = 0;

  constructor(
    private readonly mostMessages: number,
    private readonly enoughBytes: number
  ) {}

  get waitingCount(): number {
    return this.#entries.length - this.#next;
  }

  get isEmpty(): boolean {
    return this.waitingCount === 0;
  }

  add(entry: Entry): void {
    this.#entries.push(entry);
    this.totalBytes += sizeOf(entry);
  }

  next(): Entry[] {
    const start = this.#next;
    const end = Math.min(this.#entries.length, start + this.mostMessages);
    for (let bytes = 0; this.#next < end && bytes < this.enoughBytes;)
      bytes += sizeOf(this.#entries[this.#next++]);
    return this.#entries.slice(start, this.#next);
  }
}
