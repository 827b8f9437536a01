import { checkString, hasMethods, isBytesInput, wrongArgument } from './basics/arguments.js';
import type { BytesInput } from './basics/bytes.js';
import { cite } from './basics/defects.js';
import { POLICY, STRING, checkValue, type Rule } from './basics/options.js';
import type { AddressInput } from './headers/address-writer.js';
import type { ZonedDate } from './headers/date.js';
import type { HeaderInput } from './headers/values.js';
import type { Message, Policy } from './message/message.js';

/** A file for `compose`. */
export interface AttachmentInput {
  readonly filename: string;
  /** A string is written as UTF-8. */
  readonly content: BytesInput | string | Message;
  /** Found from the name, or else from the bytes, by default. */
  readonly contentType?: string | undefined;
  /** Makes it an inline part that the HTML can show with `cid:`. */
  readonly cid?: string | undefined;
}

export type Recipients = AddressInput | readonly AddressInput[];

/** What `compose` makes a message from. */
export interface Draft {
  readonly from: Recipients;
  readonly to: Recipients;
  readonly cc?: Recipients | undefined;
  readonly bcc?: Recipients | undefined;
  readonly replyTo?: Recipients | undefined;
  readonly subject: string;
  /** Now, in UTC, by default: a local zone would tell where the machine is. */
  readonly date?: Date | ZonedDate | undefined;
  /** A random id in the domain of the sender by default. Ids may come with or without their angle brackets. */
  readonly messageId?: string | undefined;
  readonly inReplyTo?: string | readonly string[] | undefined;
  readonly references?: string | readonly string[] | undefined;
  /** Further headers, which win over the other options. A list of pairs can repeat a name. */
  readonly headers?:
    | Readonly<Record<string, HeaderInput | undefined>>
    | readonly (readonly [name: string, value: HeaderInput])[]
    | undefined;
  readonly text?: string | undefined;
  readonly html?: string | undefined;
  readonly attachments?: readonly AttachmentInput[] | undefined;
  readonly policy?: Policy | undefined;
}

const isString = (value: unknown): value is string => typeof value === 'string';
const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';

function isAddress(value: unknown): boolean {
  if (!isRecord(value)) return isString(value);
  if (!('group' in value)) return isString(value.address) && isString(value.name ?? '');
  return isString(value.group) && Array.isArray(value.members) && value.members.every(isAddress);
}

const ADDRESSES: Rule = [
  'an address, as a string or { name, address }, or a list of them',
  (value) =>
    (isRecord(value) && isString(value.raw ?? value.text)) || [value].flat().every(isAddress)
];
const IDS: Rule = ['a message id or a list of them', (value) => [value].flat().every(isString)];

const DRAFT_RULES: Record<keyof Draft, Rule> = {
  from: ADDRESSES,
  to: ADDRESSES,
  cc: ADDRESSES,
  bcc: ADDRESSES,
  replyTo: ADDRESSES,
  subject: ['a string', (value) => isString(isRecord(value) ? (value.raw ?? value.text) : value)],
  date: [
    'a Date or { date, offsetMinutes }',
    (value) => isString(value) || isRecord(value) || hasMethods(value, 'getTime')
  ],
  messageId: STRING,
  inReplyTo: IDS,
  references: IDS,
  headers: [
    'an object of names and values, or a list of [name, value] pairs',
    (value) =>
      Array.isArray(value)
        ? value.every((pair) => Array.isArray(pair) && isString(pair[0]))
        : isRecord(value)
  ],
  text: STRING,
  html: STRING,
  attachments: [
    'a list of { filename, content }',
    (value) => Array.isArray(value) && value.every(isRecord)
  ],
  policy: POLICY
};

/** The names in other mail libraries that no likeness of spelling would lead from. */
const OTHER_NAMES = new Map([
  ['body', 'text'],
  ['content', 'text'],
  ['files', 'attachments'],
  ['id', 'messageId'],
  ['recipients', 'to'],
  ['title', 'subject']
]);

/** How many letters must be added, dropped or changed to get from one word to the other. */
function distanceBetween(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, length) => length);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++)
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + Number(a[i] !== b[j])));
    above = row;
  }
  return above[b.length];
}

function nearestName(given: string, known: readonly string[]): string {
  const word = given.slice(0, 40).toLowerCase();
  const score = (name: string): number => {
    const other = name.toLowerCase();
    const share = distanceBetween(word, other) / Math.max(word.length, other.length);
    return word.includes(other) || other.includes(word) ? share / 2 : share;
  };
  return (
    OTHER_NAMES.get(word) ?? known.reduce((best, name) => (score(name) < score(best) ? name : best))
  );
}

function checkAttachment(
  { filename, content, contentType, cid }: AttachmentInput,
  where: string
): void {
  if (!isString(content) && !isBytesInput(content) && !hasMethods(content, 'walk'))
    throw wrongArgument(where, 'bytes, a string or a Message as an attachment’s content', content);
  // The name is needed where the type must be found from it.
  if (!contentType && !hasMethods(content, 'walk'))
    checkString(filename, where, 'a string as an attachment’s filename');
  for (const [name, value] of Object.entries({ filename, contentType, cid }))
    checkString(value ?? '', where, `a string as an attachment’s ${name}`);
}

/** Gives the options that have a value. An unknown one is refused, since mail sent without it cannot be called back. */
export function checkedDraft<Given extends Partial<Draft>>(
  draft: Given,
  where: string,
  moreRules: Readonly<Record<string, Rule>> = {}
): Given {
  if (!isRecord(draft) || hasMethods(draft, 'walk'))
    throw wrongArgument(where, 'an object such as { from, to, subject, text }', draft);
  const rules = new Map(Object.entries({ ...DRAFT_RULES, ...moreRules }));
  const unknown = Object.keys(draft).find((name) => !rules.has(name));
  if (unknown !== undefined)
    throw new TypeError(
      `${where} has no option ${cite(unknown)}. The nearest is “${nearestName(unknown, [...rules.keys()])}”; further headers go in “headers”.`
    );

  const checked: Partial<Draft> = {};
  for (const [name, rule] of rules) {
    const value: unknown = Reflect.get(draft, name);
    if (value === undefined || value === null) continue;
    checkValue(value, `The option “${name}” of ${where}`, rule);
    Reflect.set(checked, name, value);
  }
  for (const file of checked.attachments ?? []) checkAttachment(file, where);
  return checked as Given;
}
