import { LF, SPACE, utf8Bytes, utf8Text } from '../../../mime/basics/bytes.js';
import { TOKENS_PER_BLOCK, type Records } from './segment.js';

function endOf(bytes: Uint8Array, start: number): number {
  let at = start;
  while (bytes[at] !== LF) at++;
  return at;
}

export function textOfToken({ bytes, blockStarts }: Records, token: number): string {
  let start = blockStarts[Math.floor(token / TOKENS_PER_BLOCK)];
  for (let left = token % TOKENS_PER_BLOCK; left > 0; left--) start = endOf(bytes, start) + 1;
  return utf8Text(bytes.subarray(start, endOf(bytes, start)));
}

/** Finds the tokens that have a text. The lexicon is in no order, so it is searched from end to end, by Horspool's method. */
export class TokenFinder {
  readonly #needle: Uint8Array;
  readonly #skips: Uint32Array;

  /** With an open start, only words are found. */
  constructor(
    text: string,
    private readonly isOpenAtStart = false,
    isOpenAtEnd = false
  ) {
    const needle = utf8Bytes(`${isOpenAtStart ? '' : '\n'}${text}${isOpenAtEnd ? '' : '\n'}`);
    this.#needle = needle;
    this.#skips = new Uint32Array(256).fill(needle.length);
    for (let at = 0; at < needle.length - 1; at++) this.#skips[needle[at]] = needle.length - 1 - at;
  }

  #indexIn(bytes: Uint8Array, from: number): number {
    const needle = this.#needle;
    const skips = this.#skips;
    const last = needle.length - 1;
    for (let end = from + last; end < bytes.length; end += skips[bytes[end]]) {
      let same = 0;
      while (same <= last && bytes[end - same] === needle[last - same]) same++;
      if (same > last) return end - last;
    }
    return -1;
  }

  findIn({ bytes, blockStarts }: Records): number[] {
    const tokens: number[] = [];
    let block = 0;
    for (let hit = this.#indexIn(bytes, 0); hit >= 0;) {
      const inside = this.isOpenAtStart ? hit : hit + 1;
      while (block + 1 < blockStarts.length && blockStarts[block + 1] <= inside) block++;
      let token = block * TOKENS_PER_BLOCK;
      let start = blockStarts[block];
      let end = endOf(bytes, start);
      for (; end < inside; token++) end = endOf(bytes, (start = end + 1));
      if (!this.isOpenAtStart || bytes[start] > SPACE) tokens.push(token);
      hit = this.#indexIn(bytes, end);
    }
    return tokens;
  }
}
