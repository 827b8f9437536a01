import type { Message } from '../mime/index.js';
import { LF, utf8Text } from '../mime/basics/bytes.js';
import { highlightsIn, regionsOf, type Region, type SyntaxKind } from './syntax.js';

export interface OutlinePart {
  readonly depth: number;
  readonly contentType: string;
  readonly filename: string | undefined;
  /** Bytes on the wire. */
  readonly size: number;
}

export interface OutlinePiece {
  readonly kind: SyntaxKind;
  /** Its place among the outline's parts. */
  readonly part: number;
  readonly text: string;
  /** How many more bytes follow the text and are not shown. */
  readonly omitted: number;
}

/** The parts of a message and its source in coloured pieces, small enough to redraw at each keystroke. */
export interface Outline {
  readonly size: number;
  readonly parts: readonly OutlinePart[];
  readonly pieces: readonly OutlinePiece[];
}

export interface OutlineOptions {
  /** The most bytes to show of any one piece of a part. */
  readonly longest: (part: Message) => number;
  /** Bodies to show in place of those that these parts have. */
  readonly bodies?: ReadonlyMap<Message, Outline>;
}

/** `start` is the first bytes of a piece of `size` bytes. It is cut after a whole line if it can be. */
export function abridge(
  start: Uint8Array,
  size: number,
  longest: number
): Pick<OutlinePiece, 'text' | 'omitted'> {
  const shown = size <= longest ? size : start.lastIndexOf(LF, longest) + 1 || longest;
  return { text: utf8Text(start.subarray(0, shown)), omitted: size - shown };
}

/** The text of a region, cut wherever its colour changes. */
function piecesOf(region: Region, bytes: Uint8Array, longest: number): OutlinePiece[] {
  const { text, omitted } = abridge(bytes, bytes.length, longest);
  const kinds = Array<SyntaxKind>(text.length).fill(region.kind);
  for (const { kind, start, end } of highlightsIn(text, region)) kinds.fill(kind, start, end);
  const pieces: OutlinePiece[] = [];
  for (let from = 0, to = 1; from < text.length; to++) {
    if (kinds[to] === kinds[from]) continue;
    pieces.push({
      kind: kinds[from],
      part: region.part,
      text: text.slice(from, to),
      omitted: to < text.length ? 0 : omitted
    });
    from = to;
  }
  return pieces;
}

export function outlineOf(message: Message, { longest, bodies }: OutlineOptions): Outline {
  const { source } = message;
  const parts: OutlinePart[] = [];
  const pieces: OutlinePiece[] = [];
  let at = 0;
  let size = 0;

  function visit(part: Message, depth: number): void {
    const [index, sizeBefore] = [parts.length, size];
    const facts = { depth, contentType: part.getContentType(), filename: part.getFilename() };
    parts.push({ ...facts, size: 0 });
    const takeUpTo = (end: number, region?: Region): void => {
      if (end <= at) return;
      const limit = region?.kind === 'body' ? longest(part) : Math.max(longest(part), 4096);
      const taken = region ?? { kind: 'outside', part: index, start: at, end };
      for (const piece of piecesOf(taken, source.subarray(at, end), limit)) pieces.push(piece);
      size += end - at;
      at = end;
    };

    const { body, whole } = part.spans;
    const standIn = bodies?.get(part);
    const children = [...part.iterParts()]
      .filter((child) => child.source === source)
      .map((child) => ({ child, start: child.spans.whole.start }));
    // An empty part starts where the next boundary does, and must come before it.
    const contents = [...children, ...regionsOf(part, index)].sort((a, b) => a.start - b.start);
    for (const content of contents) {
      if (standIn && content.start >= body.start) break;
      takeUpTo(content.start);
      if ('child' in content) visit(content.child, depth + 1);
      else takeUpTo(content.end, content);
    }
    if (standIn) {
      const first = standIn.parts.length > 0 ? index + 1 : index;
      for (const inner of standIn.parts) parts.push({ ...inner, depth: depth + 1 + inner.depth });
      for (const piece of standIn.pieces) pieces.push({ ...piece, part: first + piece.part });
      size += standIn.size;
      at = body.end;
    }
    takeUpTo(depth === 0 ? source.length : whole.end);
    parts[index] = { ...facts, size: size - sizeBefore };
  }

  visit(message, 0);
  return { size, parts, pieces };
}
