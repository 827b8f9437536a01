import { byteText } from '../../../mime/basics/bytes.js';
import { decodeCharset, isMultiByte } from '../../../mime/codecs/charsets/decode.js';
import { Font, charsetOfPage } from './fonts.js';
import { withSymbols } from '../../../html/symbol-tables.js';

/** A control word with its number, a byte in hexadecimal, a control symbol, a brace, a line break or text. */
const TOKEN =
  /\\([a-zA-Z]{1,32})(-?\d{1,10})? ?|\\'([0-9a-fA-F]{2})|\\([^])|([{}])|[\r\n\0]+|([^\\{}\r\n\0]{1,65536})/g;

/** Real documents nest a few dozen groups; deeper ones share one state, so that they cost no memory. */
const DEEPEST_GROUP = 1000;
/** Text is passed on in pieces, since its escaped form must fit in a string. */
const LONGEST_TEXT = 2 ** 20;
const MAX_FONTS = 10_000;

const CHARACTERS = new Map<string, string>(
  Object.entries({
    tab: '\t',
    lquote: '‘',
    rquote: '’',
    ldblquote: '“',
    rdblquote: '”',
    bullet: '•',
    endash: '–',
    emdash: '—',
    enspace: '\u2002',
    emspace: '\u2003',
    qmspace: '\u2005',
    zwnj: '\u200c',
    zwj: '\u200d',
    ltrmark: '\u200e',
    rtlmark: '\u200f',
    '~': '\u00a0',
    _: '\u2011'
  })
);

const CODE_PAGE_WORDS = new Map([
  ['mac', 10000],
  ['pc', 437],
  ['pca', 850]
]);

/** Groups that hold no text of the body, and do not say so with "\*". */
const UNREAD_GROUP =
  /^(?:stylesheet|info|objdata|list(?:override)?table|revtbl|(?:header|footer)[lrf]?|non(?:shppict|esttables)|shprslt|pntxt[ab]|xe|tc)$/;

/** Their text is in the document's code page, whatever the font ([MS-OXRTFEX] §2.2.3.2 for tags). */
const FONTLESS_GROUP = /^(?:htmltag|pict|fldinst|colortbl)$/;

/** Takes what a document says, with its characters decoded. */
export interface RtfListener {
  /** Whether the signs of Symbol and Wingdings become their Unicode characters. */
  readonly mapsSymbols: boolean;
  /** Whether to read the group that this word starts. One that is marked with "\*" may be unknown. */
  reads(word: string, isMarked: boolean): boolean;
  open(): void;
  close(): void;
  word(word: string, number: number | undefined): void;
  text(text: string, font: Font | undefined): void;
  binary?(bytes: Uint8Array): void;
}

interface Group {
  font: number | undefined;
  isFontless: boolean;
  isFontTable: boolean;
  /** How many characters follow each \u for readers without Unicode. */
  fallbackLength: number;
}

class Scanner {
  readonly #rtf: Uint8Array;
  readonly #listener: RtfListener;
  readonly #fonts = new Map<number | undefined, Font>();
  readonly #outerGroups: Group[] = [];
  #group: Group = { font: undefined, isFontless: false, isFontTable: false, fallbackLength: 1 };
  #depth = 0;
  /** The depth of the group that is being passed over. */
  #skippedDepth = Infinity;
  #defaultCharset = 'windows-1252';
  #defaultFont: number | undefined;
  #isAfterStar = false;
  #fallbackLeft = 0;
  /** Bytes wait here, since one character may be spelled in several tokens. */
  readonly #bytes: Uint8Array;
  #byteCount = 0;

  constructor(rtf: Uint8Array, listener: RtfListener) {
    this.#rtf = rtf;
    this.#listener = listener;
    this.#bytes = new Uint8Array(rtf.length);
  }

  get #font(): Font | undefined {
    const { isFontless, font = this.#defaultFont } = this.#group;
    return isFontless ? undefined : this.#fonts.get(font);
  }

  #addText(text: string): void {
    const font = this.#font;
    if (this.#group.isFontTable) font?.addToName(text);
    else this.#listener.text(text, font);
  }

  /** Word repeats its font words anywhere, so the first byte of a character may wait for the second. */
  #flush(mayWait = false): void {
    if (this.#byteCount === 0) return;
    const bytes = this.#bytes.subarray(0, this.#byteCount);
    const font = this.#font;
    const symbols = this.#listener.mapsSymbols && !this.#group.isFontTable && font?.symbols;
    const charset = font?.charset ?? this.#defaultCharset;
    const text = symbols ? withSymbols(byteText(bytes), symbols) : decodeCharset(bytes, charset);
    const waits = mayWait && text.endsWith('\ufffd') && isMultiByte(charset);
    this.#addText(waits ? text.slice(0, -1) : text);
    this.#bytes[0] = bytes[bytes.length - 1];
    this.#byteCount = Number(waits);
  }

