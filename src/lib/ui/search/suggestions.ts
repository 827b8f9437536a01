import type { Facets } from '../../collection/list/places.js';
import type { Person } from '../../collection/search/index/people.js';
import { FIELDS, isField, type Field } from '../../collection/search/query/field-hints.js';
import { plainOf } from '../../collection/search/query/terms.js';
import { wordStartTestOf } from '../../collection/search/query/word-start.js';
import { FIELD_MEANINGS } from './field-meanings.js';
import { quotedIfNeeded } from './query-form.js';

export interface Suggestion {
  readonly kind: 'field' | 'person' | 'folder';
  readonly text: string;
  readonly detail: string;
  /** The whole query, with the suggestion in place of its last term. */
  readonly query: string;
}

/** The last term of a query, while it is being typed. */
export interface OpenTerm {
  readonly before: string;
  readonly field: Field | undefined;
  readonly start: string;
}

export const MAX_SUGGESTIONS = 5;
const LEAST_LETTERS = 2;
const PERSON_FIELDS: readonly Field[] = ['from', 'to', 'cc', 'bcc', 'with', 'sender'];
const AGES = ['1w', '1m', '6m', '1y', '5y'];
const SIZES = ['100K', '1M', '5M', '20M'];
const VALUES: Partial<Record<Field, readonly string[]>> = {
  has: ['attachment'],
  filetype: ['pdf', 'jpg', 'docx', 'xlsx', 'zip'],
  older_than: AGES,
  newer_than: AGES,
  larger: SIZES,
  smaller: SIZES
};

/** Undefined inside quotes, and where too little is typed. */
export function openTermOf(typed: string): OpenTerm | undefined {
  const match = /(?<=^-?|[\s({]-?)(?:(\w+):)?([^\s"(){}*:-][^\s"(){}:]*)?$/.exec(typed);
  if (!match || typed.split('"').length % 2 === 0) return undefined;
  const name = match.at(1)?.toLowerCase();
  const start = match.at(2) ?? '';
  const before = typed.slice(0, match.index);
  if (name !== undefined) return isField(name) ? { before, field: name, start } : undefined;
  const isTerm = start.length >= LEAST_LETTERS && !/^(?:AND|OR|NOT)$/.test(start);
  return isTerm ? { before, field: undefined, start } : undefined;
}

export const asksForPeople = ({ field }: OpenTerm): boolean =>
  field === undefined || PERSON_FIELDS.includes(field);

function fieldsFor({ before, field, start }: OpenTerm): Suggestion[] {
  const terms = field
    ? (VALUES[field] ?? []).map((value) => ({ text: `${field}:${value} `, detail: '' }))
    : FIELDS.map((name) => ({ text: `${name}:`, detail: FIELD_MEANINGS[name].finds }));
  const typed = (field ? `${field}:${start}` : start).toLowerCase();
  return terms
    .filter(({ text }) => text.toLowerCase().startsWith(typed))
    .map(({ text, detail }) => ({ kind: 'field', text, detail, query: before + text }));
}

/** A mailbox alone is no folder to choose. */
export function folderNamesOf({ labels, groups }: Facets): string[] {
  return [...new Set([...labels, ...(groups.length > 1 ? groups : [])].map(([name]) => name))];
}

function foldersFor({ before, field = 'in', start }: OpenTerm, facets: Facets): Suggestion[] {
  if (field !== 'in' && field !== 'label') return [];
  const hasStart = wordStartTestOf(start);
  return folderNamesOf(field === 'in' ? facets : { ...facets, groups: [] })
    .filter((name) => hasStart(plainOf(name)))
    .map((name) => ({
      kind: 'folder',
      text: name,
      detail: '',
      query: `${before}${field}:${quotedIfNeeded(name)} `
    }));
}

/** Fields and folders leave room for people, who are asked for most. */
export function suggestionsFor(
  term: OpenTerm,
  people: readonly Person[],
  facets: Facets
): Suggestion[] {
  const { before, field } = term;
  const share = field ? MAX_SUGGESTIONS : 2;
  return [
    ...fieldsFor(term).slice(0, share),
    ...foldersFor(term, facets).slice(0, share),
    ...people.map(({ name, address }): Suggestion => ({
      kind: 'person',
      text: name || address,
      detail: name && address,
      query: `${before}${field ?? 'with'}:${quotedIfNeeded(address)} `
    }))
  ].slice(0, MAX_SUGGESTIONS);
}
