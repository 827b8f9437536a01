import { isAsciiText } from '../../../mime/basics/bytes.js';
import { QueryError, wantedTestsOf, type Scope, type TextTest } from './conditions.js';
import { fold } from './fold.js';
import { findPhrase, type Range } from './phrase.js';
import { parseQuery } from './query.js';

export type { Range };

/** Where a text stands: in a body or inside a file, as a file's name, or in a header of the message itself. */
export type TextPlace = 'text' | 'filename' | { readonly header: string };

/** Plain ASCII, which folds letter for letter; or one character with all that combines with it. */
const FOLDED_TOGETHER =
  /([\0-\x7f]+)(?![\p{M}\uff9e\uff9f])|[^][\p{M}\uff9e\uff9f\u1160-\u11ff]*/gu;

export function isInScope(scope: Scope, place: TextPlace): boolean {
  if (scope === 'anywhere') return true;
  if (scope === 'filenames') return place === 'filename';
  return typeof place === 'object' && scope.includes(place.header.toLowerCase());
}

/** Turns ranges of the folded text, in order, into ranges of the text itself. */
function unfolded(text: string, ranges: readonly Range[]): Range[] {
  const edges = ranges.flat();
  const places: number[] = [];
  let foldedAt = 0;
  for (const { 0: piece, 1: ascii, index } of text.matchAll(FOLDED_TOGETHER)) {
    const foldedEnd = foldedAt + (ascii ? piece : fold(piece)).length;
    while (places.length < edges.length) {
      const edge = edges[places.length];
      const isEnd = places.length % 2 === 1;
      if (isEnd ? edge > foldedEnd : edge >= foldedEnd) break;
      places.push(index + (ascii ? edge - foldedAt : isEnd ? piece.length : 0));
    }
    if (places.length === edges.length) break;
    foldedAt = foldedEnd;
  }
  return ranges.map((_, at) => [places[at * 2] ?? text.length, places[at * 2 + 1] ?? text.length]);
}

function merged(ranges: readonly Range[]): Range[] {
  const result: Range[] = [];
  for (const [start, end] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && start < last[1]) result[result.length - 1] = [last[0], Math.max(last[1], end)];
    else result.push([start, end]);
  }
  return result;
}

/** The text that a query asks for, without what it leaves out. A query that cannot be read asks for none. */
export function soughtBy(typed: string): TextTest[] {
  try {
    return wantedTestsOf(parseQuery(typed)).filter((test) => test.kind === 'text');
  } catch (error) {
    if (error instanceof QueryError) return [];
    throw error;
  }
}

/** The first `most` hits in a text, in order and without overlaps. */
export function findHits(
  sought: readonly TextTest[],
  text: string,
  place: TextPlace = 'text',
  most = Infinity
): Range[] {
  const tests = sought.filter(({ scope }) => isInScope(scope, place));
  if (tests.length === 0) return [];
  const folded = fold(text);
  const found: Range[] = [];
  for (const { phrase } of tests) {
    let range = findPhrase(phrase, folded);
    for (let count = 0; range && count < most; count++) {
      found.push(range);
      range = findPhrase(phrase, folded, range[1]);
    }
  }
  const ranges = merged(found).slice(0, most);
  return ranges.length === 0 || isAsciiText(text) ? ranges : merged(unfolded(text, ranges));
}
