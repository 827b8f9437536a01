import { NO_BYTES, SPACE, findNonAscii } from '../../basics/bytes.js';
import { keepSpecimen } from '../../basics/specimen.js';
import { decodeCharset, isMultiByte } from './decode.js';
import { supersetOf } from './labels.js';
import { knownLanguages, type Language } from './languages.js';

/*
 * A charset is guessed by reading the bytes in each one and asking how unlikely the result is, in bits,
 * as text of a language that uses it. Unlike tables of common words, that works on a short subject too.
 */

const SAMPLE_BYTES = 160;
const MAX_REPEATS = 2;
/** ASCII is the same in each charset and so is not counted, except where it is half of a character. */
const ASCII_BITS = 5;
const PUNCTUATION_BITS = 5.5;
const JOINER_BITS = 3.5;
const NO_BREAK_SPACE_BITS = 2;
const FOREIGN_LETTER_BITS = { latin: 12, alphabet: 13, ideographs: 19 };
const BESIDE_ASCII_BITS = { latin: 0, alphabet: 8, ideographs: 3 };
const SYMBOL_BITS = 13;
const ERROR_BITS = 30;
/** Real text takes about five bits a byte, and text in a wrong charset seven or more. */
const MAX_BITS_PER_BYTE = 6.4;
const FEWEST_BITS_PER_BYTE = 2;

/** The signs that may stand between two letters. */
const JOINERS = '\u00a0’´–—…';
const PUNCTUATION = '“”‘„«»•·€£©®™°§¿¡½№،؟\u3000、。，．：；！？（）「」『』【】《》・～';

type Kind = 'space' | 'ascii' | 'lower' | 'upper' | 'punctuation' | 'joiner' | 'symbol' | 'error';

interface Character {
  readonly kind: Kind;
  readonly lower: string;
  readonly isAscii: boolean;
  /** Greek and Hebrew have forms of letters that only end a word. */
  readonly onlyEndsWord: boolean;
  readonly onlyStartsWord: boolean;
}

function kindOf(character: string): Kind {
  if (/\p{Lu}/u.test(character)) return 'upper';
  if (/[\p{L}\p{M}]/u.test(character) && !'ªºµƒˆˇ'.includes(character)) return 'lower';
  if (character < '\x80') return character <= ' ' ? 'space' : 'ascii';
  if (JOINERS.includes(character)) return 'joiner';
  if (PUNCTUATION.includes(character)) return 'punctuation';
  return /[\p{Cc}\p{Co}\ufffd]/u.test(character) ? 'error' : 'symbol';
}

const characters: (Character | undefined)[] = new Array<undefined>(0x10000).fill(undefined);

function characterOf(code: number): Character {
  const known = characters[code];
  if (known) return known;
  const text = String.fromCharCode(code);
  const lower = text === 'İ' ? 'ı' : text.toLowerCase();
  return (characters[code] = {
    kind: kindOf(text),
    lower,
    isAscii: code < 0x80,
    onlyEndsWord: 'ςםןךףץ'.includes(text),
    onlyStartsWord: '¿¡£'.includes(text)
  });
}

const isLetter = ({ kind }: Character): boolean => kind === 'lower' || kind === 'upper';

function bitsAlone({ kind, lower }: Character, { letters, script }: Language): number {
  if (kind === 'error') return ERROR_BITS;
  if (kind === 'punctuation') return PUNCTUATION_BITS;
  if (kind === 'joiner') return lower === '\u00a0' ? NO_BREAK_SPACE_BITS : JOINER_BITS;
  if (kind === 'symbol') return SYMBOL_BITS;
  return letters.get(lower) ?? FOREIGN_LETTER_BITS[script];
}

/** What the two characters before one add to its cost, where it or the last is outside ASCII. */
function bitsInContext(
  first: Character,
  last: Character,
  next: Character,
  { script }: Language
): number {
  if (!isLetter(next)) return isLetter(last) && next.onlyStartsWord ? 6 : 0;
  if (!isLetter(last)) {
    const splitsWord =
      !last.isAscii && last.kind !== 'joiner' && isLetter(first) && script !== 'ideographs';
    return (splitsWord ? 5 : 0) + (!next.isAscii && next.kind === 'upper' ? 2 : 0);
  }
  let bits = 0;
  if (next.kind === 'upper' && script !== 'ideographs') bits += last.kind === 'lower' ? 9 : 1.2;
  if (next.kind === 'lower' && last.kind === 'upper' && first.kind === 'upper') bits += 4;
  if (last.isAscii !== next.isAscii) bits += BESIDE_ASCII_BITS[script];
  else if (script === 'latin') bits += first.isAscii ? 2.5 : 6;
  return last.onlyEndsWord ? bits + 8 : bits;
}

/** The sample as one charset reads it. */
class Reading {
  readonly #outsideAscii: Character[] = [];
  /** The languages of one script share this part of the cost. */
  readonly #contextBits: Partial<Record<Language['script'], number>> = {};

