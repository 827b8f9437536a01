import { checkString } from '../basics/arguments.js';
import { ignoreDefects, type Report } from '../basics/defects.js';
import { ENCODED_WORD } from './encoded-words.js';

/** A lexical token of a structured header (RFC 5322 §3.2). */
export interface Token {
  readonly type:
    'atom' | 'quoted' | 'comment' | 'literal' | 'blank' | '<' | '>' | '@' | ',' | ';' | ':';
  /** As written. */
  readonly raw: string;
  /** Without the quotes or parentheses round it and the backslashes in it. */
  readonly value: string;
}

/** Wraps text for use inside a quoted string by escaping its backslashes and quotes. */
export function quote(text: string): string {
  checkString(text, 'quote');
  return text.replace(/["\\]/g, '\\$&');
}

/** Removes the quotes or the angle brackets round a value, if it has them. */
export function unquote(text: string): string {
  checkString(text, 'unquote');
  if (/^".*"$/s.test(text)) return text.slice(1, -1).replace(/\\(["\\])/g, '$1');
  return /^<.*>$/s.test(text) ? text.slice(1, -1) : text;
}

export function trimBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && (text[start] === ' ' || text[start] === '\t')) start++;
  while (end > start && (text[end - 1] === ' ' || text[end - 1] === '\t')) end--;
  return text.slice(start, end);
}

const CLOSERS: Partial<Record<string, string>> = { '"': '"', '(': ')', '[': ']' };

/** One past the character that closes the quoted string, comment or literal at `start`, or -1. */
export function findClose(text: string, start: number): number {
  const closer = CLOSERS[text[start]];
  for (let at = start + 1, depth = 1; at < text.length; at++) {
    const character = text[at];
    if (character === '\\') at++;
    else if (character === closer && --depth === 0) return at + 1;
    else if (character === '(' && closer === ')') depth++;
  }
  return -1;
}

/** Most tokens are one of these, so each is made once. */
const SHARED_TOKENS = new Map<string, Token>([
  [' ', { type: 'blank', raw: ' ', value: ' ' }],
  ...(['<', '>', '@', ',', ';', ':'] as const).map(
    (type) => [type, { type, raw: type, value: type }] as const
  )
]);

const withoutEscapes = (text: string): string =>
  text.includes('\\') ? text.replace(/\\(.)/gs, '$1') : text;

const ENCODED_WORD_HERE = new RegExp(ENCODED_WORD, 'y');
const ATOM_HERE = /[^][^ \t<>@,;:"([]*/y;
const BLANKS_HERE = /[ \t]+/y;

function endOf(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/** Joining the tokens' `raw` gives `text` back. */
export function tokenize(text: string, report: Report = ignoreDefects): Token[] {
  const tokens: Token[] = [];
  // An opener that is never closed counts as a letter. Remembering it keeps the scan linear.
  let neverClosed = '';
  for (let at = 0; at < text.length;) {
    const first = text[at];
    let type: Token['type'] = 'atom';
    let end = -1;
    let run = 1;
    switch (first) {
      case ' ':
      case '\t':
        type = 'blank';
        end = endOf(BLANKS_HERE, text, at);
        break;
      case '<':
      case '>':
      case '@':
      case ',':
      case ';':
      case ':':
        type = first;
        end = at + 1;
        break;
      case '"':
      case '(':
      case '[':
        if (neverClosed.includes(first)) {
          while (text[at + run] === first) run++;
          break;
        }
        end = findClose(text, at);
        if (end > 0) {
          type = first === '"' ? 'quoted' : first === '(' ? 'comment' : 'literal';
        } else {
          neverClosed += first;
          report('InvalidHeaderDefect', `A ${first} is never closed.`, 'RFC 5322 §3.2');
        }
        break;
      case '=':
        // Writers leave commas and dots unescaped in encoded names, so the word is taken whole.
        end = endOf(ENCODED_WORD_HERE, text, at);
    }
    if (end < 0) end = endOf(ATOM_HERE, text, at + run - 1);
    const raw = text.slice(at, end);
    const isWrapped = type === 'quoted' || type === 'comment';
    const shared = raw.length === 1 ? SHARED_TOKENS.get(raw) : undefined;
    tokens.push(shared ?? { type, raw, value: isWrapped ? withoutEscapes(raw.slice(1, -1)) : raw });
    at = end;
  }
  return tokens;
}

export function isFiller({ type }: Token): boolean {
  return type === 'blank' || type === 'comment';
}

export function rawOf(tokens: readonly Token[]): string {
  let raw = '';
  for (const token of tokens) raw += token.raw;
  return raw;
}

export function withoutComments(text: string, replacement = ' '): string {
  if (!text.includes('(')) return text;
  return tokenize(text)
    .map(({ type, raw }) => (type === 'comment' ? replacement : raw))
    .join('');
}
