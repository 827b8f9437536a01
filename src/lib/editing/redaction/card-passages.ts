import { unescaped } from '../../html/resolver.js';
import { htmlPassages } from './html-passages.js';
import type { Escapes, MappedText } from './mapped-text.js';
import { TEXT_ESCAPES, plainPassages, type Passages } from './passages.js';

/** Properties and parameters whose values are keywords, times, zones or numbers (RFC 5545, RFC 6350). */
const SYNTAX_PROPERTY =
  /^(?:begin|end|version|method|calscale|(?:r|ex)(?:rule|date)|tz(?:id|name|url|offset\w+)?|dt\w+|due|duration|created|last-modified|recurrence-id|trigger|action|class|status|transp|priority|sequence|kind|color|x-lic-location|x-wr-timezone|x-microsoft-cdo-[\w-]+)$/i;
const SYNTAX_PARAMETER =
  /^(?:tzid|value|type|encoding|charset|language|fmttype|mediatype|role|partstat|cutype|rsvp|range|related|reltype|fbtype|display|feature)$/i;

const FOLDS: Escapes = { pattern: /(?:\r\n?|\n)[ \t]/g, decode: () => '' };
const BACKSLASHES: Escapes = {
  pattern: /\\[n,;:\\]/gi,
  decode: (escape) => (/n/i.test(escape) ? '\n' : escape[1])
};
/** vCard 2.1. */
const QUOTED_PRINTABLE: Escapes = {
  pattern: /=(?:\r\n?|\n)|=[c-f][\da-f](?:=[89ab][\da-f]){1,3}|=[\da-f]{2}/gi,
  decode: (escape) => (/[\r\n]/.test(escape) ? '' : unescaped(escape.replaceAll('=', '%')))
};

const LINE = /[^\r\n]+/g;
const HEAD = /^(?:[\w-]+\.)?([\w-]+)(?:;(?:[^":]|"[^"]*"){0,4000})?:/;
const PARAMETER = /;([\w-]+)=((?:[^";]|"[^"]*")*)/g;

/** The end of a quoted-printable value, which goes on after each line that ends in "=". */
function endOfQuoted(text: string, from: number): number {
  const hardBreak = /[^=\r\n][\r\n]|$/g;
  hardBreak.lastIndex = from;
  return Math.min((hardBreak.exec(text)?.index ?? text.length) + 1, text.length);
}

/** The values of a calendar or a vCard, whose lines are folded in the middle of words. */
export function* cardPassages(source: MappedText): Passages {
  const card = yield* source.decoded(source.whole, FOLDS);
  let end = 0;
  for (const { 0: line, index: start } of card.text.matchAll(LINE)) {
    if (start < end) continue;
    end = start + line.length;
    const [head, property] = HEAD.exec(line) ?? ['', ''];
    for (const { 1: name, 2: value, index } of head.slice(0, -1).matchAll(PARAMETER)) {
      if (SYNTAX_PARAMETER.test(name)) continue;
      const at = start + index + `;${name}=`.length;
      const span = { start: at, end: at + value.length };
      yield { role: 'text', text: yield* card.decoded(span, TEXT_ESCAPES) };
    }
    yield line.length;
    if (SYNTAX_PROPERTY.test(property) || /;(?:encoding=)?(?:b|base64)[;:]/i.test(head)) continue;
    const isQuoted = /[;=]quoted-printable[;:]/i.test(head);
    if (isQuoted) end = endOfQuoted(card.text, end - 1);
    const span = { start: start + head.length, end };
    const value = yield* card.decoded(span, isQuoted ? QUOTED_PRINTABLE : BACKSLASHES);
    yield* /;fmttype=text\/html/i.test(head) ? htmlPassages(value) : plainPassages(value);
  }
  yield* plainPassages(card, 'syntax');
}
