import type { Span } from '../../mime/basics/span.js';
import { isInDate } from './dates.js';
import type { MappedText } from './mapped-text.js';
import { TEXT_ESCAPES } from './passages.js';
import type { Target } from './targets.js';
import { STEP_LENGTH, type Work } from './work.js';

export interface Match extends Span {
  readonly target: Target;
  /** Whether letters go on before or after it, as in "marshmallow". */
  readonly isInWord: boolean;
}

/** The targets that start alike share their first nodes. */
interface Node {
  readonly next: Map<number, Node>;
  afterGap?: Node;
  target?: Target;
}

/** Only these scripts put spaces between words. */
const LETTER = /[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\u0300-\u036f]/u;
/** Between two words there may be a line break with quote marks, or a space as a URL writes it. */
const GAP = /[\s+][\s>]{0,200}/y;

const foldings = new Array<string | undefined>(0x10000);
/** One spelling for a character in either case, composed or not. */
const folded = (code: number): string =>
  (foldings[code] ??= String.fromCharCode(code)
    .toLowerCase()
    .toUpperCase()
    .toLowerCase()
    .normalize('NFD')
    .replace('i\u0307', 'i'));

/** `<b>Max</b><i>Marsh</i>` is two words, and `<b>Max</b>imum` is one. */
function goesOnAt(mapped: MappedText, index: number): boolean {
  const { text } = mapped;
  return (
    LETTER.test(text.charAt(index - 1)) &&
    LETTER.test(text.charAt(index)) &&
    !(/\p{Lu}/u.test(text[index]) && mapped.isCutAt(index))
  );
}

/** Jan is in "January", which may be in a date. */
function wordAround(text: string, match: Span): Span {
  const reach = 10;
  let { start, end } = match;
  while (start > match.start - reach && LETTER.test(text.charAt(start - 1))) start--;
  while (end < match.end + reach && LETTER.test(text.charAt(end))) end++;
  return { start, end };
}

/** Finds any number of targets in one pass, whatever their case. The words of a date are none. */
export class Matcher {
  readonly #root: Node = { next: new Map() };
  #charactersRead = 0;

  constructor(targets: readonly Target[]) {
    const { pattern, decode } = TEXT_ESCAPES;
    for (const target of targets)
      for (const spelling of new Set([target.text, target.text.replace(pattern, decode)]))
        this.#add(spelling, target);
  }

  #add(spelling: string, target: Target): void {
    let node = this.#root;
    for (const [index, word] of spelling
      .trim()
      .split(/\s[\s>]*/)
      .entries()) {
      if (index > 0) node = node.afterGap ??= { next: new Map() };
      const letters = word.replace(/[^]/g, (unit) => folded(unit.charCodeAt(0)));
      for (let at = 0; at < letters.length; at++) {
        const next = node.next.get(letters.charCodeAt(at)) ?? { next: new Map() };
        node.next.set(letters.charCodeAt(at), next);
        node = next;
      }
    }
    // Of two with one spelling, the one that is replaced in more places counts.
    if (!node.target || (node.target.kind === 'name' && target.kind !== 'name'))
      node.target = target;
  }

  /** Adds the end of each target that goes on from `from` at `start`. */
  #follow(text: string, start: number, from: Node, ends: [number, Target][]): void {
    let node: Node | undefined = from;
    for (let at = start; node && at < text.length; at++) {
      this.#charactersRead++;
      GAP.lastIndex = at;
      if (node.afterGap && GAP.test(text)) this.#follow(text, GAP.lastIndex, node.afterGap, ends);
      const letters = folded(text.charCodeAt(at));
      for (let each = 0; node && each < letters.length; each++)
        node = node.next.get(letters.charCodeAt(each));
      if (node?.target) ends.push([at + 1, node.target]);
    }
  }

  #longestAt(
    mapped: MappedText,
    start: number,
    counts: (match: Match) => boolean
  ): Match | undefined {
    const { text } = mapped;
    const ends: [number, Target][] = [];
    this.#follow(text, start, this.#root, ends);
    for (const [end, target] of ends.sort(([a], [b]) => b - a)) {
      const matchCost = 30;
      this.#charactersRead += matchCost;
      if (target.needsCapital && text[start] === text[start].toLowerCase()) continue;
      const isInWord = goesOnAt(mapped, start) || goesOnAt(mapped, end);
      const match = { start, end, target, isInWord };
      if (counts(match) && !isInDate(text, isInWord ? wordAround(text, match) : match))
        return match;
    }
    return undefined;
  }

  /** The matches in a span that `counts` lets pass, the longest first where several start together. */
  *matchesIn(mapped: MappedText, span: Span, counts: (match: Match) => boolean): Work<Match[]> {
    const { text } = mapped;
    const firstLetters = this.#root.next;
    const matches: Match[] = [];
    for (let at = span.start; at < span.end && firstLetters.size > 0;) {
      this.#charactersRead = 0;
      for (; at < span.end && this.#charactersRead < STEP_LENGTH; this.#charactersRead++) {
        const mayStart = firstLetters.has(folded(text.charCodeAt(at)).charCodeAt(0));
        const match = mayStart ? this.#longestAt(mapped, at, counts) : undefined;
        if (match) matches.push(match);
        at = match?.end ?? at + 1;
      }
      yield this.#charactersRead;
    }
    return matches;
  }
}
