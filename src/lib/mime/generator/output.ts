import { CR, LF, textBytes, type Bytes } from '../basics/bytes.js';
import { isBreak, type LineEnding } from '../basics/lines.js';
import { sliceOf, type Slice } from '../basics/span.js';
import type { Base64Lines } from '../codecs/base64-writer.js';

/** A stretch of the output; in a binary one, CR and LF are data that no policy may convert. */
export interface Piece extends Slice {
  readonly isBinary: boolean;
  /** Lines that go before it. They hold no boundary or "From ", so they are encoded last, straight into their place. */
  readonly linesBefore?: Base64Lines | undefined;
}

export type Chunk = Uint8Array | Base64Lines;

/** The chunks of a piece whose own bytes have become `bytes`. */
export function chunksOf({ linesBefore }: Piece, bytes: Uint8Array): Chunk[] {
  return linesBefore?.length ? [linesBefore, bytes] : [bytes];
}

export function joinChunks(chunks: readonly Chunk[]): Bytes {
  const joined = new Uint8Array(chunks.reduce((total, { length }) => total + length, 0));
  let at = 0;
  for (const chunk of chunks) {
    if ('writeInto' in chunk) chunk.writeInto(joined, at);
    else joined.set(chunk, at);
    at += chunk.length;
  }
  return joined;
}

const ENDING_BYTES: Record<LineEnding, Uint8Array> = {
  '\r\n': textBytes('\r\n'),
  '\n': textBytes('\n'),
  '\r': textBytes('\r')
};

/** Collects ranges without copying. Neighbours in a source merge, so an untouched node ends up as its span. */
export class Output {
  readonly pieces: Piece[] = [];
  /** The last byte is a CR that ends a header or a boundary line. */
  #endsInLoneCr = false;

  get isEmpty(): boolean {
    return this.pieces.length === 0;
  }

  get #lastByte(): number | undefined {
    const last = this.pieces.at(-1);
    return last?.source[last.end - 1];
  }

  /** Whether `slice` came straight after what was written last, in the file that both were read from. */
  continuesWith({ source, start }: Slice): boolean {
    const last = this.pieces.at(-1);
    return last?.source === source && last.end === start;
  }

  add(slice: Slice & Pick<Piece, 'linesBefore'>, isBinary = false): void {
    const { source, start, end, linesBefore } = slice;
    if (start >= end) return;
    // A reader would take a following LF or CRLF for the rest of that ending, so it gets an LF of its own.
    const wouldJoin = this.#endsInLoneCr && source[start + (source[start] === CR ? 1 : 0)] === LF;
    this.#endsInLoneCr = false;
    if (wouldJoin && !this.continuesWith(slice)) this.addBytes(ENDING_BYTES['\n']);
    const last = this.pieces.at(-1);
    if (last?.isBinary === isBinary && this.continuesWith(slice))
      this.pieces[this.pieces.length - 1] = { ...last, end };
    else this.pieces.push({ source, start, end, isBinary, linesBefore });
  }

  addBytes(bytes: Uint8Array, isBinary = false): void {
    this.add(sliceOf(bytes), isBinary);
  }

  addBase64(lines: Base64Lines): void {
    const [linesBefore, last] = lines.splitLast();
    this.add({ ...sliceOf(last.toBytes()), linesBefore });
  }

  addAll({ pieces }: Output): void {
    for (const piece of pieces) this.add(piece, piece.isBinary);
  }

  /** Adds a line break that stays one of its own: an LF straight after a CR would join it. */
  addBreak(lineBreak: Slice | LineEnding): void {
    const slice = typeof lineBreak === 'string' ? sliceOf(ENDING_BYTES[lineBreak]) : lineBreak;
    const wouldJoin = this.#lastByte === CR && slice.source[slice.start] === LF;
    if (wouldJoin && !this.#endsInLoneCr)
      this.addBytes(ENDING_BYTES['\r\n'], this.pieces.at(-1)?.isBinary);
    else this.add(slice);
  }

  /** Ends the last line, if it is open. */
  finishLine(ending: LineEnding): void {
    const last = this.#lastByte;
    if (last !== undefined && !isBreak(last)) this.addBreak(ending);
    this.guardEnding();
  }

  /** Keeps whatever comes next from joining the last line ending. */
  guardEnding(): void {
    this.#endsInLoneCr = this.#lastByte === CR;
  }

  /** Whether the output is exactly these bytes, untouched. */
  isWhole(bytes: Uint8Array): boolean {
    let at = 0;
    for (const { source, start, end } of this.pieces) {
      if (source !== bytes || start !== at) return false;
      at = end;
    }
    return at === bytes.length;
  }
}
