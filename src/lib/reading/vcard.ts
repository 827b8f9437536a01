import { textBytes, utf8TextIfValid } from '../mime/basics/bytes.js';
import { decodeBase64 } from '../mime/codecs/base64.js';
import { decodeCharset } from '../mime/codecs/charsets/decode.js';
import { charsetName } from '../mime/codecs/charsets/labels.js';
import { typeOfContent } from '../mime/content/file-types.js';
import { bytesOfValue, readCardLines, type CardLine } from './vcard-lines.js';

export interface ContactFact {
  readonly name: string;
  /** Such as "work" or "mobile". */
  readonly label: string;
  readonly value: string;
}

export interface Contact {
  readonly name: string;
  /** The job title and the organisation. */
  readonly position: string;
  readonly facts: readonly ContactFact[];
  /** Only a picture that is in the card, and of a type that cannot run script. */
  readonly photo: { readonly content: Uint8Array; readonly type: string } | undefined;
}

export interface Contacts {
  /** The first `MAX_CARDS`. */
  readonly cards: readonly Contact[];
  readonly count: number;
}

const MAX_CARDS = 2000;
const MAX_LINES_IN_CARD = 200;
const LONGEST_VALUE = 20_000;

/** In the order in which they are shown. */
const FACTS: readonly (readonly [name: string, properties: RegExp])[] = [
  ['Nickname', /^NICKNAME$/],
  ['Email', /^EMAIL$/],
  ['Phone', /^TEL$/],
  ['Address', /^ADR$/],
  ['Web', /^(?:URL|(?:X-)?SOCIALPROFILE)$/],
  ['Chat', /^(?:IMPP|X-(?:JABBER|SKYPE|AIM|ICQ|MS-IMADDRESS))$/],
  ['Birthday', /^BDAY$/],
  ['Anniversary', /^(?:X-(?:MS-)?)?ANNIVERSARY$/],
  ['Member', /^MEMBER$/],
  ['Categories', /^CATEGORIES$/],
  ['Note', /^NOTE$/]
];

const LABELS = new Map([
  ['home', 'home'],
  ['work', 'work'],
  ['cell', 'mobile'],
  ['fax', 'fax'],
  ['pager', 'pager']
]);

/** RFC 6350 §3.4. Any other backslash is text, as in a Windows path in version 2.1. */
const unescape = (text: string): string =>
  text.replace(/\\([\\,;:nN])/g, (_, mark: string) => (/n/i.test(mark) ? '\n' : mark));

/** Version 2.1 escapes only the semicolon, though its writers escape commas too. */
const unescapeOld = (text: string): string => text.replace(/\\([,;])/g, '$1');

const joined = (pieces: readonly (string | undefined)[], between: string): string =>
  pieces.filter(Boolean).join(between);

/** RFC 6350 §4.3.1: a birthday may lack its year. */
function dayText(value: string): string {
  const found = /^(\d{4}|--)-?(\d\d)-?(\d\d)(?:T.*)?$/.exec(value);
  if (!found) return value;
  // Apple writes the year 1604 for none.
  const hasYear = found[1] !== '--' && found[1] > '1604';
  const day = new Date(
    Date.UTC(hasYear ? Number(found[1]) : 2000, Number(found[2]) - 1, Number(found[3]))
  );
  if (day.getUTCMonth() !== Number(found[2]) - 1) return value;
  const year = hasYear ? 'numeric' : undefined;
  return day.toLocaleDateString('en-GB', { day: 'numeric', month: 'long', year, timeZone: 'UTC' });
}

/** No charset is detected here: a value is too short for that, and a file may have a million. */
function decodeValue(line: CardLine, fileCharset: string): string {
  const bytes = bytesOfValue(line);
  const named = line.charset === undefined ? undefined : charsetName(line.charset);
  // Whatever converts a file to UTF-8 leaves the labels of its plain values as they were.
  if (named && (line.encoding || fileCharset !== 'utf-8')) return decodeCharset(bytes, named);
  const isLegacy = fileCharset !== 'utf-8' && fileCharset !== 'us-ascii';
  if (isLegacy && !line.encoding) return decodeCharset(bytes, fileCharset);
  return (
    utf8TextIfValid(bytes) ??
    decodeCharset(bytes, named ?? (isLegacy ? fileCharset : 'windows-1252'))
  );
}

