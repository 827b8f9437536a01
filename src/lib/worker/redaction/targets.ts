import { encodeHTML } from 'entities';
import { headerGrammars, type Mailbox, type Message } from '../../index.js';
import { hexPair, utf8Bytes } from '../../mime/basics/bytes.js';
import { ADDRESS_HEADERS } from '../../mime/headers/names.js';
import { unfold } from '../../mime/tree/field.js';
import { ignoreDefects } from '../../mime/basics/defects.js';
import { escapePattern } from '../recipes/recipe.js';

/** Something to hide. A name is replaced only as a whole word, so that "Al" leaves "Also" alone. */
export interface Target {
  readonly kind: 'name' | 'address' | 'text';
  readonly text: string;
  readonly standIn: string;
}

const MOST_PEOPLE = 300;
/** Not the pieces of a name such as "example.com", whose "com" is in every link. */
const WORD_OF_NAME = /(?<![\p{L}\p{M}.])[\p{L}\p{M}]{3,}(?!\.?[\p{L}\p{M}])/gu;
const PEOPLE_HEADERS = [...ADDRESS_HEADERS, 'return-path', 'delivered-to', 'x-original-to'];

const SENDER_HEADERS = ['from', 'sender', 'reply-to', 'return-path'];

/** The people in the headers of a message and of those attached to it. A person's address, name and its words share a number. */
export function suggestTargets(
  message: Message,
  firstNumber: number,
  headerNames: readonly string[] = PEOPLE_HEADERS
): Target[] {
  const numbers = new Map<string, number>();
  const targets = new Map<string, Target>();
  const offer = (kind: Target['kind'], text: string, standIn: string): void => {
    if (text.length > 1 && !targets.has(text.toLowerCase()))
      targets.set(text.toLowerCase(), { kind, text, standIn });
  };
  for (const part of message.walk()) {
    const headers = headerNames.flatMap((name) => (part.has(name) ? mailboxesIn(part, name) : []));
    for (const { name, address } of headers) {
      const key = (address || name).toLowerCase();
      const number = numbers.get(key) ?? numbers.size + firstNumber;
      if (number >= firstNumber + MOST_PEOPLE || address.endsWith('@redacted.invalid')) continue;
      numbers.set(key, number);
      if (address.includes('@')) offer('address', address, `person${number}@redacted.invalid`);
      if (name.includes('@')) continue;
      for (const text of [name, ...(name.match(WORD_OF_NAME) ?? [])])
        offer('name', text, `Person${number}`);
    }
  }
  return [...targets.values()];
}

/** Of `targets`, the texts that stand only for senders. A forger often sends in the recipient's own name. */
export function sendersAmong(targets: readonly Target[], message: Message): string[] {
  const others = PEOPLE_HEADERS.filter((name) => !SENDER_HEADERS.includes(name));
  const recipients = new Set(
    suggestTargets(message, 1, others).map(({ text }) => text.toLowerCase())
  );
  return targets.map(({ text }) => text).filter((text) => !recipients.has(text.toLowerCase()));
}

function mailboxesIn(part: Message, name: string): Mailbox[] {
  return part
    .fields()
    .filter((field) => field.name.toLowerCase() === name)
    .flatMap(({ raw }) => headerGrammars.addresses.read(unfold(raw), ignoreDefects).mailboxes);
}

/** A character as itself, decomposed, as an HTML reference, or escaped as in a URL. */
function spellingsOf(character: string): string {
  const spellings = [character.toLowerCase(), character.toUpperCase()].flatMap((form) => {
    if (Array.from(form).length > 1) return [];
    const code = form.codePointAt(0) ?? 0;
    const inUrl = Array.from(utf8Bytes(form), (byte) => `%${hexPair(byte)}`).join('');
    const literals = [form.normalize('NFD'), encodeHTML(form), inUrl].map(escapePattern);
    return [...literals, `&#0*${code};`, `&#x0*${code.toString(16)};`];
  });
  // The pattern ignores case, and two spellings that match the same text would make it backtrack.
  const distinct = new Map(
    [escapePattern(character), ...spellings].map((each) => [each.toLowerCase(), each])
  );
  return `(?:${[...distinct.values()].join('|')})`;
}

/** Between two words there may be a line break with quote marks, or a space as HTML and URLs write it. */
const GAP = String.raw`(?:[\s+]|&nbsp;|&#160;|%20)(?:[\s>]|&nbsp;){0,40}`;
/** Only these scripts put spaces between words. */
const LETTER = String.raw`[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}]`;

export function patternOf(text: string): string {
  const words = text.normalize('NFC').trim().split(/\s+/);
  return words.map((word) => Array.from(word, spellingsOf).join('')).join(GAP);
}

/** Replaces all targets in one pass, the longest first, so that no stand-in is replaced in its turn. */
export function replacerOf(targets: readonly Target[]): (text: string) => string {
  const sorted = targets.toSorted((a, b) => b.text.length - a.text.length);
  if (sorted.length === 0) return (text) => text;
  const groups = sorted.map(({ kind, text }) =>
    kind === 'name' ? `(?<!${LETTER})(${patternOf(text)})(?!${LETTER})` : `(${patternOf(text)})`
  );
  const pattern = new RegExp(groups.join('|'), 'giu');
  return (text) =>
    text.replace(
      pattern,
      (_, ...found: unknown[]) => sorted[found.findIndex((group) => group !== undefined)].standIn
    );
}