  constructor(
    readonly text: string,
    readonly credit: number
  ) {
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code >= 0x80) this.#outsideAscii.push(characterOf(code));
    }
  }

  /** Gives up at `enough`. */
  bitsAs(language: Language, enough: number): number {
    let bits = -this.credit;
    for (const character of this.#outsideAscii) {
      bits += bitsAlone(character, language);
      if (bits >= enough) return bits;
    }
    return bits + (this.#contextBits[language.script] ??= this.#sumContext(language));
  }

  #sumContext(language: Language): number {
    const { text } = this;
    let first = characterOf(SPACE);
    let last = first;
    let bits = 0;
    for (let at = 0; at < text.length; at++) {
      const next = characterOf(text.charCodeAt(at));
      if (!next.isAscii || !last.isAscii) bits += bitsInContext(first, last, next, language);
      first = last;
      last = next;
    }
    return bits;
  }
}
keepSpecimen(new Reading('', 0));

/** The 8-bit bytes with two ASCII bytes on each side, since all of the charsets agree on the rest. */
function sampleOf(bytes: Uint8Array): number[] {
  const sample: number[] = [];
  const timesAlone = new Map<number, number>();
  let copied = 0;
  for (let at = findNonAscii(bytes); at >= 0; at = findNonAscii(bytes, at + 1)) {
    // A row of one byte is a rule or padding, and not a word.
    if (at > 1 && bytes[at] === bytes[at - 2] && bytes[at] === bytes[at - 1]) continue;
    if (at >= copied && !(bytes[at - 1] > 0x7f || bytes[at + 1] > 0x7f)) {
      // The tenth apostrophe of a text is no further evidence.
      const times = (timesAlone.get(bytes[at]) ?? 0) + 1;
      timesAlone.set(bytes[at], times);
      if (times > MAX_REPEATS) continue;
    }
    if (at - 2 > copied) {
      if (sample.length >= SAMPLE_BYTES) break;
      sample.push(SPACE);
      copied = at - 2;
    }
    for (const end = Math.min(at + 3, bytes.length); copied < end; copied++)
      sample.push(bytes[copied]);
    if (sample.length >= SAMPLE_BYTES * 1.5) break;
  }
  return sample;
}

function countAscii(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) < 0x80) count++;
  return count;
}

interface Verdict {
  readonly charset: string;
  readonly bits: number;
}

/** Judges which legacy charsets some 8-bit bytes make sense in. */
export class CharsetJudge {
  readonly #sample: Uint8Array;
  readonly #highBytes: readonly number[];
  readonly #readings = new Map<string, Reading>();
  #likeliest: Verdict | undefined;

  constructor(bytes: Uint8Array) {
    const sample = sampleOf(bytes);
    this.#sample = new Uint8Array(sample);
    this.#highBytes = sample.filter((byte) => byte > 0x7f);
  }

  /** Many charsets read a sample alike, and can share the work. */
  #readingOf(text: string, credit: number): Reading {
    for (const known of this.#readings.values())
      if (known.text === text && known.credit === credit) return known;
    return new Reading(text, credit);
  }

  /** Gives up at `enough`. */
  #bits(charset: string, language: Language, enough: number): number {
    let reading = this.#readings.get(charset);
    if (!reading) {
      let text = decodeCharset(this.#sample, charset);
      const isCut = this.#sample.length >= SAMPLE_BYTES && text.endsWith('\ufffd');
      if (isCut) text = text.slice(0, -1);
      const absorbed = isMultiByte(charset)
        ? this.#sample.length - this.#highBytes.length - countAscii(text)
        : 0;
      reading = this.#readingOf(text, absorbed * ASCII_BITS);
      this.#readings.set(charset, reading);
    }
    return reading.bitsAs(language, enough);
  }

  /** How unlikely the text is in a charset; undefined for one whose languages are not described. */
  bitsIn(name: string): number | undefined {
    const charset = supersetOf(name);
    let least: number | undefined;
    for (const language of knownLanguages()) {
      if (!(charset in language.charsets)) continue;
      const enough = least ?? Infinity;
      least = Math.min(enough, this.#bits(charset, language, enough));
    }
    return least;
  }

  /** Whether the bytes read like ordinary text in a charset. */
  isFluentIn(name: string): boolean {
    return (this.bitsIn(name) ?? Infinity) <= this.#highBytes.length * MAX_BITS_PER_BYTE;
  }

  /** Whether there is enough to overrule a label. A list of Latin letters is not: prose repeats some. */
  get isTelling(): boolean {
    const high = this.#highBytes;
    if (high.length < 10) return false;
    return high.some((byte) => byte < 0xc0) || new Set(high).size <= high.length * 0.85;
  }

  likeliest(): Verdict {
    return (this.#likeliest ??= this.#findLikeliest());
  }

  #findLikeliest(): Verdict {
    let best = { charset: 'windows-1252', bits: Infinity };
    for (const language of knownLanguages()) {
      for (const charset in language.charsets) {
        const rarity = language.charsets[charset];
        if (rarity + this.#highBytes.length * FEWEST_BITS_PER_BYTE >= best.bits) continue;
        const bits = rarity + this.#bits(charset, language, best.bits - rarity);
        if (bits < best.bits) best = { charset, bits };
      }
    }
    return best;
  }
}
keepSpecimen(new CharsetJudge(NO_BYTES));