function photoOf(line: CardLine): Contact['photo'] {
  const data = /^data:[^,]{0,100};base64\\?,/i.exec(line.value);
  if (!data && line.encoding !== 'base64') return undefined;
  const content = decodeBase64(textBytes(line.value.slice(data?.[0].length)));
  const type = typeOfContent(content) ?? '';
  return /^image\/(?:png|jpeg|gif|webp|bmp)$/.test(type) ? { content, type } : undefined;
}

function contactOf(lines: readonly CardLine[], fileCharset: string): Contact {
  const first = (name: string): CardLine | undefined => lines.find((line) => line.name === name);
  const unescaped = first('VERSION')?.value.trim() === '2.1' ? unescapeOld : unescape;

  function decoded(line: CardLine | undefined): string {
    if (!line) return '';
    const text = decodeValue(line, fileCharset);
    const shown = text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
    return shown.replace(/\r\n?/g, '\n');
  }
  const textOf = (line: CardLine | undefined): string => unescaped(decoded(line)).trim();
  const piecesOf = (line: CardLine | undefined): (string | undefined)[] =>
    Array.from(`${decoded(line)};`.matchAll(/((?:\\[^]|[^\\;])*\\?);/gy), ([, piece]) =>
      unescaped(piece).trim()
    );

  function valueOf(name: string, line: CardLine): string {
    if (name === 'Birthday' || name === 'Anniversary') return dayText(textOf(line));
    if (name !== 'Address') return textOf(line).replace(/^(?:tel|mailto):/i, '');
    const [box, flat, street, town, region, code, country] = piecesOf(line);
    return joined([box, flat, street, joined([town, region, code], ' '), country], '\n');
  }

  function labelOf({ group, types }: CardLine): string {
    const own = group && lines.find((line) => line.group === group && line.name === 'X-ABLABEL');
    // Apple marks the labels that it translates.
    if (own)
      return textOf(own).replace(/^_\$!<(.*)>!\$_$/, (_, word: string) => word.toLowerCase());
    return joined(
      [...new Set(types)].map((type) => LABELS.get(type)),
      ' '
    );
  }

  const facts = FACTS.flatMap(([name, properties]) =>
    lines
      .filter((line) => properties.test(line.name))
      .map((line) => ({ name, label: labelOf(line), value: valueOf(name, line) }))
      .filter(({ value }) => value !== '')
  );
  const [family, given, middle, prefix, suffix] = piecesOf(first('N'));
  const organisation = joined(piecesOf(first('ORG')), ', ');
  const name =
    textOf(first('FN')) || joined([prefix, given, middle, family, suffix], ' ') || organisation;
  const job = textOf(first('TITLE')) || textOf(first('ROLE'));
  return {
    name,
    position: joined([job, organisation === name ? '' : organisation], ' · '),
    facts,
    photo: lines
      .filter((line) => line.name === 'PHOTO')
      .map(photoOf)
      .find(Boolean)
  };
}

/** vCard 2.1, 3.0 and 4.0, in any charset that leaves ASCII as it is. A card that is cut short gives what it has. */
export function readContacts(content: Uint8Array, fileCharset = 'utf-8'): Contacts {
  const cards: CardLine[][] = [];
  let count = 0;
  let card: CardLine[] | undefined;
  /** Version 2.1 puts the whole card of an assistant inside, after an empty AGENT. */
  let agentDepth = 0;
  let isAgentNext = false;
  for (const line of readCardLines(content)) {
    const edge = /^\s*vcard\b/i.test(line.value) ? line.name : undefined;
    if (edge === 'BEGIN' && isAgentNext) agentDepth++;
    else if (edge === 'BEGIN') {
      agentDepth = 0;
      card = [];
      if (++count <= MAX_CARDS) cards.push(card);
    } else if (edge === 'END' && agentDepth > 0) agentDepth--;
    else if (edge === 'END') card = undefined;
    else if (card && agentDepth === 0 && card.length < MAX_LINES_IN_CARD) card.push(line);
    isAgentNext = line.name === 'AGENT' && line.value.trim() === '';
  }
  return { cards: cards.map((lines) => contactOf(lines, fileCharset)), count };
}
