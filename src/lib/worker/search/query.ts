import { ALL_FIELDS, adviceFor, isField } from './field-hints.js';
import { fold } from './fold.js';

const TEXT_FIELDS = ['from', 'to', 'subject', 'label', 'filename'] as const;
type TextField = (typeof TEXT_FIELDS)[number] | 'any';

export type Test =
  | { readonly field: TextField; readonly text: string }
  | { readonly field: 'header'; readonly name: string; readonly text: string }
  | { readonly field: 'before' | 'after' | 'larger' | 'smaller'; readonly bound: number }
  | { readonly field: 'has' };

export type Term = Test & {
  readonly isNegated: boolean;
  /** For text that may have been meant as a field: what to say if nothing is found. */
  readonly doubt?: string;
};

/** Every clause must hold, and a clause holds if any of its terms does. */
export type Query = readonly (readonly Term[])[];

/** Its message is a hint for the person who typed the query. */
export class QueryError extends Error {}

const BYTES_BY_UNIT: Partial<Record<string, number>> = {
  '': 1,
  k: 1024,
  m: 1024 ** 2,
  g: 1024 ** 3
};

/** Midnight where the user is, as the list shows dates in that zone. */
function readDay(field: string, value: string): number {
  const match = /^(\d{4})(?:[-/](\d\d?)(?:[-/](\d\d?))?)?$/.exec(value);
  const [year, month, day] = [1, 2, 3].map((group) => Number(match?.at(group) ?? 1));
  const date = new Date(year, month - 1, day);
  if (!match || date.getMonth() !== month - 1)
    throw new QueryError(`Write the date as year-month-day, such as ${field}:2024-03-31.`);
  return date.getTime();
}

function readSize(field: string, value: string): number {
  const match = /^(\d+(?:\.\d+)?)([kmg]?)b?$/i.exec(value);
  if (!match)
    throw new QueryError(`Write the size as a number with K, M or G, such as ${field}:5M.`);
  return Number(match[1]) * (BYTES_BY_UNIT[match[2].toLowerCase()] ?? 1);
}

const wanted = (text: string): string => fold(text).replace(/\s+/g, ' ').trim();

function readTest(field: string, value: string): Test {
  if (field === 'before' || field === 'after') return { field, bound: readDay(field, value) };
  if (field === 'larger' || field === 'smaller') return { field, bound: readSize(field, value) };
  if (field === 'has') {
    if (/^attachments?$/i.test(value)) return { field };
    throw new QueryError('After has:, only “attachment” is known.');
  }
  const textField = TEXT_FIELDS.find((name) => name === field);
  if (wanted(value) === '')
    throw new QueryError(
      `Put what to look for straight after ${field}:, with no space, or put the text in quotes.`
    );
  if (textField) return { field: textField, text: wanted(value) };
  const [, name, text] = /^([^:=]*)[:=]?(.*)$/s.exec(value) ?? [];
  return { field: 'header', name: name.trim(), text: wanted(text) };
}

function readTerm(word: string): Term {
  const isNegated = /^-./.test(word);
  const written = isNegated ? word.slice(1) : word;
  // "https://…" is text to look for, and not a field.
  const name = /^([a-z]\w+):(?!\/\/)/i.exec(written)?.[1].toLowerCase();
  const bare = written.replaceAll('"', '');
  if (wanted(bare) === '') throw new QueryError('Put some words between the quotes.');
  const asText: Term = { field: 'any', text: wanted(bare), isNegated };
  if (name === undefined) return asText;

  const value = bare.slice(name.length + 1);
  if (isField(name)) return { ...readTest(name, value), isNegated };
  // A colon and then a space, as in "Re: Invoice".
  if (value === '') return asText;
  const advice = adviceFor(name);
  const fault = `“${name}:” is not a search field`;
  if (advice) throw new QueryError(`${fault}. ${advice} To find it as text, put it in quotes.`);
  return { ...asText, doubt: `${fault}, so it was looked for as text. ${ALL_FIELDS}` };
}

/** OR binds the terms on either side of it, as in Gmail: `a b OR c` is a, and b or c. */
export function parseQuery(typed: string): Query {
  const text = typed.replace(/[“”„]/g, '"');
  if (text.split('"').length % 2 === 0)
    throw new QueryError('A quote is not closed. Put a phrase between two quotes: "like this".');
  const words = text.match(/(?:"[^"]*"|[^\s"])+/g) ?? [];
  const clauses: Term[][] = [];
  words.forEach((word, index) => {
    if (word === 'OR') {
      if (index === 0 || index === words.length - 1 || words[index - 1] === 'OR')
        throw new QueryError('OR goes between two things to look for, such as invoice OR receipt.');
    } else if (words[index - 1] === 'OR') {
      clauses[clauses.length - 1].push(readTerm(word));
    } else if (word !== 'AND') {
      clauses.push([readTerm(word)]);
    }
  });
  return clauses;
}
