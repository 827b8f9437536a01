import { DATE_HEADERS } from '../../mime/headers/names.js';
import type { Message } from '../../mime/index.js';
import { cardPassages } from './card-passages.js';
import { cssPassages, htmlPassages } from './html-passages.js';
import { MappedText } from './mapped-text.js';
import { TEXT_ESCAPES, plainPassages, type Passages } from './passages.js';

/** What the redaction and its audit both know of a kind of text: which of it is syntax. */
export type Format = (source: MappedText) => Passages;

export const PLAIN: Format = plainPassages;

/** The whole source is read once more as syntax, so that an address is found wherever it stands. */
const withSyntax = (format: Format): Format =>
  function* (source) {
    yield* format(source);
    yield* plainPassages(source, 'syntax');
  };

/** The format in which what `pattern` matches is syntax. */
const allBut = (pattern: RegExp): Format =>
  withSyntax(function* (source) {
    let start = 0;
    for (const { 0: syntax, index: end } of source.text.matchAll(pattern)) {
      if (end > start)
        yield { role: 'text', text: yield* source.decoded({ start, end }, TEXT_ESCAPES) };
      start = end + syntax.length;
    }
    const rest = { start, end: source.text.length };
    yield { role: 'text', text: yield* source.decoded(rest, TEXT_ESCAPES) };
  });

/** A reader needs these as they are to decode the part. */
const SYNTAX_PARAMETERS = 'charset|format|delsp|protocol|micalg|type|report-type|smime-type|method';
const SYNTAX_PARAMETER = new RegExp(`^(?:${SYNTAX_PARAMETERS})$`, 'i');
export const isSyntaxParameter = (name: string): boolean => SYNTAX_PARAMETER.test(name);

const HTML = withSyntax(htmlPassages);
const CSS = withSyntax(cssPassages);
/** The comment after a date is most often its zone. */
const ONLY_COMMENTS = allBut(/^[^(]+|\([A-Z]{2,5}(?=\))|\)[^(]*/g);
const RECEIVED = allBut(/(?<!\S)(?:from|by|via|with|id|for)(?!\S)/g);
const PARAMETERS = allBut(
  new RegExp(
    String.raw`^[^;(]+|;\s*(?:(?:${SYNTAX_PARAMETERS})\s*=\s*(?:"[^";]*"|[^;\s(]*)|[\w*-]+\s*=)`,
    'gi'
  )
);

export function formatOfText(part: Message, text: string): Format {
  const type = part.getContentType();
  if (/html|xml/.test(type)) return HTML;
  if (type === 'text/css') return CSS;
  const isCard =
    /calendar|vcard|directory|\/ics/.test(type) || /^\s*BEGIN:V(?:CALENDAR|CARD)\b/i.test(text);
  return isCard ? cardPassages : PLAIN;
}

export function formatOfHeader(name: string): Format {
  const lowerName = name.toLowerCase();
  if (/^content-(?:type|disposition)$/.test(lowerName)) return PARAMETERS;
  if (/^(?:x-)?received$/.test(lowerName)) return RECEIVED;
  const isSyntax =
    /^(?:content-(?:transfer-encoding|language)|mime-version)$/.test(lowerName) ||
    DATE_HEADERS.some((each) => each === lowerName);
  return isSyntax ? ONLY_COMMENTS : PLAIN;
}

export const passagesOf = (text: string, format: Format): Passages => format(MappedText.of(text));
