import { GAP, GAP_CLASS, LETTER, kindAt, kindBefore, tokensOf } from './words.js';

/** Text to look for. */
export interface Phrase {
  /** Folded, with single spaces and none at its ends. */
  readonly text: string;
  /** Whether it may start inside a word. */
  readonly isOpenAtStart: boolean;
  /** Whether it may end inside a word. */
  readonly isOpenAtEnd: boolean;
}

/** From the first character to just after the last. */
export type Range = readonly [start: number, end: number];

/** What the wrapping and quoting of lines puts into text. */
const WRAPPING = '[\\s>]';

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/**
 * What may stand where a phrase has this gap, as the source of a regular expression. A space stands for any gap, and
 * punctuation for itself. The gap is empty beside a character of a script without spaces, where lines break anywhere.
 */
export function gapSourceOf(gap: string): string {
  if (gap === '') return `${WRAPPING}*`;
  if (gap === ' ') return `${GAP_CLASS}+`;
  return escaped(gap).replaceAll(' ', gap.includes('>') ? '\\s+' : `${WRAPPING}+`);
}

/** Finds one phrase in folded texts. */
class PhraseFinder {
  readonly #expression: RegExp;
  /** Most texts are ruled out by a plain search for this, which is far quicker. */
  readonly #longestWord: string;
  readonly #needsWordStart: boolean;
  readonly #needsWordEnd: boolean;

  constructor({ text, isOpenAtStart, isOpenAtEnd }: Phrase) {
    const tokens = tokensOf(text);
    const isWord = (token: string): boolean => kindAt(token, 0) !== GAP;
    const sources = tokens.map((token, index) => {
      if (!isWord(token)) return gapSourceOf(token);
      return index > 0 && isWord(tokens[index - 1]) ? gapSourceOf('') + token : token;
    });
    this.#expression = new RegExp(sources.join(''), 'gu');
    this.#longestWord = tokens.filter(isWord).reduce((a, b) => (b.length > a.length ? b : a), '');
    this.#needsWordStart = !isOpenAtStart && kindAt(text, 0) === LETTER;
    this.#needsWordEnd = !isOpenAtEnd && kindBefore(text, text.length) === LETTER;
  }

  find(text: string, from: number): Range | undefined {
    if (!text.includes(this.#longestWord, from)) return undefined;
    const expression = this.#expression;
    expression.lastIndex = from;
    for (let match; (match = expression.exec(text));) {
      const [start, end] = [match.index, expression.lastIndex];
      const isInsideWord =
        (this.#needsWordStart && kindBefore(text, start) === LETTER) ||
        (this.#needsWordEnd && kindAt(text, end) === LETTER);
      if (!isInsideWord) return [start, end];
      expression.lastIndex = start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1);
    }
    return undefined;
  }
}

const finders = new WeakMap<Phrase, PhraseFinder>();

/** The first place of the phrase in a text that is folded already. */
export function findPhrase(phrase: Phrase, folded: string, from = 0): Range | undefined {
  let finder = finders.get(phrase);
  if (!finder) finders.set(phrase, (finder = new PhraseFinder(phrase)));
  return finder.find(folded, from);
}
