import { NO_BYTES, SPACE, TAB, TILDE, byteText, textBytes, utf8Bytes } from '../basics/bytes.js';
import { beforeBreak, isBreak, type LineEnding } from '../basics/lines.js';
import type { Slice } from '../basics/span.js';
import { keepSpecimen } from '../basics/specimen.js';
import { decodeText, type DecodedText } from '../codecs/charsets/choose.js';
import { isUtf8 } from '../codecs/charsets/utf8-shape.js';
import { recognizeEncoding, type ReadableEncoding } from '../codecs/transfer.js';
import { mediaTypeOf, readParameters, type Parameterized } from '../headers/parameters.js';
import { trimBlanks } from '../headers/tokens.js';

/** Unfolding (RFC 5322 §2.2.3) removes the line breaks and keeps the blanks after them. */
export function unfold(text: string): string {
  return trimBlanks(text.replace(/[\r\n]/g, ''));
}

/** An 8-bit byte in a base64 word is junk, and a guessed charset could make one character of it and the next. */
function withoutBytesInBase64(bytes: Uint8Array): Uint8Array {
  const text = byteText(bytes);
  const cleaned = text.replace(/=\?[^?\s]{0,64}\?b\?[^?]*\?=/gi, (word) =>
    word.replace(/[\x80-\xff]/g, '*')
  );
  return cleaned === text ? bytes : textBytes(cleaned);
}

/**
 * One header with its folds and its line ending, or a line among the headers that is no header.
 * It never changes once it is in a tree, so copies of a tree share it.
 */
export class Field implements Slice {
  /** Made by an edit: it has no place in any file, and is folded when it is written. */
  isFresh = false;
  /** The line ending of the header that a fresh one replaced. */
  ending: LineEnding | undefined;
  #name: string | undefined;
  #lowerName: string | undefined;
  #raw: string | undefined;
  #parameters: Parameterized | undefined;
  #mediaType: string | undefined;
  #encoding: ReadableEncoding | undefined;

  constructor(
    readonly source: Uint8Array,
    readonly start: number,
    readonly nameEnd: number,
    readonly valueStart: number,
    public end: number
  ) {}

  static fresh(name: string, raw: string): Field {
    const source = utf8Bytes(`${name}: ${raw}`);
    const field = new Field(source, 0, name.length, name.length + 2, source.length);
    field.isFresh = true;
    field.readAs(name, raw);
    return field;
  }

  get isHeader(): boolean {
    return this.nameEnd > this.start;
  }

  get name(): string {
    return (this.#name ??= byteText(this.source, this.start, this.nameEnd));
  }

  get valueEnd(): number {
    return beforeBreak(this.source, this.end, this.valueStart);
  }

  /** Takes the name and the value from elsewhere than the bytes. */
  readAs(name: string, raw: string): void {
    this.#name = name;
    this.#lowerName = name.toLowerCase();
    this.#raw = raw;
  }

  /** Compares bytes, so that looking a header up makes no strings of the others. */
  is(lowerName: string): boolean {
    if (this.#lowerName !== undefined) return this.#lowerName === lowerName;
    return this.nameEnd - this.start === lowerName.length && this.#isSpelled(lowerName);
  }

  #isSpelled(lowerName: string): boolean {
    for (let index = 0; index < lowerName.length; index++) {
      const byte = this.source[this.start + index];
      if ((byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte) !== lowerName.charCodeAt(index))
        return false;
    }
    return this.isHeader;
  }

  /** The value with its folds. Bytes that are not UTF-8 are read by the labels that the message has. */
  written(otherLabels: () => readonly string[]): DecodedText {
    const bytes = this.source.subarray(this.valueStart, this.valueEnd);
    return decodeText(isUtf8(bytes) ? bytes : withoutBytesInBase64(bytes), { otherLabels });
  }

  /** Most values are printable ASCII, which needs no charset, and most of those are one line. */
  get #plainValue(): string | undefined {
    const { source, valueStart, valueEnd } = this;
    let isFolded = false;
    for (let at = valueStart; at < valueEnd; at++) {
      const byte = source[at];
      if (byte >= SPACE && byte <= TILDE) continue;
      if (isBreak(byte)) isFolded = true;
      else if (byte !== TAB) return undefined;
    }
    const start = source[valueStart] === SPACE ? valueStart + 1 : valueStart;
    const text = byteText(source, start, valueEnd);
    return isFolded ? unfold(text) : trimBlanks(text);
  }

  /** The value unfolded, and otherwise as written. */
  raw(otherLabels: () => readonly string[]): string {
    return (this.#raw ??= this.#plainValue ?? unfold(this.written(otherLabels).text));
  }

  /** The value as ASCII structure, with one character for each other byte; it needs no charset. */
  get structure(): string {
    if (this.#lowerName !== undefined && this.#raw !== undefined) return this.#raw;
    const { source, valueStart, end } = this;
    return this.#plainValue ?? unfold(byteText(source, valueStart, end));
  }

  /** `type/subtype`, if the value starts with one. */
  get mediaType(): string | undefined {
    return (this.#mediaType ??= mediaTypeOf(this.parameters.value));
  }

  /** The transfer encoding, if the value names a known one. */
  get encoding(): ReadableEncoding | undefined {
    return (this.#encoding ??= recognizeEncoding(this.structure));
  }

  get parameters(): Parameterized {
    return (this.#parameters ??= readParameters(this.structure));
  }
}
keepSpecimen(new Field(NO_BYTES, 0, 0, 0, 0));
