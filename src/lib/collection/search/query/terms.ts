import { QueryError, type FactName, type Scope, type Test, type TextTest } from './conditions.js';
import { ALL_FIELDS, adviceFor, type Field } from './field-hints.js';
import { fold } from './fold.js';
import { traitOf } from './trait-spelling.js';
import { LETTER, kindAt } from './words.js';

/** One word or quoted phrase as it was typed, and its place in the query. */
export interface Typed {
  readonly text: string;
  readonly at: number;
}

const SENDERS = ['from', 'sender'];
const RECIPIENTS = ['to', 'cc', 'bcc'];

export const SCOPES = {
  from: SENDERS,
  to: RECIPIENTS,
  cc: ['cc'],
  bcc: ['bcc'],
  with: [...SENDERS, ...RECIPIENTS],
  subject: ['subject'],
  list: ['list-id', 'list-post'],
  filename: 'filenames'
} as const satisfies Partial<Record<Field, Scope>>;

const BYTES_BY_UNIT: Partial<Record<string, number>> = { k: 1024, m: 1024 ** 2, g: 1024 ** 3 };

/** Midnight where the user is, as the list shows dates in that zone. */
function readDay(field: string, value: string): number {
  const match = /^(\d{4})(?:[-/](\d\d?)(?:[-/](\d\d?))?)?$/.exec(value);
  const [year, month, day] = [1, 2, 3].map((group) => Number(match?.at(group) ?? 1));
  const date = new Date(2000, 0, 1);
  date.setFullYear(year, month - 1, day);
  if (!match || date.getMonth() !== month - 1)
    throw new QueryError(`Write the date as year-month-day, such as ${field}:2024-03-31.`);
  return date.getTime();
}

/** The moment that long ago. */
function readAge(field: string, value: string): number {
  const match = /^(\d{1,4})([hdwmy])$/.exec(value);
  if (!match)
    throw new QueryError(
      `Write the age as a number with d, w, m or y for days, weeks, months or years, such as ${field}:6m.`
    );
  const [count, unit] = [Number(match[1]), match[2]];
  const date = new Date();
  const day = date.getDate();
  if (unit === 'h') return date.getTime() - count * 3_600_000;
  if (unit === 'd' || unit === 'w') return date.setDate(day - count * (unit === 'w' ? 7 : 1));
  date.setMonth(date.getMonth() - count * (unit === 'y' ? 12 : 1));
  // A month before 31 March is the end of February.
  return date.getDate() === day ? date.getTime() : date.setDate(0);
}

function readSize(field: string, value: string): number {
  const match = /^(\d+(?:\.\d+)?)([kmg]?)b?$/.exec(value);
  if (!match)
    throw new QueryError(`Write the size as a number with K, M or G, such as ${field}:5M.`);
  return Number(match[1]) * (BYTES_BY_UNIT[match[2]] ?? 1);
}

/** A name or value as it is compared. */
export const plainOf = (text: string): string => fold(text).replace(/\s+/g, ' ').trim();

const unquoted = (text: string): string => plainOf(text.replaceAll('"', ''));

function readText(scope: Scope, { text: typed, at }: Typed): TextTest {
  const [, before, inner, after] = /^(\*?)(.*?)(\*?)$/s.exec(typed) ?? [];
  if (inner === '') throw new QueryError('Put * straight before a word, such as *rent.');
  const text = unquoted(inner);
  if (text === '') throw new QueryError('Put some words between the quotes.');
  const isQuoted = inner.includes('"');
  const phrase = { text, isOpenAtStart: before !== '', isOpenAtEnd: !isQuoted || after !== '' };
  const canWiden = !isQuoted && !phrase.isOpenAtStart && kindAt(text, 0) === LETTER;
  return { kind: 'text', scope, phrase, starAt: canWiden ? at : undefined };
}

/** `header:Name`, `header:Name=text` or `header:"Name: text"`. */
function readHeader({ text: typed, at }: Typed): Test {
  const [, written, rest] = /^([^:=]*)[:=]?(.*)$/s.exec(typed) ?? [];
  const name = unquoted(written);
  if (name === '') throw new QueryError('Name the header, such as header:X-Mailer=mutt.');
  if (unquoted(rest) === '') return { kind: 'fact', name: 'header', value: name };
  return readText([name], { text: rest, at: at + typed.length - rest.length });
}

function readFact(name: FactName, { text }: Typed): Test {
  // People write "@example.org" and ".pdf".
  const value = traitOf(
    name === 'domain' || name === 'filetype' ? text.replace(/^[@.]/, '') : text
  );
  if (value === '') throw new QueryError(`Put a name straight after ${name}:.`);
  return { kind: 'fact', name, value };
}

export function readFieldTerm(field: Field, typed: Typed): Test {
  const value = unquoted(typed.text);
  if (value === '')
    throw new QueryError(
      `Put what to look for straight after ${field}:, with no space, or put the text in quotes.`
    );
  switch (field) {
    case 'before':
    case 'after':
      return { kind: field, bound: readDay(field, value) };
    case 'older_than':
    case 'newer_than':
      return { kind: field === 'older_than' ? 'before' : 'after', bound: readAge(field, value) };
    case 'larger':
    case 'smaller':
      return { kind: field, bound: readSize(field, value) };
    case 'has':
      if (!/^(?:attachments?|date)$/.test(value))
        throw new QueryError(
          'After has:, only “attachment” and “date” are known. For a kind of file, use filetype:pdf.'
        );
      return { kind: field, what: value === 'date' ? value : 'attachment' };
    case 'label':
    case 'in':
      return { kind: field, name: value };
    case 'sender':
    case 'domain':
    case 'filetype':
      return readFact(field, typed);
    case 'header':
      return readHeader(typed);
    default:
      return field === 'list' && /^<.+>$/.test(value)
        ? readFact(field, typed)
        : readText(SCOPES[field], typed);
  }
}

export function readPlainTerm(typed: Typed): Test {
  const test = readText('anywhere', typed);
  // "https://…" is text, and so is a colon before a space, as in "Re: Invoice".
  const name = /^([a-z]\w+):(?!\/\/|$)/i.exec(typed.text)?.[1].toLowerCase();
  if (name === undefined) return test;
  const advice = adviceFor(name);
  const fault = `“${name}:” is not a search field`;
  if (advice) throw new QueryError(`${fault}. ${advice} To find it as text, put it in quotes.`);
  return { ...test, hint: `${fault}, so it was looked for as text. ${ALL_FIELDS}` };
}
