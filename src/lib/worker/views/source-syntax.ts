import type { Message, Span } from '../../index.js';
import { byteText, spacedHex, utf8TextIfValid } from '../../mime/basics/bytes.js';
import { lastAtOrBefore } from './source-rows.js';
import { highlightsIn, regionsOf, type Region, type SyntaxKind } from '../../analysis/syntax.js';

export interface SourcePiece {
  readonly kind: SyntaxKind;
  /** Undefined for bytes that are not UTF-8. */
  readonly text: string | undefined;
  /** Set for bytes outside ASCII. */
  readonly hex: string | undefined;
  readonly isMarked: boolean;
}

/** How far round a row to look for syntax that reaches into it. */
const CONTEXT_BYTES = 1000;

/** Which part each byte of a source belongs to, and what it is there. */
export class SourceSyntax {
  readonly #regions: Region[];

  constructor(
    parts: readonly Message[],
    private readonly source: Uint8Array
  ) {
    this.#regions = parts
      .flatMap((part, index) => (part.source === source ? regionsOf(part, index) : []))
      .sort((a, b) => a.start - b.start);
  }

  #regionAt(offset: number): number {
    return lastAtOrBefore(this.#regions.length, (index) => this.#regions[index].start, offset);
  }

  partAt(offset: number): number {
    return this.#regions.at(this.#regionAt(offset))?.part ?? 0;
  }

  #kindsOf({ start, end }: Span): SyntaxKind[] {
    const kinds = Array<SyntaxKind>(end - start).fill('outside');
    const paint = (kind: SyntaxKind, from: number, to: number): void => {
      kinds.fill(kind, Math.max(0, from - start), Math.max(0, to - start));
    };
    for (let index = this.#regionAt(start); index < this.#regions.length; index++) {
      const region = this.#regions[index];
      if (region.start >= end) break;
      paint(region.kind, region.start, region.end);
      if (!region.detail) continue;
      const from = Math.max(region.start, start - CONTEXT_BYTES);
      const text = byteText(this.source, from, Math.min(region.end, end + CONTEXT_BYTES));
      for (const found of highlightsIn(text, region))
        paint(found.kind, from + found.start, from + found.end);
    }
    return kinds;
  }

  /** A row's text, cut wherever its colour, its mark, or whether it is ASCII changes. */
  piecesOf(row: Span, marked: Span | undefined): SourcePiece[] {
    const kinds = this.#kindsOf(row);
    const bytes = this.source.subarray(row.start, row.end);
    const isMarked = (at: number): boolean =>
      marked !== undefined && row.start + at >= marked.start && row.start + at < marked.end;
    const pieces: SourcePiece[] = [];
    for (let from = 0, to = 1; from < bytes.length; to++) {
      const isHigh = bytes[from] >= 0x80;
      const goesOn =
        to < bytes.length &&
        kinds[to] === kinds[from] &&
        bytes[to] >= 0x80 === isHigh &&
        isMarked(to) === isMarked(from);
      if (goesOn) continue;
      const run = bytes.subarray(from, to);
      pieces.push({
        kind: kinds[from],
        text: utf8TextIfValid(run),
        hex: isHigh ? spacedHex(run) : undefined,
        isMarked: isMarked(from)
      });
      from = to;
    }
    return pieces;
  }
}
