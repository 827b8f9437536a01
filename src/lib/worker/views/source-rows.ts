import type { Span } from '../../index.js';
import { findLineEnd, isBreak, skipBreak } from '../../mime/basics/lines.js';

export interface RowPlace extends Span {
  readonly line: number;
  /** Whether it is a later row of a line that is too long for one. */
  readonly isContinued: boolean;
}

/** More than a well-formed line needs, and no more than a laptop shows without scrolling sideways. */
const LONGEST_ROW = 100;
/** Only one row in this many is remembered, so that a file of line ends alone stays cheap to hold. */
const STRIDE = 64;

/** The index of the last of the ascending starts that is at or before `offset`. */
export function lastAtOrBefore(
  count: number,
  startAt: (index: number) => number,
  offset: number
): number {
  let [low, high] = [0, count - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (startAt(middle) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

function rowEnd(source: Uint8Array, start: number): number {
  let end = findLineEnd(source, start, Math.min(source.length, start + LONGEST_ROW));
  if (isBreak(source[end])) return skipBreak(source, end, source.length);
  // A row does not end inside a UTF-8 character.
  for (let back = 0; back < 3 && (source[end] & 0xc0) === 0x80; back++) end--;
  return end;
}

/** Cuts bytes into rows: a line, or a piece of a long one. */
export class SourceRows {
  readonly count: number;
  readonly #starts: number[] = [];
  readonly #lines: number[] = [];

  constructor(private readonly source: Uint8Array) {
    let count = 0;
    for (let at = 0, line = 1; at < source.length; count++) {
      if (count % STRIDE === 0) {
        this.#starts.push(at);
        this.#lines.push(line);
      }
      at = rowEnd(source, at);
      if (isBreak(source[at - 1])) line++;
    }
    this.count = count;
  }

  rowAt(offset: number): number {
    if (this.count === 0) return 0;
    const stride = lastAtOrBefore(this.#starts.length, (index) => this.#starts[index], offset);
    let row = stride * STRIDE;
    for (
      let end = rowEnd(this.source, this.#starts[stride]);
      end <= offset && row < this.count - 1;
      row++
    )
      end = rowEnd(this.source, end);
    return row;
  }

  placeOf(row: number): RowPlace {
    const { source } = this;
    const stride = Math.floor(row / STRIDE);
    let [start, line] = [this.#starts[stride], this.#lines[stride]];
    for (let step = 0; step < row % STRIDE; step++) {
      start = rowEnd(source, start);
      if (isBreak(source[start - 1])) line++;
    }
    const isContinued = start > 0 && !isBreak(source[start - 1]);
    return { start, end: rowEnd(source, start), line, isContinued };
  }
}
