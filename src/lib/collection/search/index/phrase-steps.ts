import { gapSourceOf, type Phrase } from '../query/phrase.js';
import { GAP, LETTER, kindAt, tokensOf } from '../query/words.js';
import { TokenFinder } from './lexicon.js';
import { GAP_SIGN } from './segment.js';

/** What one token must be. */
export type Step =
  | { readonly kind: 'word'; readonly finder: TokenFinder }
  | {
      readonly kind: 'gap';
      /** Tests the text of a token, with its sign. */
      readonly expression: RegExp;
      /** Whether it fits where a stream has no token between two words. */
      readonly isOptional: boolean;
    };

function gapStep(gap: string, before: string | undefined, after: string | undefined): Step {
  // A phrase may begin or end in the middle of a gap.
  const source = `${before ? '' : '.*?'}${gapSourceOf(gap)}${after ? '$' : ''}`;
  const isBetweenLetters = [before, after].every((word) => word && kindAt(word, 0) === LETTER);
  return {
    kind: 'gap',
    expression: new RegExp(`^${GAP_SIGN}${source}`, 'su'),
    isOptional: gap === (isBetweenLetters ? ' ' : '')
  };
}

/** A text has the phrase exactly where its tokens fit these steps, one after the other. */
export function stepsOf({ text, isOpenAtStart, isOpenAtEnd }: Phrase): Step[] {
  const tokens = tokensOf(text);
  return tokens.flatMap((token, at): Step[] => {
    const before = at > 0 ? tokens[at - 1] : undefined;
    const after = tokens.at(at + 1);
    const kind = kindAt(token, 0);
    if (kind === GAP) return [gapStep(token, before, after)];
    const finder = new TokenFinder(
      token,
      kind === LETTER && isOpenAtStart && !before,
      kind === LETTER && isOpenAtEnd && !after
    );
    const word = { kind: 'word', finder } as const;
    return before && kindAt(before, 0) !== GAP ? [gapStep('', before, token), word] : [word];
  });
}
