import { LF, SPACE, utf8Bytes } from '../../../mime/basics/bytes.js';
import { GAP, LETTER, UNSPACED, kindAt, kindBefore, kindOf } from '../query/words.js';
import { NumberList } from './number-list.js';
import { GAP_SIGN, TOKENS_PER_BLOCK, type Records } from './segment.js';

const GAP_BYTE = GAP_SIGN.charCodeAt(0);
const ASCII_KINDS = Uint8Array.from({ length: 0x80 }, (_, code) => kindOf(code));
/** Three of UTF-8, a sign and a line feed. */
const MOST_BYTES_PER_UNIT = 5;

/** It differs from run to run, so that no mail can be written to collide. */
const HASH_FACTOR = (Math.random() * 2 ** 32) | 1;
const mixed = (hash: number, byte: number): number =>
  Math.imul((hash ^ (hash >>> 13)) + byte, HASH_FACTOR);

const isSpace = (code: number): boolean =>
  code < 0x80
    ? code === SPACE || (code >= 0x09 && code <= 0x0d)
    : /\s/.test(String.fromCodePoint(code));

const isAsciiLetter = (code: number): boolean => code < 0x80 && ASCII_KINDS[code] === LETTER;

/** Gives the end. */
function writeUtf8(bytes: Uint8Array, start: number, code: number): number {
  let at = start;
  if (code < 0x800) {
    bytes[at++] = 0xc0 | (code >> 6);
  } else {
    if (code > 0xffff) bytes[at++] = 0xf0 | (code >> 18);
    bytes[at++] = code > 0xffff ? 0x80 | ((code >> 12) & 0x3f) : 0xe0 | (code >> 12);
    bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
  }
  bytes[at++] = 0x80 | (code & 0x3f);
  return at;
}

/**
 * Cuts text into tokens and numbers them. A `Map` would need a string for each of a hundred million words, so each token
 * is written behind the known ones, and is left there only if it is new.
 */
export class LexiconWriter {
  #bytes = new Uint8Array(1 << 16).fill(LF, 0, 1);
  #end = 1;
  /** Open addressing. Each slot is a token's start in `#bytes`, or 0, and then its number. */
  #slots = new Int32Array(2 << 17);
  readonly #starts = new NumberList();

  get tokenCount(): number {
    return this.#starts.length;
  }

  #makeRoom(size: number): void {
    if (this.#end + size <= this.#bytes.length) return;
    const larger = new Uint8Array(Math.max(this.#end + size, this.#bytes.length * 2));
    larger.set(this.#bytes.subarray(0, this.#end));
    this.#bytes = larger;
  }

  #hashAt(start: number): number {
    const bytes = this.#bytes;
    let hash = 0;
    for (let at = start; bytes[at] !== LF; at++) hash = mixed(hash, bytes[at]);
    return hash;
  }

  /** The slot that has the token from `start` to the next line feed, or else the free one for it. */
  #slotOf(start: number, hash: number): number {
    const bytes = this.#bytes;
    const slots = this.#slots;
    const mask = slots.length - 2;
    for (let slot = (hash ^ (hash >>> 14)) & mask; ; slot = (slot + 2) & mask) {
      let known = slots[slot];
      if (known === 0) return slot;
      for (let at = start; bytes[at] === bytes[known]; at++, known++)
        if (bytes[at] === LF) return slot;
    }
  }

  #put(slot: number, start: number, token: number): void {
    this.#slots[slot] = start;
    this.#slots[slot + 1] = token;
  }

  #keepLast(slot: number, end: number): number {
    const token = this.tokenCount;
    this.#put(slot, this.#end, token);
    this.#starts.push(this.#end);
    this.#end = end + 1;
    if (token * 4 > this.#slots.length) {
      this.#slots = new Int32Array(this.#slots.length * 2);
      for (const [known, start] of this.#starts.view.entries())
        this.#put(this.#slotOf(start, this.#hashAt(start)), start, known);
    }
    return token;
  }

  /** The number of the token that was just written, up to `end`. */
  #numberOfLast(end: number, hash?: number): number {
    this.#bytes[end] = LF;
    const slot = this.#slotOf(this.#end, hash ?? this.#hashAt(this.#end));
    return this.#slots[slot] === 0 ? this.#keepLast(slot, end) : this.#slots[slot + 1];
  }

  /** For a token that is no part of a text. It must have no line feed. */
  numberOf(token: string): number {
    const encoded = utf8Bytes(token);
    this.#makeRoom(encoded.length + 1);
    this.#bytes.set(encoded, this.#end);
    return this.#numberOfLast(this.#end + encoded.length);
  }

  /** Adds the token that starts at `start`, and gives its end. */
  #cutAny(text: string, start: number, tokens: NumberList): number {
    const bytes = this.#bytes;
    const kind = kindAt(text, start);
    let end = this.#end;
    let at = start;
    if (kind === GAP) bytes[end++] = GAP_BYTE;
    while (at < text.length) {
      const code = text.codePointAt(at) ?? 0;
      if (kindOf(code) !== kind) break;
      at += code > 0xffff ? 2 : 1;
      if (kind === GAP && isSpace(code)) {
        if (bytes[end - 1] !== SPACE) bytes[end++] = SPACE;
      } else if (code < 0x80) bytes[end++] = code;
      else end = writeUtf8(bytes, end, code);
      if (kind === UNSPACED) break;
    }
    const isLoneSpace = kind === GAP && end === this.#end + 2 && bytes[end - 1] === SPACE;
    if (!(isLoneSpace && kindBefore(text, start) === LETTER && kindAt(text, at) === LETTER))
      tokens.push(this.#numberOfLast(end));
    return at;
  }

  /** Adds the tokens of a folded text to `tokens`. It cuts where `tokensOf` does. */
  cut(text: string, tokens: NumberList): void {
    const { length } = text;
    this.#makeRoom(length * MOST_BYTES_PER_UNIT);
    const bytes = this.#bytes;
    for (let start = 0; start < length;) {
      // Most tokens are words in ASCII, which are hashed as they are copied.
      let at = start;
      let end = this.#end;
      let hash = 0;
      let code = 0;
      for (; at < length && isAsciiLetter((code = text.charCodeAt(at))); at++) {
        bytes[end++] = code;
        hash = mixed(hash, code);
      }
      if (at === start || code >= 0x80) {
        start = this.#cutAny(text, start, tokens);
        continue;
      }
      tokens.push(this.#numberOfLast(end, hash));
      const skipsSpace =
        code === SPACE && at + 1 < length && isAsciiLetter(text.charCodeAt(at + 1));
      start = skipsSpace ? at + 1 : at;
    }
  }

  /** Gives the lexicon, and begins an empty one. */
  finish(): Records {
    const lexicon = {
      bytes: this.#bytes.slice(0, this.#end),
      blockStarts: this.#starts.view.filter((_, token) => token % TOKENS_PER_BLOCK === 0)
    };
    this.#end = 1;
    this.#slots.fill(0);
    this.#starts.length = 0;
    return lexicon;
  }
}
