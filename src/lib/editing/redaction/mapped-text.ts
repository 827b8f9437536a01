import type { Span } from '../../mime/basics/span.js';
import type { Work } from './work.js';

/** A way of writing characters other than as themselves. */
export interface Escapes {
  /** With the flag g. */
  readonly pattern: RegExp;
  /** Gives an escape back unchanged if it is none after all. */
  readonly decode: (escape: string) => string;
}

/** From `at` in the text, up to the next piece, stands for the span. */
interface Piece extends Span {
  readonly at: number;
  readonly isLiteral: boolean;
}

/** Decoded text that knows where each of its characters is written. */
export class MappedText {
  text = '';
  readonly #pieces: Piece[] = [];

  /** The source is what is written, or the text of an earlier decoding. */
  constructor(private readonly source: string | MappedText) {}

  static of(text: string): MappedText {
    const whole = new MappedText(text);
    whole.copy(0, text.length);
    return whole;
  }

  /** A span of this text as one of its own, with its escapes undone. */
  *decoded(span: Span, escapes: Escapes): Work<MappedText> {
    const inner = new MappedText(this);
    yield* inner.read(span, escapes);
    return inner;
  }

  get whole(): Span {
    return { start: 0, end: this.text.length };
  }

  get #sourceText(): string {
    return typeof this.source === 'string' ? this.source : this.source.text;
  }

  /** Adds a span of the source as it is. */
  copy(start: number, end: number): void {
    if (end <= start) return;
    this.#pieces.push({ at: this.text.length, start, end, isLiteral: true });
    this.text += this.#sourceText.slice(start, end);
  }

  /** Adds text that stands for a span of the source as a whole. Either may be empty. */
  add(text: string, start: number, end: number): void {
    this.#pieces.push({ at: this.text.length, start, end, isLiteral: false });
    this.text += text;
  }

  /** Adds a span of the source, with its escapes undone. */
  *read({ start, end }: Span, { pattern, decode }: Escapes): Work {
    const written = this.#sourceText.slice(start, end);
    const escapeCost = 20;
    let at = 0;
    for (;;) {
      // Other work may use the pattern while this waits.
      pattern.lastIndex = at;
      const found = pattern.exec(written);
      if (!found) break;
      const [escape] = found;
      const decoded = decode(escape);
      // A reference without its semicolon is matched with the letters after it.
      let kept = 0;
      while (kept < decoded.length - 1 && decoded.at(-1 - kept) === escape.at(-1 - kept)) kept++;
      const next = found.index + escape.length - kept;
      this.copy(start + at, start + (decoded === escape ? next : found.index));
      if (decoded !== escape)
        this.add(decoded.slice(0, decoded.length - kept), start + found.index, start + next);
      at = next;
      yield escapeCost;
    }
    this.copy(start + at, end);
    yield escapeCost;
  }

  /** The place of the piece that holds a character. */
  #placeOf(index: number): number {
    let low = 0;
    let high = this.#pieces.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if (this.#pieces[middle].at <= index) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Whether something that was not read, such as a tag, stands just before a character. */
  isCutAt(index: number): boolean {
    const place = this.#placeOf(index);
    const { at, start } = this.#pieces[place];
    return place > 0 && at === index && this.#pieces[place - 1].end < start;
  }

  /** Where a span of the text is written: in more than one place if tags cut it. */
  writtenAt(span: Span): Span[] {
    const spans: { start: number; end: number }[] = [];
    for (let place = this.#placeOf(span.start); place < this.#pieces.length; place++) {
      const piece = this.#pieces[place];
      if (piece.at >= span.end) break;
      const shift = piece.start - piece.at;
      const start = piece.isLiteral ? Math.max(piece.start, span.start + shift) : piece.start;
      const end = piece.isLiteral ? Math.min(piece.end, span.end + shift) : piece.end;
      const last = spans.at(-1);
      if (last?.end === start) last.end = end;
      else if (end > start) spans.push({ start, end });
    }
    const { source } = this;
    return typeof source === 'string' ? spans : spans.flatMap((each) => source.writtenAt(each));
  }
}
