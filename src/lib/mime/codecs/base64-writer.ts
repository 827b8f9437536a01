import { EQUALS, utf8Text, viewOf } from '../basics/bytes.js';
import type { LineEnding } from '../basics/lines.js';
import { ALPHABET } from './base64.js';

/** The pair of characters for each twelve bits. */
const PAIRS = Uint16Array.from(
  { length: 0x1000 },
  (_, value) => (ALPHABET[value >> 6] << 8) | ALPHABET[value & 63]
);

function encodeRun(
  source: DataView,
  start: number,
  end: number,
  target: DataView,
  from: number
): number {
  const pairs = PAIRS;
  let written = from;
  let at = start;
  // Each load reads one byte more than it needs.
  for (const last = Math.min(end - 3, source.byteLength - 4); at <= last; at += 3, written += 4) {
    const group = source.getUint32(at);
    target.setInt32(written, (pairs[group >>> 20] << 16) | pairs[(group >>> 8) & 0xfff]);
  }
  if (at === end) return written;
  let group = 0;
  for (let next = at; next < at + 3; next++)
    group = (group << 8) | (next < end ? source.getUint8(next) : 0);
  target.setInt32(written, (pairs[group >> 12] << 16) | pairs[group & 0xfff]);
  for (let index = end - at + 1; index < 4; index++) target.setUint8(written + index, EQUALS);
  return written + 4;
}

export function base64Length(byteCount: number): number {
  return Math.ceil(byteCount / 3) * 4;
}

/** Base64 without line breaks. */
export function base64Text(input: Uint8Array): string {
  const output = new Uint8Array(base64Length(input.length));
  encodeRun(viewOf(input), 0, input.length, viewOf(output), 0);
  return utf8Text(output);
}

/** Base64 in lines of at most `width` characters, each with its ending. It is encoded only when it is written. */
export class Base64Lines {
  readonly length: number;
  readonly #bytesPerLine: number;

  constructor(
    private readonly input: Uint8Array,
    private readonly ending: LineEnding,
    private readonly width: number
  ) {
    this.#bytesPerLine = Math.max(1, width >> 2) * 3;
    const lineCount = Math.ceil(input.length / this.#bytesPerLine);
    this.length = base64Length(input.length) + lineCount * ending.length;
  }

  /** All lines but the last, and the last. */
  splitLast(): [Base64Lines, Base64Lines] {
    const { input, ending, width } = this;
    const cut = Math.max(0, Math.ceil(input.length / this.#bytesPerLine) - 1) * this.#bytesPerLine;
    return [
      new Base64Lines(input.subarray(0, cut), ending, width),
      new Base64Lines(input.subarray(cut), ending, width)
    ];
  }

  writeInto(output: Uint8Array, from: number): void {
    const { input, ending } = this;
    const bytesPerLine = this.#bytesPerLine;
    const [source, target] = [viewOf(input), viewOf(output)];
    let written = from;
    for (let at = 0; at < input.length; at += bytesPerLine) {
      written = encodeRun(source, at, Math.min(input.length, at + bytesPerLine), target, written);
      for (let index = 0; index < ending.length; index++)
        output[written++] = ending.charCodeAt(index);
    }
  }

  toBytes(): Uint8Array {
    const output = new Uint8Array(this.length);
    this.writeInto(output, 0);
    return output;
  }
}

export function base64Lines(input: Uint8Array, ending: LineEnding, width: number): Uint8Array {
  return new Base64Lines(input, ending, width).toBytes();
}
