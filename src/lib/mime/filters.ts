import { checkMessage, checkOptions, checkString, wrongArgument } from './basics/arguments.js';
import { HeaderParseError } from './basics/errors.js';
import type { AddressInput } from './headers/address-writer.js';
import type { Repeatable } from './headers/names.js';
import type { ParamsInput } from './headers/parameter-writer.js';
import type { HeaderInput, HeaderValue, RawInput, TypedHeader } from './headers/values.js';
import { REWRITE, type HeaderChange, type HeaderField } from './message/header-list.js';
import type { Message } from './message/message.js';
import { unfold } from './tree/field.js';

/** Takes a message and returns a changed copy. */
export type Filter = (message: Message) => Message;

/** A value, or a function that works it out from the message. */
export type FilterValue<Name extends string> =
  HeaderInput<Name> | ((message: Message) => HeaderInput<Name>);

/** Picks headers: by text in the name or the decoded value, in any case; by a pattern; or by a function. */
export type HeaderTest = string | RegExp | ((header: HeaderField) => boolean);

/** A header that `findHeaders` found, with its part and its index there. */
export interface FoundHeader extends HeaderField {
  readonly part: Message;
  readonly index: number;
}

const HEADER_NAME = 'the name of a header';

const isPattern = (value: unknown): value is RegExp =>
  Object.prototype.toString.call(value) === '[object RegExp]';

function checkTest(test: unknown, where: string): void {
  if (typeof test !== 'string' && typeof test !== 'function' && !isPattern(test))
    throw wrongArgument(where, 'a string, a RegExp or a function', test);
}

/** Which values a header takes depends on the policy, so the rest is checked when the filter runs. */
function checkHeader(name: unknown, value: unknown, params: unknown, where: string): void {
  checkString(name, where, HEADER_NAME);
  if (value === undefined || value === null)
    throw wrongArgument(where, 'a value for the header, or a function that gives one', value);
  checkOptions(params ?? undefined, where);
}

/** Makes a filter of an edit. `where` is the name of the public function. */
export function editing(where: string, edit: (copy: Message) => void): Filter {
  return (message) => {
    checkMessage(message, `The filter of ${where}`);
    const copy = message.clone();
    edit(copy);
    return copy;
  };
}

function resolve<Name extends string>(
  value: FilterValue<Name>,
  message: Message
): HeaderInput<Name> {
  return typeof value === 'function' ? value(message) : value;
}

function matcherOf(test: HeaderTest): (header: HeaderField) => boolean {
  if (typeof test === 'function') return test;
  const matches = (text: string): boolean =>
    typeof test === 'string'
      ? text.toLowerCase().includes(test.toLowerCase())
      : text.search(test) >= 0;
  return ({ name, value }) => matches(name) || matches(value);
}

function occurrences(part: Message, matches: (header: HeaderField) => boolean): FoundHeader[] {
  return part
    .fields()
    .flatMap((header, index) => (matches(header) ? [{ ...header, part, index }] : []));
}

const isNamed =
  (name: string) =>
  (header: HeaderField): boolean =>
    header.name.toLowerCase() === name.toLowerCase();
const asRaw = ({ raw }: HeaderField): RawInput => ({ raw: unfold(raw) });

/** Searches the names and decoded values of the headers of every part. */
export function findHeaders(message: Message, test: HeaderTest): FoundHeader[] {
  checkMessage(message, 'findHeaders');
  checkTest(test, 'findHeaders');
  const matches = matcherOf(test);
  return [...message.walk()].flatMap((part) => occurrences(part, matches));
}

/** Runs filters from left to right. */
export function pipe(...filters: readonly Filter[]): Filter {
  for (const filter of filters)
    if (typeof filter !== 'function')
      throw wrongArgument('pipe', 'filters, each a function from message to message', filter);
  return (message) => {
    checkMessage(message, 'The filter of pipe');
    return filters.reduce((result, filter) => filter(result), message.clone());
  };
}

