import { codesIn, countsIn, spansBetweenData } from './codes.js';
import { passagesOf, type Format } from './formats.js';
import { MappedText } from './mapped-text.js';
import { Matcher, type Match } from './matcher.js';
import { TEXT_ESCAPES, type Passage } from './passages.js';
import type { Target } from './targets.js';
import type { Work } from './work.js';

/** Names that are also common in classes and ids, as in `max-w-600` and `text-white`. */
const MARKUP_WORD =
  /^(?:max|min|mark|page|link|white|black|gr[ae]y|green|brown|blue|red|rose|amber|long|short|small|light|mail|news|content|center|body|text|head|html|font|table)$/i;
/** Shorter than this, a name turns up by chance in random letters. */
const UNMISTAKABLE_LENGTH = 5;

/** `names` has every target, in lower case. */
type Test = (match: Match, text: string, names: ReadonlySet<string>) => boolean;

const isOneWord = ({ target }: Match): boolean => /^[\p{L}\p{M}]+$/u.test(target.text.trim());
const isShort = ({ start, end }: Match): boolean => end - start < UNMISTAKABLE_LENGTH;

/** A run of letters and digits that is no word, such as a signature or a message id. */
function isInCode({ start, end }: Match, text: string): boolean {
  const before = /[\w+/]*$/.exec(text.slice(Math.max(0, start - 20), start))?.[0] ?? '';
  const after = /^[\w+/]*/.exec(text.slice(end, end + 20))?.[0] ?? '';
  const around = before + after;
  return around.length >= 16 && /[a-z][A-Z]|[a-zA-Z]\d+[a-zA-Z]/.test(around);
}

/** A short name is meant in "Maxie", "jlee", "toMax" and "maxlee", and not in "climax" or "planning". */
function isMeantInWord(match: Match, text: string, names: ReadonlySet<string>): boolean {
  const { start, end } = match;
  const before = /\p{L}*$/u.exec(text.slice(Math.max(0, start - 20), start))?.[0] ?? '';
  const after = /^\p{L}*/u.exec(text.slice(end, end + 20))?.[0] ?? '';
  return (
    before.length + after.length <= 1 ||
    /^\p{Lu}\p{Ll}/u.test(text.slice(start, end)) ||
    [before, after].some((rest) => names.has(rest.toLowerCase()))
  );
}

/** What counts as a leftover in each kind of passage. */
const TESTS: Record<Passage['role'] | 'file', Test> = {
  text(match, text, names) {
    if (!match.isInWord || !isShort(match) || match.target.kind !== 'name') return true;
    return !isInCode(match, text) && isMeantInWord(match, text, names);
  },
  label(match, text) {
    const word = text.slice(match.start, match.end);
    return !match.isInWord && (!MARKUP_WORD.test(word) || /^Ma(?:x|rk)$/.test(word));
  },
  syntax: (match) => !isOneWord(match),
  file: (match, text) =>
    !isShort(match) ||
    [
      text.slice(Math.max(0, match.start - 6), match.start),
      text.slice(match.end, match.end + 6)
    ].some((side) => /^[ -~\r\n\t]*$/.test(side))
};

/** Looks for what is left of the targets. Each method adds to `found` what it finds, as the report words it. */
export class Searcher {
  readonly #matcher: Matcher;
  readonly #targets: ReadonlySet<Target>;
  readonly #names: ReadonlySet<string>;

  constructor(targets: readonly Target[]) {
    this.#targets = new Set(targets);
    this.#names = new Set(targets.map(({ text }) => text.toLowerCase()));
    // The stand-ins are matched too, and passed over, or "Red" would be found in "redacted.invalid".
    const standIns = [...new Set(targets.map(({ standIn }) => standIn))]
      .filter((text) => /\d|@/.test(text))
      .map((text): Target => ({ kind: 'name', text, standIn: text }));
    this.#matcher = new Matcher([...targets, ...standIns]);
  }

  *search(text: string, format: Format, found: Set<string>): Work {
    for (const passage of passagesOf(text, format)) {
      if (typeof passage === 'number') yield passage;
      else yield* this.#searchPassage(passage.text, TESTS[passage.role], found);
    }
  }

  /** Anyone may coin the name of an X- header. Any other is syntax. */
  *searchHeaderName(name: string, found: Set<string>): Work {
    const test = /^x-/i.test(name) ? TESTS.label : TESTS.syntax;
    yield* this.#searchPassage(MappedText.of(name), test, found);
  }

  *searchFile(text: string, found: Set<string>): Work {
    const written = MappedText.of(text);
    const read = yield* written.decoded(written.whole, TEXT_ESCAPES);
    yield* this.#searchPassage(read, TESTS.file, found);
  }

  *#searchPassage(mapped: MappedText, test: Test, found: Set<string>, isCoded = false): Work {
    const { text } = mapped;
    const counts = (match: Match): boolean =>
      !this.#targets.has(match.target) || test(match, text, this.#names);
    for (const span of spansBetweenData(text))
      for (const { target } of yield* this.#matcher.matchesIn(mapped, span, counts))
        if (this.#targets.has(target))
          found.add(isCoded ? `${target.text} (in base64)` : target.text);
    for (const code of codesIn(text, mapped.whole)) {
      if (typeof code === 'number') {
        yield code;
        continue;
      }
      const written = MappedText.of(code.text);
      const read = yield* written.decoded(written.whole, TEXT_ESCAPES);
      const isLeft: Test = (match) => countsIn(code, match) && !(match.isInWord && isShort(match));
      yield* this.#searchPassage(read, isLeft, found, true);
    }
  }
}
