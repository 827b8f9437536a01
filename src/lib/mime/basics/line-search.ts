import { isBreak } from './lines.js';
import { keepSpecimen } from './specimen.js';

/** Longer prefixes jump little further, since the same letters occur in base64. */
const LONGEST_WINDOW = 48;

/**
 * Horspool's search for lines that start with one of several prefixes, which share their first byte.
 * It looks at about one byte in every prefix length.
 */
export class LineSearch {
  readonly #window: number;
  readonly #firstByte: number;
  /** For each byte at the end of the window, how far the window may move. */
  readonly #jumps = new Array<number>(256).fill(0);

  /** Finds `prefix`, which has one character for each byte, and all that `others` finds. */
  constructor(prefix: string, others?: LineSearch) {
    const window = Math.min(prefix.length, others ? others.#window : LONGEST_WINDOW);
    this.#window = window;
    this.#firstByte = prefix.charCodeAt(0);
    if (others) {
      // In a shorter window, each byte of the other prefixes is that much nearer to the end.
      const cut = others.#window - window;
      for (let byte = 0; byte < 256; byte++)
        this.#jumps[byte] = Math.max(1, others.#jumps[byte] - cut);
    } else {
      this.#jumps.fill(window);
    }
    for (let index = 0; index < window - 1; index++) {
      const byte = prefix.charCodeAt(index) & 0xff;
      this.#jumps[byte] = Math.min(this.#jumps[byte], window - 1 - index);
    }
  }

  /** The next line start at or after `from` where a prefix may stand, or -1. The caller compares the rest. */
  nextCandidate(bytes: Uint8Array, from: number): number {
    const jumps = this.#jumps;
    const firstByte = this.#firstByte;
    const reach = this.#window - 1;
    for (let at = from, end = bytes.length - reach; at < end; at += jumps[bytes[at + reach]]) {
      if (bytes[at] === firstByte && (at === 0 || isBreak(bytes[at - 1]))) return at;
    }
    return -1;
  }
}
keepSpecimen(new LineSearch('--'));
