import type { Scope } from '../query/conditions.js';
import { TokenFinder, textOfToken } from './lexicon.js';
import {
  FILENAME_START,
  PASSAGE_SIGN,
  headerStartOf,
  type Segment,
  type TokenStream
} from './segment.js';

/** A step of a phrase, in the token numbers of one segment. */
export interface StepTest {
  readonly fits: (token: number) => boolean;
  readonly isOptional: boolean;
}

const FIRST_STEP = 1;
const START_IN_SCOPE = 2;
const START_OUT_OF_SCOPE = 3;

const PASSAGE_STARTS = new TokenFinder(PASSAGE_SIGN, false, true);

/** Looks for a phrase in the token streams of one segment. */
export class PhraseWalk {
  /** For each token: 0, or one of the three above. */
  readonly #roles: Uint8Array;

  constructor(
    { tokenCount, lexicon }: Pick<Segment, 'tokenCount' | 'lexicon'>,
    scope: Scope,
    firstTokens: readonly number[],
    private readonly laterSteps: readonly StepTest[]
  ) {
    this.#roles = new Uint8Array(tokenCount);
    for (const token of firstTokens) this.#roles[token] = FIRST_STEP;
    if (scope === 'anywhere') return;
    const starts = scope === 'filenames' ? [FILENAME_START] : scope.map(headerStartOf);
    for (const token of PASSAGE_STARTS.findIn(lexicon)) {
      const isInScope = starts.includes(textOfToken(lexicon, token));
      this.#roles[token] = isInScope ? START_IN_SCOPE : START_OUT_OF_SCOPE;
    }
  }

  /** The token that starts a passage fits no step, so no phrase runs on into the next. */
  #goesOn(tokens: TokenStream['tokens'], start: number, end: number): boolean {
    let at = start;
    for (const { fits, isOptional } of this.laterSteps) {
      if (at < end && fits(tokens[at])) at++;
      else if (!isOptional) return false;
    }
    return true;
  }

  finds({ tokens, starts }: TokenStream, place: number): boolean {
    const roles = this.#roles;
    let isInScope = true;
    for (let at = starts[place], end = starts[place + 1]; at < end; at++) {
      const role = roles[tokens[at]];
      if (role === 0) continue;
      if (role !== FIRST_STEP) isInScope = role === START_IN_SCOPE;
      else if (isInScope && this.#goesOn(tokens, at + 1, end)) return true;
    }
    return false;
  }
}