  #addBytes(bytes: string): void {
    if (this.#byteCount > LONGEST_TEXT) this.#flush(true);
    const skipped = Math.min(this.#fallbackLeft, bytes.length);
    this.#fallbackLeft -= skipped;
    for (let at = skipped; at < bytes.length; at++)
      this.#bytes[this.#byteCount++] = bytes.charCodeAt(at);
  }

  #addUnicode(code: number): void {
    const character = String.fromCharCode(code);
    const symbols = this.#listener.mapsSymbols && this.#font?.symbols;
    this.#addText(symbols && character >= '\uf020' ? withSymbols(character, symbols) : character);
    this.#fallbackLeft = this.#group.fallbackLength;
  }

  #open(): void {
    if (++this.#depth > Math.min(DEEPEST_GROUP, this.#skippedDepth)) return;
    this.#outerGroups.push({ ...this.#group });
    this.#listener.open();
  }

  #close(): void {
    const depth = this.#depth--;
    if (depth > this.#skippedDepth) return;
    this.#skippedDepth = Infinity;
    if (depth > DEEPEST_GROUP) return;
    this.#group = this.#outerGroups.pop() ?? this.#group;
    this.#listener.close();
  }

  #setFont(number: number | undefined): void {
    this.#group.font = number;
    if (this.#group.isFontTable && this.#fonts.size < MAX_FONTS)
      this.#fonts.set(number, new Font());
  }

  #word(word: string, number: number | undefined): void {
    const group = this.#group;
    const page = word === 'ansicpg' ? number : CODE_PAGE_WORDS.get(word);
    if (page !== undefined) this.#defaultCharset = charsetOfPage(page) ?? this.#defaultCharset;
    else if (word === 'u') this.#addUnicode(number ?? 0xfffd);
    else if (word === 'uc') group.fallbackLength = Math.max(0, number ?? 1);
    else if (word === 'deff') this.#defaultFont = number;
    else if (word === 'f') this.#setFont(number);
    else if (word === 'fonttbl') group.isFontTable = true;
    else if (group.isFontTable) this.#font?.describe(word, number);
    else {
      if (word === 'plain') group.font = undefined;
      group.isFontless ||= FONTLESS_GROUP.test(word);
      this.#listener.word(word, number);
    }
  }

  #control(word: string, number: number | undefined): void {
    const isMarked = this.#isAfterStar;
    this.#isAfterStar = word === '*';
    if (word === '\\' || word === '{' || word === '}') {
      this.#addBytes(word);
      return;
    }
    this.#flush(/^(?:loch|hich|dbch|a?f)$/.test(word));
    const character = CHARACTERS.get(word);
    if (UNREAD_GROUP.test(word) || !this.#listener.reads(word, isMarked))
      this.#skippedDepth = this.#depth;
    else if (character === undefined) this.#word(/^[\r\n]/.test(word) ? 'par' : word, number);
    else if (this.#fallbackLeft > 0) this.#fallbackLeft--;
    else this.#addText(character);
  }

  #brace(brace: string): void {
    this.#flush();
    this.#fallbackLeft = 0;
    this.#isAfterStar = false;
    if (brace === '{') this.#open();
    else this.#close();
  }

  scan(): void {
    const rtf = byteText(this.#rtf);
    const tokens = new RegExp(TOKEN);
    for (let token = tokens.exec(rtf); token; token = tokens.exec(rtf)) {
      const [, word, digits, hex, symbol, brace, text] = token as (string | undefined)[];
      const isRead = this.#skippedDepth === Infinity;
      const control = word ?? symbol;
      if (brace) {
        this.#brace(brace);
        if (this.#depth <= 0) break;
      } else if (word === 'bin') {
        const start = tokens.lastIndex;
        tokens.lastIndex += Math.max(0, Number(digits ?? 0));
        if (isRead) this.#listener.binary?.(this.#rtf.subarray(start, tokens.lastIndex));
      } else if (!isRead) continue;
      else if (control) this.#control(control, digits ? Number(digits) : undefined);
      else if (hex) this.#addBytes(String.fromCharCode(parseInt(hex, 16)));
      else if (text) this.#addBytes(text);
    }
    this.#flush();
    while (this.#depth > 0) this.#close();
  }
}

/** Reads RTF in one pass. Every group that is opened is closed, also where the document is cut short. */
export function scanRtf(rtf: Uint8Array, listener: RtfListener): void {
  new Scanner(rtf, listener).scan();
}
