import {
  SlowPatternError,
  type PatternTask,
  type RunPattern
} from '../../editing/recipes/pattern.js';
import { Queue } from './queue.js';
import { TimedHelper, type Endable } from './timed-helper.js';

export interface PatternHelper extends Endable {
  readonly run: RunPattern;
}

const TIME_LIMIT_MS = 1000;
/** A preview is asked for at each key press, and none should wait for the same refusal again. */
const REMEMBERED_MS = 10_000;

/** Runs users' patterns in a helper, and ends the helper when one takes too long. */
export class PatternGuard {
  readonly #queue = new Queue();
  readonly #helper: TimedHelper<PatternHelper>;
  #lastSlow: { task: PatternTask; until: number } | undefined;

  constructor(startHelper: () => Promise<PatternHelper>) {
    this.#helper = new TimedHelper(startHelper, TIME_LIMIT_MS);
  }

  #isKnownSlow({ pattern, texts }: PatternTask): boolean {
    if (!this.#lastSlow || performance.now() > this.#lastSlow.until) return false;
    const { task } = this.#lastSlow;
    return task.pattern.source === pattern.source && task.texts.join('\n') === texts.join('\n');
  }

  readonly run: RunPattern = (task) =>
    this.#queue.run(async () => {
      if (this.#isKnownSlow(task)) throw new SlowPatternError(task.pattern);
      const answer = await this.#helper.run((helper) => helper.run(task));
      if (answer) return answer;
      this.#lastSlow = { task, until: performance.now() + REMEMBERED_MS };
      throw new SlowPatternError(task.pattern);
    });
}
