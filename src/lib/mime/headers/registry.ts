import { reportInto, type Defect, type Report } from '../basics/defects.js';
import type { Span } from '../basics/span.js';
import { UNPRINTABLE } from './folding.js';
import * as grammars from './grammars.js';
import * as names from './names.js';
import type { HeaderGrammar, TextValue, TypedHeader } from './values.js';

interface Entry {
  readonly grammar: HeaderGrammar;
  readonly maxCount?: number | undefined;
}

/** Says which grammar reads and writes each header, and how often it may appear. Immutable. */
export class HeaderRegistry {
  readonly #entries: ReadonlyMap<string, Entry>;

  constructor(entries: ReadonlyMap<string, Entry> = standardEntries()) {
    this.#entries = entries;
  }

  /** A copy in which `name` has this grammar, and may appear at most `maxCount` times. */
  with(name: string, grammar: HeaderGrammar, options: { maxCount?: number } = {}): HeaderRegistry {
    const { maxCount = this.maxCount(name) } = options;
    return new HeaderRegistry(
      new Map(this.#entries).set(name.toLowerCase(), { grammar, maxCount })
    );
  }

  /** The grammar for a name; unstructured text for any name that has none. */
  grammarOf(name: string): HeaderGrammar {
    return this.#entries.get(name.toLowerCase())?.grammar ?? grammars.unstructured;
  }

  /** How often a header may appear in one part; undefined for no limit. */
  maxCount(name: string): number | undefined {
    return this.#entries.get(name.toLowerCase())?.maxCount;
  }
}

function standardEntries(): Map<string, Entry> {
  // A later group overrides an earlier one.
  const groups: [readonly string[], HeaderGrammar][] = [
    [names.PROSE_HEADERS, grammars.prose],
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

export function readTypedHeader<Value extends TextValue>(
  grammar: HeaderGrammar<Value>,
  name: string,
  raw: string,
  span: Span
): TypedHeader<Value> {
  const defects: Defect[] = [];
  const record = reportInto(defects, span);
  const report: Report = (kind, message, rfc) =>
    record(
      kind,
      message,
      rfc ?? (kind === 'HeaderMissingRequiredValue' ? names.mimeRuleOf(name) : undefined)
    );
  if (UNPRINTABLE.test(raw) && UNPRINTABLE.test(raw.replace(/[\u2028\u2029]/g, '')))
    report('NonPrintableDefect', 'The header holds control characters.');
  // Spreading values of so many shapes takes longer than reading most of them.
  return Object.assign({ name, defects }, grammar.read(raw, report));
}
