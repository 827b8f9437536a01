import { wrongArgument } from '../basics/arguments.js';
import { isAsciiText } from '../basics/bytes.js';
import { cite } from '../basics/defects.js';
import { HeaderParseError } from '../basics/errors.js';
import { MAX_LINE_BYTES } from '../basics/lines.js';
import { readOptions } from '../basics/options.js';
import { outputCharsetOf, type Charset, type CharsetInput } from '../codecs/charsets/registry.js';
import { DOT_ATOM, isUsableAddress } from './addr-spec.js';
import {
  mailboxesIn,
  phraseText,
  readAddressList,
  type AddressList,
  type Group,
  type Mailbox
} from './address.js';
import { MAX_ENCODED_WORD, decodeLine, decodeWords, encodeWords } from './encoded-words.js';
import {
  UNLIMITED,
  UNPRINTABLE,
  byteLength,
  encodedWordRooms,
  isWritable,
  splitAtBlanks,
  type WireOptions
} from './folding.js';
import { quote, rawOf, tokenize, trimBlanks, type Token } from './tokens.js';

/** A mailbox as text or as an object, or a group of them. */
export type AddressInput =
  | string
  | { readonly name?: string | undefined; readonly address: string }
  | {
      readonly group: Group['group'];
      readonly members: readonly (string | (Partial<Mailbox> & { address: string }))[];
    };

const isText = (input: unknown): input is string => typeof input === 'string';
const fieldsOf = (input: unknown): Partial<Record<string, unknown>> =>
  typeof input === 'object' && input !== null ? input : {};

function isMailboxInput(input: unknown): boolean {
  const { name, address } = fieldsOf(input);
  return isText(input) || (isText(name ?? '') && isText(address));
}

export function isAddressInput(input: unknown): input is AddressInput {
  const { group, members } = fieldsOf(input);
  if (group === undefined) return isMailboxInput(input);
  return isText(group) && Array.isArray(members) && members.every(isMailboxInput);
}

/** `charset` is that of the encoded words; UTF-8 by default. */
interface NameOptions extends WireOptions {
  readonly charset?: Charset | undefined;
}

const isAtom = (word: string): boolean => DOT_ATOM.test(word) && !word.includes('.');

function quoteIfNeeded(name: string): string {
  return name.split(' ').every(isAtom) ? name : `"${quote(name)}"`;
}

/** Ends each encoded word at a space of the text where it can, so that no reader can split a word of the name. */
function encodeRun(text: string, room: number, firstRoom: number, charset?: Charset): string {
  const encoded: string[] = [];
  const encode = (piece: string): string[] =>
    encodeWords(piece, { charset, room, firstRoom: encoded.length === 0 ? firstRoom : room });
  let piece = '';
  for (const word of text.split(/(?<= )/)) {
    if (piece !== '' && encode(piece + word).length > 1) {
      for (const each of encode(piece)) encoded.push(each);
      piece = '';
    }
    piece += word;
  }
  return [...encoded, ...encode(piece)].join(' ');
}

function encodePhrase(name: string, options: NameOptions): string {
  const fitsLine = (word: string): boolean => byteLength(word) + options.indent < MAX_LINE_BYTES;
  const isPlain = (text: string): boolean => isWritable(text, options.utf8) && !text.includes('=?');
  const plain = quoteIfNeeded(name);
  if (isPlain(name) && splitAtBlanks(plain).every(fitsLine)) return plain;

  // Some readers put a space between the encoded words of a name, so a name is cut as seldom as possible.
  const { room, firstRoom } = encodedWordRooms(options);
  const { charset } = options;
  const whole = encodeWords(name, { charset, room, firstRoom });
  const words = name.split(' ');
  if (whole.length === 1 || words.includes('')) return whole.join(' ');
  const isBare = words.map((word) => isAtom(word) && isPlain(word) && fitsLine(word));
  const pieces: string[] = [];
  for (let start = 0, end = 1; start < words.length; start = end++) {
    while (!isBare[start] && end < words.length && !isBare[end]) end++;
    const run = words.slice(start, end).join(' ');
    pieces.push(
      isBare[start] ? run : encodeRun(run, room, start === 0 ? firstRoom : room, charset)
    );
  }
  return pieces.join(' ');
}

