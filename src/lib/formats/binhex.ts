import { decodeCharset } from '../mime/codecs/charsets/decode.js';
import { viewOf } from '../mime/basics/bytes.js';
import type { MacFile } from './apple-file.js';
import type { Budget } from './basics/budget.js';

/** How the line before the data starts (RFC 1741, appendix A). Encoders end it in their own ways. */
export const BINHEX_MARK = '(This file must be converted';

const ALPHABET = '!"#$%&\'()*+,-012345689@ABCDEFGHIJKLMNPQRSTUVXYZ[`abcdefhijklmpqr';
const SEXTETS = new Int8Array(128).fill(-1);
for (let value = 0; value < ALPHABET.length; value++) SEXTETS[ALPHABET.charCodeAt(value)] = value;

const RUN_MARK = 0x90;
/** Two bytes stand for a run of at most 254, and take more than two characters. */
const BEST_RATIO = 127;
/** After the name: a version, a type, a creator, flags, and the lengths of the two forks. */
const HEADER_TAIL_BYTES = 19;

const CRC_TABLE = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0);
  return crc;
});

/** Gives the bytes of BinHex data, with its runs expanded. */
class Decoder {
  /** Set once the data has run out, holds a foreign character or fails a check. */
  #isDamaged = false;
  #at = 0;
  #bits = 0;
  #bitCount = 0;
  #last = 0;
  #repeats = 0;
  #crc = 0;

  constructor(readonly data: string) {}

  #packedByte(): number {
    while (this.#bitCount < 8 && !this.#isDamaged) {
      const code = this.data.charCodeAt(this.#at++);
      if (code <= 0x20) continue;
      this.#isDamaged = !(SEXTETS[code] >= 0);
      this.#bits = (this.#bits << 6) | SEXTETS[code];
      this.#bitCount += 6;
    }
    this.#bitCount -= 8;
    return (this.#bits >> this.#bitCount) & 0xff;
  }

  #byte(): number {
    while (this.#repeats === 0 && !this.#isDamaged) {
      const byte = this.#packedByte();
      const count = byte === RUN_MARK ? this.#packedByte() : 0;
      if (count === 0) return (this.#last = byte);
      this.#repeats = count - 1;
    }
    this.#repeats--;
    return this.#last;
  }

  /** Without a target, the bytes only count towards the CRC. */
  read(count: number, target?: Uint8Array): void {
    for (let at = 0; at < count && !this.#isDamaged; at++) {
      const byte = this.#byte();
      this.#crc = ((this.#crc << 8) & 0xffff) ^ CRC_TABLE[(this.#crc >> 8) ^ byte];
      if (target) target[at] = byte;
    }
  }

  take(count: number): Uint8Array {
    const bytes = new Uint8Array(count);
    this.read(count, bytes);
    return bytes;
  }

  /** Reads the CRC that ends a section, which leaves zero if it is right. False after any damage. */
  endSection(): boolean {
    this.read(2);
    this.#isDamaged ||= this.#crc !== 0;
    return !this.#isDamaged;
  }
}

/** Decodes what stands between the colons; undefined if it is damaged. */
function decodeBinHex(data: string, budget: Budget): MacFile | undefined {
  const decoder = new Decoder(data);
  const name = decoder.take(decoder.take(1)[0]);
  const header = viewOf(decoder.take(HEADER_TAIL_BYTES));
  const dataBytes = header.getUint32(11);
  const resourceBytes = header.getUint32(15);
  if (!decoder.endSection() || dataBytes + resourceBytes > data.length * BEST_RATIO)
    return undefined;

  budget.spend(dataBytes + resourceBytes);
  const content = decoder.take(dataBytes);
  decoder.endSection();
  decoder.read(resourceBytes);
  return decoder.endSection()
    ? { name: decodeCharset(name, 'macintosh') || undefined, content }
    : undefined;
}

export interface BinHexFile extends MacFile {
  /** Where it stands in the text, from its first line to the end of its last. */
  readonly start: number;
  readonly end: number;
}

/** The sound BinHex 4.0 files in a text with LF line ends. A text that is one file needs no first line. */
export function findBinHexFiles(text: string, budget: Budget): BinHexFile[] {
  const files: BinHexFile[] = [];
  const opening = /(?:(?<=^|\n)\(This file must be converted[^\n:]{0,60}|^)\s{0,200}:/g;
  for (let found = opening.exec(text); found; found = opening.exec(text)) {
    const close = text.indexOf(':', opening.lastIndex);
    if (close < 0) break;
    const file = decodeBinHex(text.slice(opening.lastIndex, close), budget);
    const end = close + (text[close + 1] === '\n' ? 2 : 1);
    if (file) files.push({ ...file, start: found.index, end });
  }
  return files;
}
