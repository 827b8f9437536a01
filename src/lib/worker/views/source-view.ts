import type { LineEnding, Message, Span } from '../../index.js';
import { hasOwnBody } from '../../reading/own-body.js';
import { endingBefore, isBreak } from '../../mime/basics/lines.js';
import { isIdentity } from '../../mime/codecs/transfer.js';
import { SourceRows, lastAtOrBefore, type RowPlace } from './source-rows.js';
import { SourceSyntax, type SourcePiece } from './source-syntax.js';

export interface SourceRow extends RowPlace {
  readonly part: number;
  readonly pieces: readonly SourcePiece[];
  readonly ending: LineEnding | undefined;
  /** Set where it stands for this many rows of a folded body. */
  readonly folded: number | undefined;
}

/** The parts whose long encoded bodies are shown in full. */
export type Unfolded = readonly number[] | 'all';

/** The rows from `first` up to `end` are drawn as one. */
interface Fold {
  readonly part: number;
  readonly first: number;
  readonly end: number;
}

/** `shown` is the fold's place among the rows that are drawn. */
type ClosedFold = Fold & { readonly shown: number };

const MAX_UNFOLDED_ROWS = 40;
/** So many rows stay in sight at each end of a folded body. */
const EDGE_ROWS = 4;

/** The bytes of a message as rows, of which only those on screen are ever made into text. */
export class SourceIndex {
  readonly syntax: SourceSyntax;
  readonly #rows: SourceRows;
  readonly #folds: Fold[];

  constructor(
    message: Message,
    readonly source: Uint8Array
  ) {
    const parts = [...message.walk()];
    this.syntax = new SourceSyntax(parts, source);
    this.#rows = new SourceRows(source);
    this.#folds = parts.flatMap((part, index) => {
      if (part.source !== source || !hasOwnBody(part) || isIdentity(part.getTransferEncoding()))
        return [];
      const { start, end } = part.spans.body;
      const [first, after] = [this.#rows.rowAt(start), this.#rows.rowAt(end - 1) + 1];
      return after - first > MAX_UNFOLDED_ROWS
        ? [{ part: index, first: first + EDGE_ROWS, end: after - EDGE_ROWS }]
        : [];
    });
  }

  #closedFolds(unfolded: Unfolded): ClosedFold[] {
    let hidden = 0;
    return this.#folds
      .filter(({ part }) => unfolded !== 'all' && !unfolded.includes(part))
      .map((fold) => {
        const shown = fold.first - hidden;
        hidden += fold.end - fold.first - 1;
        return { ...fold, shown };
      });
  }

  /** Where an offset lies among the rows that are drawn, once a fold that would hide it is opened. */
  locate(offset: number, wanted: Unfolded): { row: number; rowCount: number; unfolded: Unfolded } {
    const target = this.#rows.rowAt(offset);
    const hiding = this.#folds.find(({ first, end }) => first <= target && target < end);
    const unfolded = hiding && wanted !== 'all' ? [...wanted, hiding.part] : wanted;
    const folds = this.#closedFolds(unfolded);
    const shownAs = (row: number): number => {
      const fold = folds.findLast(({ end }) => end <= row);
      return fold ? fold.shown + 1 + row - fold.end : row;
    };
    return { row: shownAs(target), rowCount: shownAs(this.#rows.count), unfolded };
  }

  #isWholeLines({ start, end }: Span): boolean {
    const { source } = this;
    const startsLine = (at: number): boolean => at === 0 || isBreak(source[at - 1]);
    return startsLine(start) && (startsLine(end) || end === source.length || isBreak(source[end]));
  }

  /** The pieces in `span` are marked, unless it is whole lines, which need no finer mark than their rows. */
  rows(from: number, to: number, unfolded: Unfolded, span?: Span): SourceRow[] {
    const marked = span && !this.#isWholeLines(span) ? span : undefined;
    const folds = this.#closedFolds(unfolded);
    const rows: SourceRow[] = [];
    for (let shown = from; shown < to; shown++) {
      const fold = folds.at(lastAtOrBefore(folds.length, (index) => folds[index].shown, shown));
      const row = fold && fold.shown < shown ? fold.end + shown - fold.shown - 1 : shown;
      if (row >= this.#rows.count) break;
      rows.push(fold?.shown === shown ? this.#foldRow(fold) : this.#row(row, marked));
    }
    return rows;
  }

  #foldRow({ part, first, end }: Fold): SourceRow {
    const place = { ...this.#rows.placeOf(first), end: this.#rows.placeOf(end).start };
    return {
      ...place,
      isContinued: false,
      part,
      pieces: [],
      ending: undefined,
      folded: end - first
    };
  }

  #row(row: number, marked: Span | undefined): SourceRow {
    const place = this.#rows.placeOf(row);
    const ending = endingBefore(this.source, place.end);
    const text = { start: place.start, end: place.end - (ending?.length ?? 0) };
    return {
      ...place,
      part: this.syntax.partAt(place.start),
      pieces: this.syntax.piecesOf(text, marked),
      ending,
      folded: undefined
    };
  }
}
