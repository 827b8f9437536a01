import { concatBytes, textBytes, viewOf } from '../../mime/basics/bytes.js';

/** In thousandths of the size. Each glyph is as wide as this, and the line is one size high. */
export const GLYPH_WIDTH = 500;
export const ASCENT = 800;
export const DESCENT = -200;

const GLYPH_COUNT = 2;

function words(...values: number[]): Uint8Array {
  const bytes = new Uint8Array(values.length * 2);
  values.forEach((value, at) => viewOf(bytes).setUint16(at * 2, value));
  return bytes;
}

const zeros = (count: number): number[] => new Array<number>(count).fill(0);
const VERSION_1 = [1, 0];
const BOX = [0, DESCENT, GLYPH_WIDTH, ASCENT];

/** The tables that PDF 1.7 §9.9 asks of an embedded TrueType font, in the order of their names. */
function tables(): [tag: string, content: Uint8Array][] {
  const magic = [0x5f0f, 0x3cf5];
  const unitsPerEm = 1000;
  return [
    ['glyf', words(0, 0)],
    [
      'head',
      words(
        ...VERSION_1,
        ...VERSION_1,
        0,
        0,
        ...magic,
        0,
        unitsPerEm,
        ...zeros(8),
        ...BOX,
        ...zeros(5)
      )
    ],
    [
      'hhea',
      words(...VERSION_1, ASCENT, DESCENT, 0, GLYPH_WIDTH, 0, 0, 0, 1, ...zeros(7), GLYPH_COUNT)
    ],
    ['hmtx', words(GLYPH_WIDTH, 0, GLYPH_WIDTH, 0)],
    ['loca', words(...zeros(GLYPH_COUNT + 1))],
    ['maxp', words(...VERSION_1, GLYPH_COUNT, ...zeros(4), 1, ...zeros(8))]
  ];
}

function checksumOf(table: Uint8Array): number {
  let sum = 0;
  for (let at = 0; at < table.length; at += 4) sum = (sum + viewOf(table).getUint32(at)) >>> 0;
  return sum;
}

/** A TrueType font whose glyphs draw nothing. Text in it can be found and copied in any script, and needs no real font. */
export function blankFont(): Uint8Array {
  const all = tables();
  const long = (value: number): number[] => [value >>> 16, value & 0xffff];
  const directory = [words(...VERSION_1, all.length, 64, 2, all.length * 16 - 64)];
  const contents: Uint8Array[] = [];
  let offset = 12 + all.length * 16;
  for (const [tag, content] of all) {
    const padded = concatBytes([content, new Uint8Array(content.length % 4)]);
    const place = words(...long(checksumOf(padded)), ...long(offset), ...long(content.length));
    directory.push(textBytes(tag), place);
    contents.push(padded);
    offset += padded.length;
  }
  return concatBytes([...directory, ...contents]);
}
