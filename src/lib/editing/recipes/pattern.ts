import { MessageError } from '../../mime/index.js';

/** A pattern to try on some texts. */
export interface PatternTask {
  readonly pattern: RegExp;
  readonly texts: readonly string[];
  readonly replacement: string;
}

/** For each text, what it becomes; undefined where the pattern does not match. */
export type PatternAnswer = (string | undefined)[];

/** A user's pattern may never return, so whoever applies a recipe says where patterns run. */
export type RunPattern = (task: PatternTask) => Promise<PatternAnswer>;

export function runPatternHere({ pattern, texts, replacement }: PatternTask): PatternAnswer {
  return texts.map((text) =>
    text.search(pattern) < 0 ? undefined : text.replace(pattern, replacement)
  );
}

export class SlowPatternError extends MessageError {
  constructor({ source }: RegExp) {
    super(
      `The pattern ${source} took too long and was stopped. A repeat inside a repeat, as in (a+)+, can take for ever: write it with one repeat.`
    );
  }
}
