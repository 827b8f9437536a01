/** Runs tasks one at a time, in the order in which they came. One that fails holds up no other. */
export class Queue {
  #last: Promise<unknown> = Promise.resolve();

  run<Result>(task: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#last.then(task);
    this.#last = result.then(
      // The result may be large, and must not live on as the end of the queue.
      () => undefined,
      () => undefined
    );
    return result;
  }
}
