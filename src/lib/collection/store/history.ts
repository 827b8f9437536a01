import type { Catalog } from './catalog.js';
import type { Entry, Step } from './entry.js';

/** Undo and redo. What is done hangs on each entry; this keeps what was undone. */
export class History {
  /** For each message, the entries that redoing would bring back, the next one last. */
  readonly #undone = new Map<number, Entry[]>();
  /** Those that are done, the latest last. */
  #batches: Step[] = [];

  constructor(private readonly catalog: Catalog) {}

  get lastBatch(): Step | undefined {
    return this.#batches.at(-1);
  }

  nextUndo(id: number): Step | undefined {
    return this.catalog.entry(id).revision?.step;
  }

  nextRedo(id: number): Step | undefined {
    return this.#undone.get(id)?.at(-1)?.revision?.step;
  }

  /** Ends the chance to redo anything on this message. A batch goes for all its messages, with what was built on it. */
  dropUndone(id: number): void {
    const lost = new Set(this.#undone.get(id)?.map(({ revision }) => revision?.step));
    for (const step of lost) {
      for (const result of step?.results ?? []) {
        const undone = this.#undone.get(result.id) ?? [];
        for (const { revision } of undone.splice(0, undone.indexOf(result) + 1))
          lost.add(revision?.step);
        if (undone.length === 0) this.#undone.delete(result.id);
      }
    }
  }

  commit(step: Step): void {
    for (const result of step.results) {
      if (this.#undone.has(result.id)) this.dropUndone(result.id);
      this.catalog.replace(result);
    }
    if (step.isBatch) this.#batches.push(step);
  }

  /** A step no longer counts, or waits for, the messages of files that were closed. */
  dropClosed(): void {
    const undone = [...this.#undone.values()]
      .flat()
      .flatMap(({ revision }) => revision?.step ?? []);
    for (const step of new Set([...this.#batches, ...undone])) {
      const open = step.results.filter((entry) => this.catalog.isOpen(entry));
      step.results.length = 0;
      for (const entry of open) step.results.push(entry);
    }
    this.#batches = this.#batches.filter(({ results }) => results.length > 0);
  }

  /** Throws unless the step is the next one to undo, or to redo, for every one of its messages. */
  #checkIsNext(step: Step, verb: 'Undo' | 'Redo'): void {
    for (const { id } of step.results) {
      const other = verb === 'Undo' ? this.nextUndo(id) : this.nextRedo(id);
      if (other === step) continue;
      if (other?.isBatch)
        throw new Error(`Another step changed some of the same messages. ${verb} that one first.`);
      const when = verb === 'Undo' ? 'was edited after it' : 'has undone edits that came before it';
      throw new Error(
        `This is one step for many messages, and message ${id + 1} ${when}. ${verb} those edits first.`
      );
    }
  }

  undo(step: Step): void {
    this.#checkIsNext(step, 'Undo');
    for (const result of step.results) {
      this.#undone.set(result.id, [...(this.#undone.get(result.id) ?? []), result]);
      this.catalog.replace(result.revision?.previous ?? result);
    }
    this.#batches = this.#batches.filter((batch) => batch !== step);
  }

  redo(step: Step): void {
    this.#checkIsNext(step, 'Redo');
    for (const result of step.results) {
      this.#undone.get(result.id)?.pop();
      this.catalog.replace(result);
    }
    if (step.isBatch) this.#batches.push(step);
  }
}