/** A filter that leaves exactly one header of that name, where the first stood. */
export function setHeader<Name extends string>(
  name: Name,
  value: FilterValue<Name>,
  params?: ParamsInput
): Filter {
  checkHeader(name, value, params, 'setHeader');
  return editing('setHeader', (message) => {
    message.setHeader(name, resolve(value, message), params);
  });
}

/** A filter that appends a header. A once-only name does not compile, and throws if it is known only at run time. */
export function addHeader<Name extends string>(
  name: Repeatable<Name>,
  value: FilterValue<Name>,
  params?: ParamsInput
): Filter {
  checkHeader(name, value, params, 'addHeader');
  return editing('addHeader', (message) => {
    message.addHeader<Name>(name, resolve(value, message), params);
  });
}

/** A filter that removes every header of that name, whose name fits a pattern, or that a function picks. */
export function removeHeader(which: string | RegExp | ((header: HeaderField) => boolean)): Filter {
  checkTest(which, 'removeHeader');
  return editing('removeHeader', (message) => {
    if (typeof which === 'string') return message.deleteHeader(which);
    // Unlike `test`, `search` keeps no state between calls.
    const isPicked = isPattern(which) ? ({ name }: HeaderField) => name.search(which) >= 0 : which;
    message[REWRITE](occurrences(message, isPicked).map(({ index }) => [index, undefined]));
  });
}

/** A filter that renames every header of that name in place. It throws if that would repeat a once-only header. */
export function renameHeader(from: string, to: string): Filter {
  for (const name of [from, to]) checkString(name, 'renameHeader', 'two names of headers');
  return editing('renameHeader', (message) => {
    const headers = occurrences(message, isNamed(from));
    message[REWRITE](headers.map((header) => [header.index, { name: to, value: asRaw(header) }]));
  });
}

/** A filter that changes every header of that name in place. Returning undefined removes it; the same text keeps its bytes. */
export function mapHeader<Name extends string>(
  name: Name,
  change: (text: string, header: TypedHeader<HeaderValue<Name>>) => HeaderInput<Name> | undefined
): Filter {
  checkString(name, 'mapHeader', HEADER_NAME);
  if (typeof change !== 'function')
    throw wrongArgument('mapHeader', 'a function that gives the new value', change);
  return editing('mapHeader', (message) => {
    const typed = message.getHeaders(name);
    const changes = occurrences(message, isNamed(name)).flatMap((header, nth): HeaderChange[] => {
      const value = change(header.value, typed[nth]);
      if (value === header.value) return [];
      return [[header.index, value === undefined ? undefined : { name: header.name, value }]];
    });
    message[REWRITE](changes);
  });
}

/** A value that is damaged, such as by a quote or a group left open, would swallow the next one; so it is respelled. */
function joinedValue(headers: readonly HeaderField[], typed: readonly TypedHeader[]): HeaderInput {
  const [first] = typed;
  if (['params', 'date', 'encoding', 'major'].some((key) => key in first)) {
    throw new HeaderParseError(
      `${first.name} holds one value, so several cannot be merged. Use setHeader.`
    );
  }
  const key = (['addresses', 'keywords', 'ids'] as const).find((name) => name in first);
  if (key === undefined) return typed.flatMap(({ text }) => text || []).join(', ');
  if (typed.some(({ defects }) => defects.some(({ kind }) => kind === 'InvalidHeaderDefect')))
    return typed.flatMap((header) => Reflect.get(header, key) as readonly AddressInput[]);
  const values = headers.flatMap((header) => asRaw(header).raw.replace(/,$/, '') || []);
  return { raw: values.join(key === 'ids' ? ' ' : ', ') };
}

/** A filter that joins every header of that name into the first: addresses, keywords, ids, or text with commas. */
export function mergeHeaders(name: string): Filter {
  checkString(name, 'mergeHeaders', HEADER_NAME);
  return editing('mergeHeaders', (message) => {
    const headers = occurrences(message, isNamed(name));
    if (headers.length > 1)
      message.setHeader(headers[0].name, joinedValue(headers, message.getHeaders(name)));
  });
}
