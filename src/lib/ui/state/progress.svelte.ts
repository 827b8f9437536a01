import { proxy } from 'comlink';

export type OnProgress = (fraction: number) => void;

/** How far the latest of some jobs in the worker has come. */
export class Progress {
  /** From 0 to 1; undefined while none is under way. */
  fraction: number | undefined = $state();
  #latest: object | undefined;

  async follow<Result>(job: (onProgress: OnProgress) => Promise<Result>): Promise<Result> {
    const own = (this.#latest = {});
    this.fraction = 0;
    // Progress comes by a channel of its own, and so may arrive after the end.
    const onProgress = proxy((fraction: number) => {
      if (this.#latest === own) this.fraction = fraction;
    });
    try {
      return await job(onProgress);
    } finally {
      if (this.#latest === own) this.#latest = this.fraction = undefined;
    }
  }
}
