import { cite, ignoreDefects, type Report } from '../basics/defects.js';
import { keepSpecimen } from '../basics/specimen.js';
import { ENCODED_WORD } from './encoded-words.js';
import { joinParameters, type Parameter } from './rfc2231.js';
import { findClose, trimBlanks, withoutComments } from './tokens.js';

/** A header value of the form `value; name=value; …`. */
export interface Parameterized {
  readonly value: string;
  readonly params: readonly Parameter[];
}

const RULE = 'RFC 2045 §5.1';
export const TOKEN = /^[\w!#$%&'*+.^`{|}~-]+$/;
/** A semicolon, a comment, or a well-known parameter before which the semicolon was forgotten. */
const END_OF_BARE_TEXT =
  /;|(?<=^|[ \t])\(|[ \t,](?=(?:charset|boundary|name|filename|format|delsp|type|size|method|protocol|micalg)(?:\*\d*\*?)?=)/gi;

const STARTS_WITH_PARAMETER = /^(?:charset|name|filename)[*\d]{0,8}=/i;
const ENCODED_WORD_HERE = new RegExp(ENCODED_WORD, 'y');

/** A quote closes a value only where something sensible follows it: `"a "b" c.txt"` is one value. */
const ESCAPE_OR_CLOSING_QUOTE = /\\.|"(?=[ \t]*(?:[;,(]|$|[\w*-]{1,64}=))/gs;

function indexOrEnd(text: string, pattern: RegExp, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

class ParameterReader {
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
    this.value = STARTS_WITH_PARAMETER.test(raw)
      ? ''
      : trimBlanks(withoutComments(this.#bareText()));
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
    const equals = indexOrEnd(this.raw, /[=;]/g, this.#at);
    const name = trimBlanks(withoutComments(this.raw.slice(this.#at, equals)));
    this.#at = equals + 1;
    if (this.raw[equals] !== '=') {
      if (name !== '')
        this.report('InvalidHeaderDefect', `The parameter ${cite(name)} has no value.`, RULE);
      if (TOKEN.test(name)) this.pairs.push([name, '']);
      return;
    }
    this.#at = indexOrEnd(this.raw, /[^ \t]/g, this.#at);
    const value = this.raw[this.#at] === '"' ? this.#quotedValue() : this.#bareValue(name);
    if (TOKEN.test(name)) this.pairs.push([name, value]);
    else this.report('InvalidHeaderDefect', `${cite(name)} is not a parameter name.`, RULE);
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

const PLAIN_VALUE = /^[\w/.+-]+/;
const PLAIN_PARAMETER = /;[ \t]*([A-Za-z-]+)=(?:"([^"\\?]*)"|([\w.+-]+))/y;
const MOST_PLAIN_PARAMETERS = 8;

/** A short cut for faultless values without comments, escapes or encodings; undefined for any other. */
export function readPlainParameters(raw: string): Parameterized | undefined {
  const value = PLAIN_VALUE.exec(raw)?.[0];
  if (value === undefined) return undefined;
  const params: Parameter[] = [];
  for (let at = value.length; at < raw.length; at = PLAIN_PARAMETER.lastIndex) {
    PLAIN_PARAMETER.lastIndex = at;
    const found = PLAIN_PARAMETER.exec(raw);
    if (!found || params.length === MOST_PLAIN_PARAMETERS) return undefined;
    const name = found[1].toLowerCase();
    if (paramValue({ params }, name) !== undefined) return undefined;
    params.push({ name, value: found.at(2) ?? found[3] });
  }
  return { value, params };
}

export function readParameters(raw: string, report: Report = ignoreDefects): Parameterized {
  return readPlainParameters(raw) ?? readAnyParameters(raw, report);
}

export function readAnyParameters(raw: string, report: Report): Parameterized {
  if (!/[;(=]/.test(raw)) return { value: trimBlanks(raw), params: [] };
  const { value, pairs } = new ParameterReader(raw, report);
  return { value, params: joinParameters(pairs, report) };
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
