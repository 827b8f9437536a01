/** Work that yields how far it is, from 0 to 1, so that its caller can report progress, pause or stop. */
export type Steps<Result> = Generator<number, Result, void>;

export function runToEnd<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
