import type { Span } from '../../mime/basics/span.js';
import { runToEnd } from '../operations/steps.js';
import { codesIn, countsIn, recoded, spansBetweenData, type Code } from './codes.js';
import { PLAIN, passagesOf, type Format } from './formats.js';
import { MappedText } from './mapped-text.js';
import { Matcher, type Match } from './matcher.js';
import { TEXT_ESCAPES, type Passage } from './passages.js';
import type { Target } from './targets.js';
import type { Work } from './work.js';

/** New text for the first of the spans. The others are emptied, and the tags between them stay. */
interface Change {
  readonly spans: readonly Span[];
  readonly text: string;
}

const isReplaced = ({ target, isInWord }: Match): boolean => target.kind !== 'name' || !isInWord;
const CHANGE_COST = 40;

/** Of two changes that overlap, the one that was found first is made. */
function* withChanges(source: string, changes: readonly Change[]): Work<string> {
  if (changes.length === 0) return source;
  const isTaken = new Uint8Array(source.length);
  const pieces: (Span & { text: string })[] = [];
  for (const { spans, text } of changes) {
    yield CHANGE_COST;
    if (spans.some(({ start, end }) => isTaken.subarray(start, end).includes(1))) continue;
    for (const [index, { start, end }] of spans.entries()) {
      isTaken.fill(1, start, end);
      pieces.push({ start, end, text: index === 0 ? text : '' });
    }
  }
  let changed = '';
  let at = 0;
  for (const { start, end, text } of pieces.sort((a, b) => a.start - b.start)) {
    changed += source.slice(at, start) + text;
    at = end;
    yield CHANGE_COST;
  }
  return changed + source.slice(at);
}

/** Replaces all targets in one pass, so that no stand-in is replaced in its turn. */
export class Replacer {
  readonly #all: Matcher;
  readonly #addresses: Matcher;

  constructor(targets: readonly Target[]) {
    this.#all = new Matcher(targets);
    this.#addresses = new Matcher(targets.filter(({ kind }) => kind === 'address'));
  }

  /** For a short text that has no syntax. */
  readonly replaceNow = (text: string): string => runToEnd(this.replace(text, PLAIN));

  /** `addresses` gives those that are to be rewritten as a whole. */
  *replace(text: string, format: Format, addresses?: ReadonlyMap<string, string>): Work<string> {
    const changes: Change[] = [];
    for (const passage of passagesOf(text, format)) {
      if (typeof passage === 'number') {
        yield passage;
        continue;
      }
      const address = passage.address === undefined ? undefined : addresses?.get(passage.address);
      if (address === undefined) yield* this.#findChanges(passage, changes);
      else changes.push({ spans: passage.text.writtenAt(passage.text.whole), text: address });
    }
    return yield* withChanges(text, changes);
  }

  *#findChanges({ role, text }: Passage, changes: Change[]): Work {
    if (role === 'label') return;
    // No markup holds an address, so one that seems to is text that the sender did not escape.
    const matcher = role === 'text' ? this.#all : this.#addresses;
    for (const span of spansBetweenData(text.text)) {
      for (const match of yield* matcher.matchesIn(text, span, isReplaced)) {
        changes.push({ spans: text.writtenAt(match), text: match.target.standIn });
        yield CHANGE_COST;
      }
      if (role !== 'text') continue;
      for (const code of codesIn(text.text, span)) {
        if (typeof code === 'number') yield code;
        else yield* this.#findCodeChange(text, code, changes);
      }
    }
  }

  *#findCodeChange(text: MappedText, code: Code, changes: Change[]): Work {
    const counts = (match: Match): boolean => isReplaced(match) && countsIn(code, match);
    const written = MappedText.of(code.text);
    const read = yield* written.decoded(written.whole, TEXT_ESCAPES);
    const last = (yield* this.#all.matchesIn(read, read.whole, counts)).at(-1);
    // Without a match of its own, it may still hold a code that has one.
    if (!last && (code.text.length < 12 || this.replaceNow(code.text) === code.text)) return;
    const lastEnd = (last && read.writtenAt(last).at(-1)?.end) ?? code.text.length;
    const change = recoded(text.text, code, lastEnd, this.replaceNow);
    changes.push({ spans: text.writtenAt(change), text: change.text });
    yield CHANGE_COST * (code.run.end - code.run.start);
  }
}
