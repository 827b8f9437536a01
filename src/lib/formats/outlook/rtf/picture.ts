import { concatBytes, hexValue } from '../../../mime/basics/bytes.js';
import { drawnTypeOf } from '../../basics/pictures.js';
import { bmpOfDib, bmpOfMetafile, isEmf } from '../bitmaps.js';
import { within } from './styles.js';

const TWIPS_PER_PIXEL = 15;

/** A \pict group. */
export class Picture {
  readonly #chunks: Uint8Array[] = [];
  /** A digit whose pair is in the next piece of text. */
  #highDigit = -1;
  #kind: 'dib' | 'metafile' | undefined;
  #twips = 0;
  #percent = 100;

  describe(word: string, number = 0): void {
    if (word === 'dibitmap') this.#kind = 'dib';
    else if (word === 'wmetafile' || word === 'emfblip') this.#kind = 'metafile';
    else if (word === 'picwgoal') this.#twips = number;
    else if (word === 'picscalex') this.#percent = number;
  }

  addBytes(bytes: Uint8Array): void {
    if (bytes.length > 0) this.#chunks.push(bytes);
  }

  addHex(text: string): void {
    const bytes = new Uint8Array((text.length + 1) >> 1);
    let count = 0;
    for (let at = 0; at < text.length; at++) {
      const digit = hexValue(text.charCodeAt(at));
      if (digit < 0) continue;
      if (this.#highDigit >= 0) bytes[count++] = (this.#highDigit << 4) | digit;
      this.#highDigit = this.#highDigit < 0 ? digit : -1;
    }
    this.addBytes(bytes.subarray(0, count));
  }

  /** The width that the sender gave it, in pixels. */
  get width(): number | undefined {
    const pixels = Math.round((this.#twips * this.#percent) / 100 / TWIPS_PER_PIXEL);
    return pixels > 0 ? within(pixels, 1, 4000) : undefined;
  }

  /** The picture as a file, in a form that browsers draw if it has one; undefined if it is empty. */
  file(): { content: Uint8Array; contentType: string; extension: string } | undefined {
    const written = concatBytes(this.#chunks);
    if (written.length === 0) return undefined;
    const convert = this.#kind === 'dib' ? bmpOfDib : bmpOfMetafile;
    const content = (this.#kind && convert(written)) ?? written;
    const metafileType = isEmf(content) ? 'image/emf' : 'image/wmf';
    const contentType = drawnTypeOf(content) ?? (this.#kind === 'metafile' && metafileType);
    return contentType
      ? { content, contentType, extension: contentType.slice('image/'.length) }
      : { content, contentType: 'application/octet-stream', extension: 'bin' };
  }
}
