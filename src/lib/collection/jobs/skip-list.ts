/** The messages that a job left out for one reason, with the first few of them. */
export interface Skipped {
  readonly reason: string;
  readonly count: number;
  readonly examples: readonly string[];
}

const MAX_REASONS = 20;
const MAX_EXAMPLES = 20;

export class SkipList {
  readonly #byReason = new Map<string, { reason: string; count: number; examples: string[] }>();

  add(what: string, given: string): void {
    const hasRoom = this.#byReason.has(given) || this.#byReason.size < MAX_REASONS;
    const reason = hasRoom ? given : 'Other reasons.';
    const skipped = this.#byReason.get(reason) ?? { reason, count: 0, examples: [] };
    this.#byReason.set(reason, skipped);
    if (++skipped.count <= MAX_EXAMPLES) skipped.examples.push(what);
  }

  get all(): Skipped[] {
    return [...this.#byReason.values()];
  }
}
