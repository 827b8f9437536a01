import { enforceLimit, resolveLimits, type Limits } from '../../mime/basics/limits.js';
import { keepSpecimen } from '../../mime/basics/specimen.js';

/** What the containers in one file have used so far. Nested ones share it, so nesting gains a bomb nothing. */
export class Budget {
  readonly limits: Limits;
  #bytes = 0;
  #parts = 0;

  constructor(limits?: Partial<Limits>) {
    this.limits = resolveLimits(limits);
  }

  /** Throws if this many more bytes would be too many, and uses none. */
  expect(bytes: number): void {
    enforceLimit(this.limits, 'expandedBytes', this.#bytes + bytes);
  }

  spend(bytes: number): void {
    this.expect(bytes);
    this.#bytes += bytes;
  }

  /** For bytes that were thrown away. */
  refund(bytes: number): void {
    this.#bytes -= bytes;
  }

  countPart(): void {
    enforceLimit(this.limits, 'parts', ++this.#parts);
  }

  /** Parts are limited for each message, and an archive holds many messages. */
  startMessage(): void {
    this.#parts = 0;
  }
}
keepSpecimen(new Budget());
