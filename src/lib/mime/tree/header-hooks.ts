import { checkString, wrongArgument } from '../basics/arguments.js';
import { isAsciiText, utf8Bytes } from '../basics/bytes.js';
import { HeaderParseError } from '../basics/errors.js';
import { ignoreDefects } from '../basics/defects.js';
import { MAX_LINE_BYTES } from '../basics/lines.js';
import { UNLIMITED, UNPRINTABLE, foldLines } from '../headers/folding.js';
import { unstructured } from '../headers/grammars.js';
import { withParams, writeParameterized } from '../headers/parameter-writer.js';
import { readParameters } from '../headers/parameters.js';
import { sourceOf } from '../headers/registry.js';
import { trimBlanks } from '../headers/tokens.js';
import type { HeaderGrammar, RawInput } from '../headers/values.js';
import { unfold } from './field.js';
import { lineWidthOf, type HeaderPolicy, type PolicyFor, type WireSettings } from './policy.js';

type HeaderHooks = Omit<HeaderPolicy, keyof WireSettings | 'foldBinary'> &
  Pick<PolicyFor<unknown>, 'foldBinary'>;

const isRawInput = (value: unknown): value is RawInput =>
  typeof value === 'object' && value !== null && 'raw' in value && typeof value.raw === 'string';

/** What some reader takes for the end of a line or of a string. */
const ENDS_TEXT = /[\0\n-\r\x1c-\x1e\x85\u2028\u2029]/;
const FOLD = /\r?\n(?=[ \t])/g;

/** Looks through names, addresses and lists alike. A value may refer to itself. */
function holdsLineBreak(value: unknown): boolean {
  if (typeof value === 'string') return /[\r\n]/.test(value);
  const found = new Set([value]);
  for (const each of found) {
    if (typeof each === 'string' && /[\r\n]/.test(each)) return true;
    if (typeof each === 'object' && each !== null && !ArrayBuffer.isView(each))
      for (const inner of Object.values(each)) found.add(inner);
  }
  return false;
}

const lineBreakError = (name: string): HeaderParseError =>
  new HeaderParseError(
    `The value of ${name} cannot hold a line break; long values are folded for you.`
  );

function checkNameAndRaw(name: string, raw: string, where: string): void {
  checkString(name, where, 'a header name as a string');
  checkString(raw, where, 'a raw value as a string');
}

function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (value instanceof Date) return 'a date';
  if (Array.isArray(value)) return 'this list';
  return typeof value === 'object' ? 'this object' : `a ${typeof value}`;
}

function storedValue(grammar: HeaderGrammar, name: string, input: unknown): string {
  const value = isRawInput(input) ? trimBlanks(input.raw.replace(FOLD, '')) : input;
  if (holdsLineBreak(value)) throw lineBreakError(name);
  if (isRawInput(input) && typeof value === 'string') return value;
  const store = (given: unknown): string | undefined =>
    grammar.store ? grammar.store(given) : unstructured.store(given);
  const isTyped = typeof value === 'object' && value !== null && 'text' in value;
  const raw =
    store(value) ?? (isTyped ? (sourceOf(value, grammar) ?? store(value.text)) : undefined);
  if (raw !== undefined) return raw;
  throw new TypeError(
    `${name} cannot be set to ${kindOf(input)}. Pass a string, { raw }, or a typed value that this header takes.`
  );
}

/** Decoded text may hold control characters. They are encoded again wherever the grammar has a way. */
function printableValue(grammar: HeaderGrammar, name: string, input: unknown): string {
  const raw = storedValue(grammar, name, input);
  if (!UNPRINTABLE.test(raw)) return raw;
  const encoded = (grammar.encode?.(raw, UNLIMITED) ?? unstructured.encode(raw, UNLIMITED)).join(
    ''
  );
  // RFC 5322 §4.1: an address that was read may have some, and is copied as it is.
  const wasRead = input instanceof Object && sourceOf(input, grammar) === raw;
  if ((wasRead ? ENDS_TEXT : UNPRINTABLE).test(encoded) || /[\r\n]/.test(raw))
    throw new HeaderParseError(`The value of ${name} cannot hold control characters.`);
  return encoded;
}

export const standardHeaderHooks: HeaderHooks & ThisType<HeaderPolicy> = {
  headerMaxCount(name) {
    return this.headerFactory.maxCount(name);
  },

  headerSourceParse(lines) {
    if (!Array.isArray(lines) || typeof lines[0] !== 'string')
      throw wrongArgument(
        'headerSourceParse',
        'the lines of a header as an array of strings',
        lines
      );
    const header = lines.join('');
    const colon = header.indexOf(':');
    return [trimBlanks(header.slice(0, colon)), unfold(header.slice(colon + 1))];
  },

  headerStoreParse(name, value, params) {
    checkString(name, 'headerStoreParse', 'a header name as a string');
    const grammar = this.headerFactory.grammarOf(name);
    const raw = printableValue(grammar, name, value);
    return [name, params ? writeParameterized(name, withParams(readParameters(raw), params)) : raw];
  },

  headerFetchParse(name, raw) {
    checkNameAndRaw(name, raw, 'headerFetchParse');
    return this.headerFactory.grammarOf(name).read(raw, ignoreDefects).text;
  },

  fold(name, value) {
    checkNameAndRaw(name, value, 'fold');
    const raw = value.replace(FOLD, '');
    const isSevenBit = this.cteType === '7bit';
    const options = {
      utf8: this.utf8 && !isSevenBit,
      width: Math.min(lineWidthOf(this), MAX_LINE_BYTES),
      indent: name.length + 2,
      isSevenBit
    };
    const segments =
      this.headerFactory.grammarOf(name).encode?.(raw, options) ??
      unstructured.encode(raw, options);
    if (holdsLineBreak(name + segments.join(''))) throw lineBreakError(name);
    const ending = this.linesep ?? '\r\n';
    const header = foldLines(name, segments, options.width).join(ending) + ending;
    if (isSevenBit && !isAsciiText(header)) {
      throw new HeaderParseError(
        `${name} holds an address or an id outside ASCII, which has no 7-bit form.`
      );
    }
    return header;
  },

  foldBinary(name, raw) {
    return utf8Bytes(this.fold(name, raw));
  }
};

/** As Python's compat32: text is taken and given in its wire form, and any header may repeat. */
export const undecodedHeaderHooks: Partial<HeaderHooks> & ThisType<HeaderPolicy> = {
  headerMaxCount: () => undefined,
  headerFetchParse(name, raw) {
    checkNameAndRaw(name, raw, 'headerFetchParse');
    return raw;
  },
  headerStoreParse(name, value, params) {
    return standardHeaderHooks.headerStoreParse.call(
      this,
      name,
      typeof value === 'string' ? { raw: value } : value,
      params
    );
  }
};
