import type { Steps } from '../../editing/operations/steps.js';

/** How the caller of a long job follows it and stops it. */
export interface JobControl {
  readonly signal?: AbortSignal | undefined;
  /** From 0 to 1. */
  readonly onProgress?: ((fraction: number) => void) | undefined;
}

export class CancelledError extends Error {
  constructor() {
    super('It was cancelled.');
  }
}

/** Lets the calls that are waiting for the thread run. A timer would be clamped to 4 ms. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

const SLICE_MS = 25;
const REPORT_MS = 200;

/** Keeps a long job from starving other calls, and tells of its progress now and then. */
export class Pace {
  #lastPause = performance.now();
  #lastReport = -Infinity;

  constructor(
    private readonly onProgress: () => void,
    private readonly signal?: AbortSignal
  ) {}

  get isDue(): boolean {
    return performance.now() - this.#lastPause > SLICE_MS;
  }

  async pause(): Promise<void> {
    if (performance.now() - this.#lastReport > REPORT_MS) {
      this.#lastReport = performance.now();
      this.onProgress();
    }
    await nextTurn();
    this.#lastPause = performance.now();
  }

  /** Call it often. It throws a `CancelledError` once the job is cancelled. */
  async yieldIfDue(): Promise<void> {
    if (this.isDue) await this.pause();
    if (this.signal?.aborted) throw new CancelledError();
  }
}

export async function runPaced<Result>(
  steps: Steps<Result>,
  { signal, onProgress }: JobControl
): Promise<Result> {
  let fraction = 0;
  const pace = new Pace(() => onProgress?.(fraction), signal);
  for (;;) {
    await pace.yieldIfDue();
    const step = steps.next();
    if (step.done) return step.value;
    fraction = step.value;
  }
}
