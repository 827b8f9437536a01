import { FACT_NAMES, type FactName } from '../query/conditions.js';
import { fold } from '../query/fold.js';
import type { MessageText, Passage } from '../text/message-text.js';
import { LexiconWriter } from './lexicon-writer.js';
import { NumberList } from './number-list.js';
import { writePostings } from './postings.js';
import {
  FIELD_HEADERS,
  FILENAME_START,
  TEXT_START,
  factTokenOf,
  headerStartOf,
  type Segment,
  type TokenStream
} from './segment.js';

const NARROW_TOKENS = 2 ** 16;
/** Leaves room for the new words of one more message, so that tokens nearly always fit in 16 bits. */
const FULL_AT_TOKENS = NARROW_TOKENS - 4000;

class StreamWriter {
  readonly tokens = new NumberList();
  readonly starts = new NumberList();

  constructor() {
    this.clear();
  }

  clear(): void {
    this.tokens.length = 0;
    this.starts.length = 0;
    this.starts.push(0);
  }

  /** Gives the tokens of the message that it ends. */
  endMessage(): Uint32Array {
    const start = this.starts.view[this.starts.length - 1];
    this.starts.push(this.tokens.length);
    return this.tokens.view.subarray(start);
  }

  copy(tokenCount: number): TokenStream {
    const { view } = this.tokens;
    const tokens = tokenCount > NARROW_TOKENS ? view.slice() : new Uint16Array(view);
    return { tokens, starts: this.starts.view.slice() };
  }
}

/** Writes one segment after another. */
export class SegmentWriter {
  readonly #lexicon = new LexiconWriter();
  #ids: number[] = [];
  readonly #fields = new StreamWriter();
  readonly #rest = new StreamWriter();
  readonly #distinct = new StreamWriter();
  /** For each token, the number of messages that there were when it was last seen. */
  #lastSeen = new Uint32Array(NARROW_TOKENS);
  /** Few names and values come in a great many messages. */
  readonly #known = new Map<FactName | 'start', Map<string, number>>();

  #textStart: number | undefined;

  get isFull(): boolean {
    return this.#lexicon.tokenCount >= FULL_AT_TOKENS;
  }

  get isEmpty(): boolean {
    return this.#ids.length === 0;
  }

  #numberOf(kind: FactName | 'start', value: string): number {
    let known = this.#known.get(kind);
    if (!known) this.#known.set(kind, (known = new Map<string, number>()));
    let token = known.get(value);
    if (token === undefined) {
      const text = kind === 'start' ? headerStartOf(value) : factTokenOf(kind, value);
      known.set(value, (token = this.#lexicon.numberOf(text)));
    }
    return token;
  }

  #write({ tokens }: StreamWriter, start: number, { text }: Passage): void {
    tokens.push(start);
    this.#lexicon.cut(fold(text), tokens);
  }

  #noteDistinct(tokens: Uint32Array): void {
    const count = this.#ids.length;
    const lastSeen = this.#lastSeen;
    const list = this.#distinct.tokens;
    const distinct = list.withRoomFor(tokens.length);
    let { length } = list;
    // Half of the tokens are new, so a branch would be mispredicted half of the time.
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at];
      distinct[length] = token;
      length += (lastSeen[token] - count) >>> 31;
      lastSeen[token] = count;
    }
    list.length = length;
  }

  /** Throws a `LimitError` for a message that is past a limit, and is then as it was. */
  add(id: number, text: MessageText): void {
    const { headers, filenames, rest } = text;
    const facts = FACT_NAMES.map((name) => [name, text.facts(name)] as const);

    const lexicon = this.#lexicon;
    this.#ids.push(id);
    for (const header of headers) {
      const name = header.name.toLowerCase();
      const stream = FIELD_HEADERS.has(name) ? this.#fields : this.#rest;
      this.#write(stream, this.#numberOf('start', name), header);
    }
    for (const name of filenames) this.#write(this.#fields, lexicon.numberOf(FILENAME_START), name);
    for (const passage of rest)
      this.#write(this.#rest, (this.#textStart ??= lexicon.numberOf(TEXT_START)), passage);
    const factTokens: number[] = [];
    for (const [name, values] of facts)
      for (const value of values) factTokens.push(this.#numberOf(name, value));

    if (lexicon.tokenCount > this.#lastSeen.length)
      this.#lastSeen = new Uint32Array(lexicon.tokenCount);
    this.#noteDistinct(this.#fields.endMessage());
    this.#noteDistinct(this.#rest.endMessage());
    this.#noteDistinct(new Uint32Array(factTokens));
    this.#distinct.endMessage();
  }

  /** Gives the segment, and begins the next. */
  finish(keepsRest: boolean): Segment {
    const { tokenCount } = this.#lexicon;
    const { tokens, starts } = this.#distinct;
    const segment = {
      ids: new Uint32Array(this.#ids),
      tokenCount,
      lexicon: this.#lexicon.finish(),
      postings: writePostings(tokenCount, tokens.view, starts.view),
      fields: this.#fields.copy(tokenCount),
      rest: keepsRest ? this.#rest.copy(tokenCount) : undefined
    };
    this.#ids = [];
    this.#known.clear();
    this.#textStart = undefined;
    this.#lastSeen.fill(0);
    for (const stream of [this.#fields, this.#rest, this.#distinct]) stream.clear();
    return segment;
  }
}
