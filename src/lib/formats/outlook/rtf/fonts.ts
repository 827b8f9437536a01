import { charsetName } from '../../../mime/codecs/charsets/labels.js';
import { cssFontName } from '../../basics/markup.js';
import { symbolTableOf, type SymbolTable } from '../../../html/symbol-tables.js';

/** The code page for each \fcharset. */
const CODE_PAGES = new Map<number | undefined, number>([
  [0, 1252],
  [77, 10000],
  [78, 932],
  [79, 949],
  [80, 936],
  [81, 950],
  [89, 10007],
  [128, 932],
  [129, 949],
  [134, 936],
  [136, 950],
  [161, 1253],
  [162, 1254],
  [163, 1258],
  [177, 1255],
  [178, 1256],
  [186, 1257],
  [204, 1251],
  [222, 874],
  [238, 1250],
  [254, 437],
  [255, 850]
]);

const GENERIC_FAMILIES = new Map([
  ['froman', 'serif'],
  ['fmodern', 'monospace'],
  ['fscript', 'cursive']
]);

const LONGEST_NAME = 100;

export function charsetOfPage(page: number | undefined): string | undefined {
  return page === undefined ? undefined : charsetName(`cp${page}`);
}

/** An entry of \fonttbl. */
export class Font {
  symbols: SymbolTable | undefined;
  #name = '';
  #generic = 'sans-serif';
  #family: string | undefined;
  #ownCharset: string | undefined;
  #scriptCharset: string | undefined;

  get charset(): string | undefined {
    return this.#ownCharset ?? this.#scriptCharset;
  }

  /** Its CSS font-family. A symbol font has none, since its signs become ordinary characters. */
  get family(): string | undefined {
    if (this.symbols) return undefined;
    return (this.#family ??= [cssFontName(this.#name), this.#generic].filter(Boolean).join());
  }

  describe(word: string, number: number | undefined): void {
    if (word === 'cpg') this.#ownCharset = charsetOfPage(number);
    else if (word === 'fcharset') this.#scriptCharset = charsetOfPage(CODE_PAGES.get(number));
    else this.#generic = GENERIC_FAMILIES.get(word) ?? this.#generic;
  }

  addToName(text: string): void {
    if (this.#name.length > LONGEST_NAME) return;
    this.#name += text.slice(0, LONGEST_NAME);
    this.symbols = symbolTableOf(this.#name.split(';')[0]);
  }
}
