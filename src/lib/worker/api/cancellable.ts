import { CancelledError } from '../../collection/jobs/pace.js';

/** The jobs of one kind that are under way. A signal cannot be sent to a worker, so the page cancels by a call. */
export class Cancellable {
  #controller = new AbortController();

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  /** Undefined if it was cancelled. */
  async run<Result>(job: (signal: AbortSignal) => Promise<Result>): Promise<Result | undefined> {
    try {
      return await job(this.signal);
    } catch (error) {
      if (error instanceof CancelledError) return undefined;
      throw error;
    }
  }

  cancel(): void {
    this.#controller.abort();
    this.#controller = new AbortController();
  }
}
