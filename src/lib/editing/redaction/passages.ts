import { decodeHTML } from 'entities/decode';
import { withoutUrlEscapes } from '../../mime/basics/text.js';
import type { Escapes, MappedText } from './mapped-text.js';

/** A stretch of a document, as its reader would read it. */
export interface Passage {
  /**
   * Text is replaced. A label, such as a class, is a part of the markup that its author chose: it
   * stays, and is reported. In syntax, only what cannot be a keyword counts.
   */
  readonly role: 'text' | 'label' | 'syntax';
  readonly text: MappedText;
  /** Set where the passage is one address, which may name a part. */
  readonly address?: string;
}

/** The passages of a document, between the numbers of `Work`. */
export type Passages = Generator<Passage | number, void, void>;

/** They hide a word from a search, and not from a reader. */
const INVISIBLE = String.raw`[\u00ad\u200b-\u200d\u2060]`;
const INVISIBLES = new RegExp(INVISIBLE, 'g');
/** A link inside a link is escaped once more each time. */
const PERCENT = '%(?:25){0,3}';
const URL_ESCAPE = String.raw`${PERCENT}(?:[0-7][\da-f]|[c-f][\da-f](?:${PERCENT}[89ab][\da-f]){1,3})`;

function decode(escape: string): string {
  if (escape.startsWith('&')) return decodeHTML(escape).replace(INVISIBLES, '');
  if (!escape.startsWith('%')) return '';
  const decoded = withoutUrlEscapes(escape.replace(/%(?:25)+(?=[\da-f]{2})/gi, '%'));
  return decoded.length > 2 ? escape : decoded.replace(INVISIBLES, '');
}

const escapesWith = (nameEnd: string): Escapes => ({
  pattern: new RegExp(
    String.raw`&#(?:x[\da-f]+|\d+);?|&[a-z][a-z\d]{1,31}${nameEnd}|${URL_ESCAPE}|${INVISIBLE}`,
    'gi'
  ),
  decode
});

/** Any text may quote HTML or a link. */
export const TEXT_ESCAPES = escapesWith(';');
/** Between tags, old references such as `&euml` need no semicolon. */
export const HTML_TEXT_ESCAPES = escapesWith(';?');

export function* plainPassages(source: MappedText, role: Passage['role'] = 'text'): Passages {
  yield { role, text: yield* source.decoded(source.whole, TEXT_ESCAPES) };
}
