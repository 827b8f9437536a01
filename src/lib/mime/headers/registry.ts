import { checkOptions, checkString, hasMethods, wrongArgument } from '../basics/arguments.js';
import { reportInto, type Defect, type Report } from '../basics/defects.js';
import type { Span } from '../basics/span.js';
import { EMPTY_ENTRY } from './address.js';
import { UNPRINTABLE } from './folding.js';
import * as grammars from './grammars.js';
import * as names from './names.js';
import { encodeMailboxes, encodeTrace, encodeUrls } from './structured.js';
import type { HeaderGrammar, HeaderReader, TextValue, TypedHeader } from './values.js';

const NAME = 'a header name as a string';

interface Entry {
  readonly grammar: HeaderGrammar;
  readonly maxCount?: number | undefined;
}

/** Says which grammar reads and writes each header, and how often it may appear. Immutable. */
export class HeaderRegistry {
  readonly #entries: ReadonlyMap<string, Entry>;

  constructor(entries: ReadonlyMap<string, Entry> = standardEntries()) {
    if (!hasMethods(entries, 'get', Symbol.iterator))
      throw wrongArgument(
        'HeaderRegistry',
        'no argument (add grammars by calling “with”)',
        entries
      );
    this.#entries = entries;
  }

  /** A copy in which `name` has this grammar, and may appear at most `maxCount` times; 0 is no limit. */
  with(name: string, grammar: HeaderGrammar, options: { maxCount?: number } = {}): HeaderRegistry {
    const where = 'HeaderRegistry.with';
    checkString(name, where, NAME);
    if (typeof (grammar as Partial<HeaderGrammar> | undefined)?.read !== 'function')
      throw wrongArgument(where, 'a grammar with a “read” function', grammar);
    checkOptions(options, where);
    const { maxCount = this.maxCount(name) } = options;
    if (maxCount !== undefined && !(maxCount >= 0))
      throw wrongArgument(where, 'a maxCount of 0 or more', maxCount);
    return new HeaderRegistry(
      new Map(this.#entries).set(name.toLowerCase(), {
        grammar,
        maxCount: maxCount === 0 ? undefined : maxCount
      })
    );
  }

  /** The grammar for a name; unstructured text for any name that has none. */
  grammarOf(name: string): HeaderGrammar {
    checkString(name, 'HeaderRegistry.grammarOf', NAME);
    return this.#entries.get(name.toLowerCase())?.grammar ?? grammars.unstructured;
  }

  /** How often a header may appear in one part; undefined for no limit. */
  maxCount(name: string): number | undefined {
    checkString(name, 'HeaderRegistry.maxCount', NAME);
    return this.#entries.get(name.toLowerCase())?.maxCount;
  }
}

/** A registry that asks a function first. */
export class ReaderRegistry extends HeaderRegistry {
  constructor(
    private readonly reader: HeaderReader,
    private readonly base: HeaderRegistry
  ) {
    super(new Map());
  }

  override with(...changes: Parameters<HeaderRegistry['with']>): HeaderRegistry {
    return new ReaderRegistry(this.reader, this.base.with(...changes));
  }

  override grammarOf(name: string): HeaderGrammar {
    const grammar = this.base.grammarOf(name);
    const read: HeaderGrammar['read'] = (raw, report) => {
      const value = this.reader(name, raw, report) ?? grammar.read(raw, report);
      if (typeof value === 'string') return { text: value };
      checkString(value.text, 'A policy', 'a headerFactory that returns a string or { text }');
      return value;
    };
    return { read, store: grammar.store?.bind(grammar), encode: grammar.encode?.bind(grammar) };
  }

  override maxCount(name: string): number | undefined {
    return this.base.maxCount(name);
  }
}

function standardEntries(): Map<string, Entry> {
  // A later group overrides an earlier one.
  const groups: [readonly string[], HeaderGrammar][] = [
    [names.PROSE_HEADERS, grammars.prose],
    [names.MAILBOX_TEXT_HEADERS.split(' '), { ...grammars.unstructured, encode: encodeMailboxes }],
    [names.TRACE_HEADERS.split(' '), { ...grammars.unstructured, encode: encodeTrace }],
    [names.URL_HEADERS.split(' '), { ...grammars.unstructured, encode: encodeUrls }],
    [names.ADDRESS_HEADERS, grammars.addresses],
    [names.DATE_HEADERS, grammars.date],
    [names.MESSAGE_ID_HEADERS, grammars.messageId],
    [['content-id'], grammars.contentId],
    [['sender', 'resent-sender'], grammars.mailbox],
    [names.MESSAGE_IDS_HEADERS, grammars.messageIds],
    [['keywords'], grammars.keywords],
    [['mime-version'], grammars.mimeVersion],
    [['content-type'], grammars.contentType],
    [['content-disposition'], grammars.disposition],
    [['content-transfer-encoding'], grammars.transferEncoding]
  ];
  const onceOnly = new Set<string>(names.ONCE_ONLY);
  return new Map(
    groups.flatMap(([group, grammar]) =>
      group.map((name): [string, Entry] => [
        name,
        { grammar, maxCount: onceOnly.has(name) ? 1 : undefined }
      ])
    )
  );
}

/** The grammars of the standard headers, for use under other names. */
export const headerGrammars = Object.freeze({ ...grammars });

/** Kept by identity, so that a copy which a program has changed is not taken for what was read. */
const sources = new WeakMap<object, { readonly raw: string; readonly grammar: HeaderGrammar }>();

/** The raw value that a typed value was decoded from, if `grammar` writes the same syntax. */
export function sourceOf(value: object, grammar: HeaderGrammar): string | undefined {
  const source = sources.get(value);
  return source?.grammar.store === grammar.store ? source?.raw : undefined;
}

export function readTypedHeader<Value extends TextValue>(
  grammar: HeaderGrammar<Value>,
  name: string,
  raw: string,
  span: Span
): TypedHeader<Value> {
  const defects: Defect[] = [];
  const record = reportInto(defects, span);
  const report: Report = (kind, message, rfc) => {
    // RFC 5322 §3.6.3: Bcc may hold a comment and no address.
    if (message.startsWith(EMPTY_ENTRY) && /bcc$/i.test(name)) return;
    const rule = kind === 'HeaderMissingRequiredValue' ? names.mimeRuleOf(name) : undefined;
    record(kind, message, rfc ?? rule);
  };
  const isUnprintable = UNPRINTABLE.test(raw);
  if (isUnprintable && UNPRINTABLE.test(raw.replace(/[\u2028\u2029]/g, '')))
    report('NonPrintableDefect', 'The header holds control characters.');
  // Spreading values of so many shapes takes longer than reading most of them.
  const header = Object.assign({ name, defects }, grammar.read(raw, report));
  if (header.text !== raw || isUnprintable) sources.set(header, { raw, grammar });
  return header;
}
