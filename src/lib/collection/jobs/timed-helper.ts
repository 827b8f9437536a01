/** Another thread, which can be ended in the middle of a call. */
export interface Endable {
  readonly end: () => void;
}

/** If this thread was the busy one, the answer is already waiting behind the timer. */
const GRACE_MS = 50;

/** Starts a helper when it is first needed, and again after it was ended for taking too long. Make one call at a time. */
export class TimedHelper<Helper extends Endable> {
  #helper: Helper | undefined;

  constructor(
    private readonly start: () => Promise<Helper>,
    private readonly limitMs: number
  ) {}

  /** Undefined if it took too long or was cancelled. */
  async run<Result>(
    call: (helper: Helper) => Promise<Result>,
    signal?: AbortSignal
  ): Promise<Result | undefined> {
    const helper = (this.#helper ??= await this.start());
    if (signal?.aborted) return undefined;
    let giveUp = (): void => undefined;
    const givenUp = new Promise<undefined>((resolve) => (giveUp = () => resolve(undefined)));
    const timer = setTimeout(() => setTimeout(giveUp, GRACE_MS), this.limitMs);
    signal?.addEventListener('abort', giveUp);
    const answer = await Promise.race([call(helper), givenUp]).finally(() => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', giveUp);
    });
    if (answer === undefined) this.end();
    return answer;
  }

  end(): void {
    this.#helper?.end();
    this.#helper = undefined;
  }
}
