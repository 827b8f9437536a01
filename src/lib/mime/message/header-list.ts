import { checkOptions, checkString, hasMethods, wrongArgument } from '../basics/arguments.js';
import { cite } from '../basics/defects.js';
import { HeaderParseError } from '../basics/errors.js';
import { bytesOf, spanOf, textSlice, type Span } from '../basics/span.js';
import { concatBytes, textBytes, utf8Text } from '../basics/bytes.js';
import { checkIndex } from '../content/structure.js';
import { checkHeaderName, type Repeatable } from '../headers/names.js';
import type { ParamsInput } from '../headers/parameter-writer.js';
import type {
  HeaderGrammar,
  HeaderInput,
  HeaderValue,
  TextValue,
  TypedHeader
} from '../headers/values.js';
import {
  prependField,
  removeFields,
  replaceField,
  replaceFields,
  setField
} from '../tree/edits.js';
import { nearbyLabels, rawValueOf } from '../tree/entity.js';
import { typedHeaderOf } from '../tree/examine.js';
import { Field } from '../tree/field.js';
import { Node } from '../tree/node.js';
import { maxCountOf, type HeaderPolicy } from '../tree/policy.js';

/** The key of a message's tree node. The library does not export it, so only the library can use it. */
export const NODE = Symbol('node');

/** The key of the method that changes many headers in one pass, which the filters use. */
export const REWRITE = Symbol('rewrite');

/** For the header at an index: its new name and value, or undefined to remove it. */
export type HeaderChange = readonly [
  index: number,
  to: { name: string; value: unknown; params?: ParamsInput } | undefined
];

/** A header of at most this many characters fits a line of 998 bytes however it is spelled. */
const ALWAYS_FITS = 200;

/** One occurrence of a header. */
export interface HeaderField {
  /** As it is written. */
  readonly name: string;
  /** Unfolded and decoded. */
  readonly value: string;
  /** As it is written, with its folds and encoded words. */
  readonly raw: string;
  /** From the name to the end of the line ending; undefined for a header that was set and not read. */
  readonly span: Span | undefined;
}

const A_NAME = 'a header name as a string';

function lowerNameOf(name: string, where: string): string {
  checkString(name, where, A_NAME);
  return name.toLowerCase();
}

function checkNewHeader(name: string, params: ParamsInput | undefined, where: string): void {
  checkString(name, where, A_NAME);
  if (params) checkOptions(params, `“params” of ${where}`);
}

/** The header methods of `Message`. Headers keep their order and case, and names match in any case. */
export abstract class HeaderList {
  [NODE]: Node = new Node();
  abstract readonly policy: HeaderPolicy;

