import { cite, ignoreDefects, type Report } from '../basics/defects.js';
import { keepSpecimen } from '../basics/specimen.js';
import { ENCODED_WORD } from './encoded-words.js';
import { reportHarmless } from './harmless.js';
import { joinParameters, type Parameter } from './rfc2231.js';
import { findClose, trimBlanks, withoutComments } from './tokens.js';

/** A symbol, so that two spellings of one meaning are equal as JSON. */
export const SOURCE = Symbol('source');

/** A header value of the form `value; name=value; …`. */
export interface Parameterized {
  readonly value: string;
  readonly params: readonly Parameter[];
  /** The text that was read. A changed copy keeps it, so that what could not be read is written back. */
  readonly [SOURCE]?: string;
}

/** A stretch of a header between two semicolons. */
export interface Item {
  readonly start: number;
  readonly end: number;
  /** As it is written; undefined where the item is no parameter. */
  readonly name: string | undefined;
  readonly isComment: boolean;
}

export interface Items {
  readonly value: string;
  /** The value with its comments. */
  readonly head: string;
  readonly items: readonly Item[];
  readonly pairs: readonly (readonly [name: string, value: string])[];
}

const RULE = 'RFC 2045 §5.1';
export const TOKEN = /^[\w!#$%&'*+.^`{|}~-]+$/;
/** A semicolon, a comment, or a well-known parameter before which the semicolon was forgotten. */
const END_OF_BARE_TEXT =
  /;|(?<=^|[ \t])\(|[ \t,](?=(?:charset|boundary|name|filename|format|delsp|type|size|method|protocol|micalg)(?:\*\d*\*?)?=)/gi;

/** As in Autocrypt and DKIM-Signature, and where a mailer has left the type out. */
const STARTS_WITH_PARAMETER = /^[\w.*-]+[ \t]*=(?!\?)|^(?:file)?name=/i;
const ENCODED_WORD_HERE = new RegExp(ENCODED_WORD, 'y');

/** A quote closes a value only where something sensible follows it: `"a "b" c.txt"` is one value. */
const ESCAPE_OR_CLOSING_QUOTE = /\\.|"(?=[ \t]*(?:[;,(]|$|[\w*-]{1,64}=))/gs;

function indexOrEnd(text: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

class ParameterReader implements Items {
  readonly items: Item[] = [];
  readonly head: string;
  readonly pairs: [string, string][] = [];
  readonly value: string;
  #at = 0;
  // Once an opener has no closer, later ones are not searched for, which keeps the scan linear.
  #commentsClose = true;
  #quotesClose = true;

  constructor(
    private readonly raw: string,
    private readonly report: Report
  ) {
    this.head = STARTS_WITH_PARAMETER.test(raw) ? '' : this.#bareText();
    this.value = trimBlanks(withoutComments(this.head));
    while (this.#at < raw.length) this.#parameter();
  }

  /** Up to the next semicolon that is outside a comment, or to where one was forgotten. */
  #bareText(): string {
    const start = this.#at;
    ENCODED_WORD_HERE.lastIndex = start;
    const isEncoded = this.raw[start] === '=' && ENCODED_WORD_HERE.test(this.raw);
    let end = indexOrEnd(
      this.raw,
      END_OF_BARE_TEXT,
      isEncoded ? ENCODED_WORD_HERE.lastIndex : start
    );
    while (this.raw[end] === '(') {
      const close = this.#commentsClose ? findClose(this.raw, end) : -1;
      this.#commentsClose = close > 0;
      end = indexOrEnd(this.raw, END_OF_BARE_TEXT, Math.max(close, end + 1));
    }
    if (end < this.raw.length && this.raw[end] !== ';')
      this.report('InvalidHeaderDefect', 'A “;” is missing before a parameter.', RULE);
    this.#at = end + 1;
    return trimBlanks(this.raw.slice(start, end));
  }

  #parameter(): void {
    while (this.raw[this.#at] === ';') this.#at++;
    const start = this.#at;
    const equals = indexOrEnd(this.raw, /[=;]/g, start);
    const name = trimBlanks(withoutComments(this.raw.slice(start, equals)));
    this.#at = equals + 1;
    if (this.raw[equals] !== '=') {
      if (name !== '')
        this.report('InvalidHeaderDefect', `The parameter ${cite(name)} has no value.`, RULE);
      this.#add(start, name, '', name === '');
      return;
    }
    this.#at = indexOrEnd(this.raw, /[^ \t]/g, this.#at);
    const isQuoted = this.raw[this.#at] === '"';
    const value = isQuoted ? this.#quotedValue() : this.#bareValue(name);
    if (!TOKEN.test(name))
      this.report('InvalidHeaderDefect', `${cite(name)} is not a parameter name.`, RULE);
    else if (isQuoted && name.endsWith('*'))
      reportHarmless(
        this.report,
        'InvalidHeaderDefect',
        `The encoded value of ${cite(name)} stands in quotes`,
        'RFC 2231 §7'
      );
    this.#add(start, name, value, false);
  }

  #add(start: number, name: string, value: string, isComment: boolean): void {
    let end = Math.min(this.#at, this.raw.length);
    while (end > start && ' \t;,'.includes(this.raw[end - 1])) end--;
    const isParameter = TOKEN.test(name);
    if (isParameter) this.pairs.push([name, value]);
    if (end > start)
      this.items.push({ start, end, name: isParameter ? name : undefined, isComment });
  }

  #bareValue(name: string): string {
    const written = this.#bareText();
    if (TOKEN.test(written)) return written;
    // In `filename=notes (old).txt` the parentheses are part of the name and not a comment.
    const uncommented = written.endsWith(')') ? trimBlanks(withoutComments(written)) : written;
    if (TOKEN.test(uncommented) && /^\S+[ \t]+\(/.test(written)) return uncommented;
    this.report(
      'InvalidHeaderDefect',
      `The value of the parameter ${cite(name)} needs quotes.`,
      RULE
    );
    return written;
  }

  #quotedValue(): string {
    const { raw } = this;
    const start = this.#at + 1;
    let end = this.#quotesClose ? indexOrEnd(raw, ESCAPE_OR_CLOSING_QUOTE, start) : raw.length;
    while (raw[end] === '\\') end = indexOrEnd(raw, ESCAPE_OR_CLOSING_QUOTE, end + 2);
    const isClosed = end < raw.length;
    if (!isClosed) {
      this.report('InvalidHeaderDefect', 'A quoted parameter value is not closed.', RULE);
      this.#quotesClose = false;
      end = indexOrEnd(raw, /[";]/g, start);
    }
    this.#at = indexOrEnd(raw, /[^ \t]/g, end + 1);
    if (isClosed && /[\w,]/.test(raw.charAt(this.#at)))
      this.report('InvalidHeaderDefect', 'A “;” is missing before a parameter.', RULE);
    if (raw[this.#at] === ',') this.#at++;
    // Other backslashes stay, since Windows mailers write paths without escaping them.
    return raw.slice(start, end).replace(/\\(["\\])/g, '$1');
  }
}
keepSpecimen(new ParameterReader('', ignoreDefects));

export function readItems(raw: string, report: Report): Items {
  return new ParameterReader(raw, report);
}

const PLAIN_VALUE = /^[\w/.+-]+/;
const PLAIN_PARAMETER = /;[ \t]*([A-Za-z-]+)=(?:"([^"\\?]*)"|([\w.+-]+))/y;
const MAX_PLAIN_PARAMETERS = 8;

/** A short cut for faultless values without comments, escapes or encodings; undefined for any other. */
export function readPlainParameters(raw: string): Parameterized | undefined {
  const value = PLAIN_VALUE.exec(raw)?.[0];
  if (value === undefined) return undefined;
  const params: Parameter[] = [];
  for (let at = value.length; at < raw.length; at = PLAIN_PARAMETER.lastIndex) {
    PLAIN_PARAMETER.lastIndex = at;
    const found = PLAIN_PARAMETER.exec(raw);
    if (!found || params.length === MAX_PLAIN_PARAMETERS) return undefined;
    const name = found[1].toLowerCase();
    if (paramValue({ params }, name) !== undefined) return undefined;
    params.push({ name, value: found.at(2) ?? found[3] });
  }
  return { value, params, [SOURCE]: raw };
}

export function readParameters(raw: string, report: Report = ignoreDefects): Parameterized {
  return readPlainParameters(raw) ?? readAnyParameters(raw, report);
}

export function readAnyParameters(raw: string, report: Report): Parameterized {
  if (!/[;(=]/.test(raw)) return { value: trimBlanks(raw), params: [], [SOURCE]: raw };
  const { value, pairs } = readItems(raw, report);
  return { value, params: joinParameters(pairs, report), [SOURCE]: raw };
}

export function paramValue(
  { params }: Pick<Parameterized, 'params'>,
  name: string
): string | undefined {
  return params.find((param) => param.name === name)?.value;
}

/** `type/subtype` in lower case, if the value starts with one. */
export function mediaTypeOf(value: string): string | undefined {
  if (/^[a-z]+\/[a-z0-9.+-]+$/.test(value)) return value;
  const match =
    /^(?:[Cc]ontent-[Tt]ype: ?)?"?([\w!#$%&'*+.^`{|}~-]+)[ \t]*\/[ \t]*([\w!#$%&'*+.^`{|}~-]+)(?:$|[ \t,"])/.exec(
      value
    );
  return match ? `${match[1]}/${match[2]}`.toLowerCase() : undefined;
}