function checkedAddress(address: string): string {
  const spec = trimBlanks(address);
  const at = spec.lastIndexOf('@');
  const [local, domain] = at < 0 ? [spec, ''] : [spec.slice(0, at), spec.slice(at + 1)];
  const isDomainSafe = tokenize(domain).every(({ type, raw }) =>
    type === 'quoted'
      ? !raw.includes('=?')
      : (type === 'atom' || type === 'literal') && !/["(]|=\?/.test(raw)
  );
  if (UNPRINTABLE.test(spec) || !isDomainSafe)
    throw new HeaderParseError(`${cite(address)} is not an email address.`);
  const tokens = tokenize(local);
  const isLocalSafe =
    local === '' ||
    (DOT_ATOM.test(local) && !local.includes('=?')) ||
    (tokens.length === 1 && tokens[0].type === 'quoted');
  return (isLocalSafe ? local : `"${quote(local)}"`) + spec.slice(local.length);
}

export function writeAddress(input: AddressInput, options: NameOptions = UNLIMITED): string {
  if (typeof input === 'string') return trimBlanks(input);
  if ('group' in input) {
    const name = encodePhrase(input.group, options);
    const members = input.members.map((member) => ` ${writeAddress(member, options)}`);
    return `${name}${name.endsWith('?=') ? ' ' : ''}:${members.join(',')};`;
  }
  const address = checkedAddress(input.address);
  if (input.name) return `${encodePhrase(input.name, options)} <${address}>`;
  return address.includes('@') ? address : `<${address}>`;
}

/** Throws for an address that no server can deliver to, such as `ash@@example.org`. `where` names the field. */
export function checkAddresses(input: AddressInput | readonly AddressInput[], where: string): void {
  for (const entry of [input].flat()) {
    if (!isAddressInput(entry))
      throw wrongArgument(
        where,
        'addresses as strings, { name, address } or { group, members }',
        entry
      );
    if (typeof entry !== 'string' && 'group' in entry) {
      checkAddresses(entry.members, where);
      continue;
    }
    for (const { name, address } of typeof entry === 'string' ? mailboxesIn(entry) : [entry]) {
      if (!isUsableAddress(trimBlanks(address)) || hasMalformedDomain(trimBlanks(address)))
        throw new HeaderParseError(
          `${where}: ${cite(address || (name ?? ''))} is not an email address.`
        );
    }
  }
}

function hasMalformedDomain(address: string): boolean {
  const domain = address.slice(address.lastIndexOf('@') + 1).replace(/\.$/, '');
  return address.includes('@') && !DOT_ATOM.test(domain) && !/^\[[^[\]]+\]$/.test(domain);
}

/** Writes a mailbox or a group for a header, quoting or encoding its name as needed. */
export function formatAddress(
  input: Exclude<AddressInput, string>,
  options?: { utf8?: boolean; charset?: CharsetInput }
): string {
  if (isText(input) || !isAddressInput(input))
    throw wrongArgument('formatAddress', '{ name, address } or { group, members }', input);
  const settings = readOptions(options, 'formatAddress', {}, arguments.length);
  const charset = settings.charset ? outputCharsetOf(settings.charset, 'formatAddress') : undefined;
  const texts = ('group' in input ? [input.group, ...input.members] : [input]).map((entry) =>
    typeof entry === 'string' ? entry : (entry.name ?? '')
  );
  if (texts.some((text) => /[\r\n]/.test(text)))
    throw new HeaderParseError('A name or an address cannot hold a line break.');
  return writeAddress(input, { ...UNLIMITED, utf8: settings.utf8 ?? false, charset });
}

interface Respelling {
  phrase(tokens: readonly Token[], isFirst: boolean): string;
  /** `local` is the token before the "@", where this one is a domain. */
  other(token: Token, local: Token | undefined): string;
}

/** Respells names and single tokens, and keeps the rest, comments included, as it was written. */
function respell({ tokens, phrases }: AddressList, respelling: Respelling): string[] {
  const segments = [''];
  for (let at = 0, next = 0; at < tokens.length;) {
    const phrase = phrases.at(next);
    let text: string;
    if (phrase?.start === at) {
      text = respelling.phrase(tokens.slice(at, phrase.end), at === 0);
      // RFC 2047 §5(3): an encoded word must not touch a special character.
      if (
        text.endsWith('?=') &&
        tokens.at(phrase.end)?.type !== 'blank' &&
        phrase.end < tokens.length
      )
        text += ' ';
      if (text.startsWith('=?') && at > 0 && tokens[at - 1].type !== 'blank') text = ` ${text}`;
      at = phrase.end;
      next++;
    } else {
      text = respelling.other(
        tokens[at],
        at > 1 && tokens[at - 1].type === '@' ? tokens[at - 2] : undefined
      );
      if (tokens[at++].type === ',') {
        segments[segments.length - 1] += text;
        segments.push('');
        continue;
      }
    }
    segments[segments.length - 1] += text;
  }
  return segments;
}

const asComment = (text: string): string => `(${text.replace(/[()\\]/g, '\\$&')})`;

/** The list with its names decoded, and quoted where they would otherwise read differently. */
export function addressListText(list: AddressList): string {
  return respell(list, {
    phrase: (tokens) =>
      rawOf(tokens).includes('=?') ? quoteIfNeeded(phraseText(tokens)) : rawOf(tokens),
    other: ({ type, raw, value }) =>
      type === 'comment' && raw.includes('=?') ? asComment(decodeLine(value)) : raw
  }).join('');
}

export function encodeComment(text: string, options: WireOptions): string {
  const room = encodedWordRooms(options).room - 3;
  return `(${encodeWords(decodeWords(text), { room }).join(' ')})`;
}

export function asciiDomain(domain: string): string {
  const url = `http://${domain}`;
  return DOT_ATOM.test(domain) && !/[/?#%]/.test(domain) && URL.canParse(url)
    ? new URL(url).hostname
    : domain;
}

export function encodeAddressList(raw: string, options: WireOptions): string[] {
  const needsRespelling = (text: string, indent: number): boolean =>
    !isWritable(text, options.utf8) ||
    splitAtBlanks(text).some((word, index) => {
      const length = byteLength(word) + (index === 0 ? indent : 0);
      return word.includes('=?')
        ? options.utf8 || length > Math.min(options.width, MAX_ENCODED_WORD + 1)
        : length + options.indent >= MAX_LINE_BYTES;
    });

  const segments = respell(readAddressList(raw), {
    phrase(tokens, isFirst) {
      const indent = isFirst ? options.indent : 1;
      return needsRespelling(rawOf(tokens), indent)
        ? encodePhrase(phraseText(tokens), { ...options, indent })
        : rawOf(tokens);
    },
    other({ type, raw: text, value }, local) {
      if (type === 'blank') return text.length > options.width / 2 ? ' ' : text;
      if (type === 'comment' && needsRespelling(text, 0)) return encodeComment(value, options);
      // Punycode helps only where it makes the whole address ASCII.
      return local && isAsciiText(local.raw) && !options.utf8 && !isAsciiText(text)
        ? asciiDomain(text)
        : text;
    }
  });
  return segments
    .filter((segment) => trimBlanks(segment) !== '')
    .map((segment, index) => (index === 0 || /^[ \t]/.test(segment) ? segment : ` ${segment}`));
}