  #headers(): Field[] {
    return this[NODE].fields.filter((field) => field.isHeader);
  }

  #named(lowerName: string): Field[] {
    const named: Field[] = [];
    for (const field of this[NODE].fields) if (field.is(lowerName)) named.push(field);
    return named;
  }

  #at(index: number, where: string): Field {
    const headers = this.#headers();
    checkIndex(index, headers.length, 'header', where);
    return headers[index];
  }

  #text(field: Field): string {
    return this.policy.headerFetchParse(field.name, rawValueOf(this[NODE], field));
  }

  #written(field: Field): string {
    return field.written(() => nearbyLabels(this[NODE])).text.replace(/^[ \t]+/, '');
  }

  #store(givenName: string, value: unknown, params: ParamsInput | undefined): Field {
    checkHeaderName(givenName);
    const [name, raw] = this.policy.headerStoreParse(givenName, value, params);
    checkHeaderName(name);
    if (/[\r\n]/.test(raw))
      throw new HeaderParseError(`The value of ${name} cannot hold a line break.`);
    // A value that cannot be written is refused now, and not when the message is saved.
    if (name.length + raw.length > ALWAYS_FITS) this.policy.fold(name, raw);
    return Field.fresh(name, raw);
  }

  /** A header that is given another name and the wire value that it had keeps the bytes of that value. */
  #renamed(old: Field, name: string, value: unknown): Field | undefined {
    const isSameValue =
      value instanceof Object && 'raw' in value && value.raw === rawValueOf(this[NODE], old);
    if (old.isFresh || name === old.name || !isSameValue) return undefined;
    checkHeaderName(name);
    const source = concatBytes([textBytes(name), old.source.subarray(old.nameEnd, old.end)]);
    const valueStart = name.length + old.valueStart - old.nameEnd;
    return new Field(source, 0, name.length, valueStart, source.length);
  }

  #checkRoom(name: string, added: number): void {
    const most = maxCountOf(this.policy, name);
    if (most === Infinity || this.#named(name.toLowerCase()).length + added <= most) return;
    const times = most === 1 ? 'once' : `${most} times`;
    throw new HeaderParseError(`${name} may appear only ${times}. Use setHeader to replace it.`);
  }

  [REWRITE](changes: readonly HeaderChange[]): void {
    const headers = this.#headers();
    const replacements = new Map<Field, Field | undefined>();
    const arrivals = new Map<string, number>();
    for (const [index, to] of changes) {
      checkIndex(index, headers.length, 'header', 'A header filter');
      const fresh = to && this.#store(to.name, to.value, to.params);
      replacements.set(headers[index], fresh);
      if (fresh && !headers[index].is(fresh.name.toLowerCase()))
        arrivals.set(fresh.name, (arrivals.get(fresh.name) ?? 0) + 1);
    }
    for (const [name, count] of arrivals) this.#checkRoom(name, count);
    replaceFields(this[NODE], replacements);
  }

  /** The decoded text of the first header of that name. */
  get(name: string): string | undefined {
    const field = this[NODE].field(lowerNameOf(name, 'get'));
    return field && this.#text(field);
  }

  /** The decoded text of every header of that name. */
  getAll(name: string): string[] {
    return this.#named(lowerNameOf(name, 'getAll')).map((field) => this.#text(field));
  }

  /** The typed value of the first header of that name, by the policy's grammar for it or by the one given. */
  getHeader<Name extends string>(name: Name): TypedHeader<HeaderValue<Name>> | undefined;
  getHeader<Value extends TextValue>(
    name: string,
    grammar: HeaderGrammar<Value>
  ): TypedHeader<Value> | undefined;
  getHeader(name: string, grammar?: HeaderGrammar | null): TypedHeader | undefined {
    const field = this[NODE].field(lowerNameOf(name, 'getHeader'));
    if (grammar !== undefined && grammar !== null && !hasMethods(grammar, 'read'))
      throw wrongArgument('getHeader', 'a grammar, such as one of headerGrammars', grammar);
    return (
      field &&
      typedHeaderOf(this[NODE], field, grammar ?? this.policy.headerFactory.grammarOf(name))
    );
  }

  /** The typed value of every header of that name. */
  getHeaders<Name extends string>(name: Name): TypedHeader<HeaderValue<Name>>[];
  getHeaders(name: string): TypedHeader[] {
    const fields = this.#named(lowerNameOf(name, 'getHeaders'));
    const grammar = this.policy.headerFactory.grammarOf(name);
    return fields.map((field) => typedHeaderOf(this[NODE], field, grammar));
  }

  /** Whether there is a header of that name. */
  has(name: string): boolean {
    return this[NODE].field(lowerNameOf(name, 'has')) !== undefined;
  }

  /** The name of each header, repeated ones too. */
  keys(): string[] {
    return this.#headers().map(({ name }) => name);
  }

  /** The decoded text of each header. */
  values(): string[] {
    return this.#headers().map((field) => this.#text(field));
  }

  /** The name and decoded text of each header. */
  items(): [name: string, value: string][] {
    return this.#headers().map((field) => [field.name, this.#text(field)]);
  }

  /** The name of each header, and its value with folds and encoded words. */
  rawItems(): [name: string, raw: string][] {
    return this.#headers().map((field) => [field.name, this.#written(field)]);
  }

  /** Each header with its bytes' range. Its position is the index that the `…At` methods take. */
  fields(): HeaderField[] {
    return this.#headers().map((field) => ({
      name: field.name,
      value: this.#text(field),
      raw: this.#written(field),
      span: field.isFresh || field.source !== this[NODE].source ? undefined : spanOf(field)
    }));
  }

  /** How many headers there are. */
  get headerCount(): number {
    return this.#headers().length;
  }

  /** Leaves exactly one header of that name, where the first stood. */
  setHeader<Name extends string>(name: Name, value: HeaderInput<Name>, params?: ParamsInput): void {
    checkNewHeader(name, params, 'setHeader');
    setField(this[NODE], this.#store(name, value, params));
  }

  /** Appends a header and leaves the others. A second of a once-only header throws. */
  addHeader<Name extends string>(
    name: Repeatable<Name>,
    value: HeaderInput<Name>,
    params?: ParamsInput
  ): void {
    checkNewHeader(name, params, 'addHeader');
    const field = this.#store(name, value, params);
    this.#checkRoom(field.name, 1);
    this[NODE].fields.push(field);
  }

  /** Puts a header above the others and below any envelope line, as Received needs. A second of a once-only header throws. */
  prependHeader<Name extends string>(
    name: Repeatable<Name>,
    value: HeaderInput<Name>,
    params?: ParamsInput
  ): void {
    checkNewHeader(name, params, 'prependHeader');
    const field = this.#store(name, value, params);
    this.#checkRoom(field.name, 1);
    prependField(this[NODE], field);
  }

  /** Replaces the first header of that name in place, keeping its spelling. Throws if there is none. */
  replaceHeader<Name extends string>(
    name: Name,
    value: HeaderInput<Name>,
    params?: ParamsInput
  ): void {
    checkNewHeader(name, params, 'replaceHeader');
    const old = this[NODE].field(name.toLowerCase());
    if (!old) throw new HeaderParseError(`There is no header called ${cite(name)} to replace.`);
    replaceField(this[NODE], old, this.#store(old.name, value, params));
  }

  /** Replaces one occurrence in place, under the same name or another. */
  replaceHeaderAt<Name extends string>(
    index: number,
    name: Name,
    value: HeaderInput<Name>,
    params?: ParamsInput
  ): void {
    checkNewHeader(name, params, 'replaceHeaderAt');
    const old = this.#at(index, 'replaceHeaderAt');
    const renamed = params ? undefined : this.#renamed(old, name, value);
    if (!renamed) return this[REWRITE]([[index, { name, value, params }]]);
    if (!old.is(name.toLowerCase())) this.#checkRoom(name, 1);
    replaceField(this[NODE], old, renamed);
  }

  /** Removes every header of that name; none is fine. */
  deleteHeader(name: string): void {
    const lowerName = lowerNameOf(name, 'deleteHeader');
    removeFields(this[NODE], (field) => field.is(lowerName));
  }

  /** Removes one occurrence. */
  deleteHeaderAt(index: number): void {
    const old = this.#at(index, 'deleteHeaderAt');
    removeFields(this[NODE], (field) => field === old);
  }

  /** Moves one occurrence, with its bytes unchanged, so that it has the index `to`. */
  moveHeader(from: number, to: number): void {
    const node = this[NODE];
    const moved = this.#at(from, 'moveHeader');
    const target = node.fields.indexOf(this.#at(to, 'moveHeader'));
    node.fields = node.fields.filter((field) => field !== moved).toSpliced(target, 0, moved);
  }

  /** The "From " line that stands before a message in a mailbox. */
  getUnixFrom(): string | undefined {
    const { envelope } = this[NODE];
    return envelope && utf8Text(bytesOf(envelope)).replace(/[\r\n]/g, '');
  }

  /** Sets or removes the "From " line. */
  setUnixFrom(line: string | undefined): void {
    if (line !== undefined) checkString(line, 'setUnixFrom', 'a string or undefined');
    if (line !== undefined && !/^From (?![ \t]*:)[^\r\n]*$/.test(line)) {
      throw new HeaderParseError('An envelope line starts with “From ” and has no line break.');
    }
    this[NODE].envelope = line === undefined ? undefined : textSlice(line);
  }
}
