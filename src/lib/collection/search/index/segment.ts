import type { FactName } from '../query/conditions.js';
import { SCOPES } from '../query/terms.js';

/** Each list of starts has one for this many tokens. The tokens between are stepped over. */
export const TOKENS_PER_BLOCK = 16;

/** Bytes that hold a record for each token, in the order of the tokens' numbers. */
export interface Records {
  readonly bytes: Uint8Array;
  readonly blockStarts: Uint32Array;
}

/** The tokens of each message in the order of its text. A single space between two words is left out. */
export interface TokenStream {
  readonly tokens: Uint16Array | Uint32Array;
  /** For each message, and one more for the end. */
  readonly starts: Uint32Array;
}

/**
 * The index of some thousand messages, which it knows by their place in `ids`. It is plain values only, so that it can
 * come from another thread. A token is a word, or begins with one of the signs below.
 */
export interface Segment {
  readonly ids: Uint32Array;
  readonly tokenCount: number;
  /** The text of each token in UTF-8, between line feeds. */
  readonly lexicon: Records;
  /** The places of the messages that have each token. */
  readonly postings: Records;
  /** File names, and the headers that have a search field of their own. */
  readonly fields: TokenStream;
  /** All other text. It is most of a segment's size, and is dropped when room runs out. */
  readonly rest: TokenStream | undefined;
}

/** What lies between two words, with each run of white space as one space. */
export const GAP_SIGN = '\v';
/** Starts a passage. */
export const PASSAGE_SIGN = '\t';
const FACT_SIGN = '\r';

export const FILENAME_START = `${PASSAGE_SIGN}filename`;
export const TEXT_START = `${PASSAGE_SIGN}text`;
export const headerStartOf = (lowerName: string): string =>
  PASSAGE_SIGN + JSON.stringify(lowerName);
export const factTokenOf = (name: FactName, value: string): string =>
  FACT_SIGN + name + JSON.stringify(value);

export const FIELD_HEADERS: ReadonlySet<string> = new Set([
  ...SCOPES.with,
  ...SCOPES.subject,
  ...SCOPES.list
]);

export function buffersOf({ ids, lexicon, postings, fields, rest }: Segment): ArrayBufferLike[] {
  const records = [lexicon, postings].flatMap(({ bytes, blockStarts }) => [bytes, blockStarts]);
  const streams = [fields, rest ?? []].flat().flatMap(({ tokens, starts }) => [tokens, starts]);
  return [ids, ...records, ...streams].map(({ buffer }) => buffer);
}

export const bytesOf = (segment: Segment): number =>
  buffersOf(segment).reduce((total, { byteLength }) => total + byteLength, 0);
