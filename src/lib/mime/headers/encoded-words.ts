import { checkString } from '../basics/arguments.js';
import {
  EQUALS,
  SPACE,
  concatBytes,
  hexPair,
  hexValue,
  isAsciiText,
  plainBytes,
  textBytes,
  utf8Bytes,
  type Bytes
} from '../basics/bytes.js';
import { cite, ignoreDefects, type Report } from '../basics/defects.js';
import { CharsetError } from '../basics/errors.js';
import { SEXTETS, decodeBase64 } from '../codecs/base64.js';
import { base64Length, base64Text } from '../codecs/base64-writer.js';
import { decodeText } from '../codecs/charsets/choose.js';
import { isWide } from '../codecs/charsets/decode.js';
import { encodeCharset } from '../codecs/charsets/encode.js';
import { charsetName } from '../codecs/charsets/labels.js';
import { charsetOf, type Charset } from '../codecs/charsets/registry.js';

/**
 * Blanks, question marks and an empty charset are illegal in an encoded word, but real mailers write them.
 * A word that lacks its end does not swallow the next one.
 */
export const ENCODED_WORD =
  /=\?([^?\s]{0,64})\?([bqBQ])\?([^?]*(?:\?(?!=|[^?\s]{0,64}\?[bqBQ]\?)[^?]*){0,8})\?=/;
const EVERY_ENCODED_WORD = new RegExp(ENCODED_WORD, 'g');

/** RFC 2047 §2. */
export const MAX_ENCODED_WORD = 75;
const UNDERSCORE = 0x5f;

/** A stretch of a header value: plain text, or the bytes of neighbouring encoded words of one charset. */
export type HeaderChunk<Data extends Uint8Array = Uint8Array> =
  | { readonly text: string }
  | {
      readonly bytes: Data;
      readonly charset: string;
      readonly language?: string | undefined;
    };

function decodeQ(payload: Uint8Array): Uint8Array {
  const output = new Uint8Array(payload.length);
  let written = 0;
  for (let at = 0; at < payload.length; at++) {
    const escaped =
      payload[at] === EQUALS ? (hexValue(payload[at + 1]) << 4) | hexValue(payload[at + 2]) : -1;
    if (escaped >= 0) at += 2;
    output[written++] = escaped >= 0 ? escaped : payload[at] === UNDERSCORE ? SPACE : payload[at];
  }
  return output.subarray(0, written);
}

/** Neighbouring words of one charset, with the payloads of each stretch that has one encoding. */
interface Run {
  readonly label: string;
  readonly stretches: { readonly isBase64: boolean; readonly payloads: string[] }[];
}

/** Raw 8-bit text in a word is text by now, so it goes back into the charset of the escapes round it. */
function payloadBytes(payload: string, label: string): Uint8Array {
  if (isAsciiText(payload)) return textBytes(payload);
  try {
    return encodeCharset(payload, label);
  } catch (error) {
    if (error instanceof CharsetError) return utf8Bytes(payload);
    throw error;
  }
}

/** Whether a word stops inside a base64 group. One that only lacks its padding has no bits left over. */
function isCut(payload: string): boolean {
  const spareBits = [0, 0, 0b1111, 0b11][payload.length % 4];
  const last = SEXTETS[payload.charCodeAt(payload.length - 1) & 0xff];
  return last >= 0 && (payload.length % 4 === 1 || (last & spareBits) !== 0);
}

const completesGroup = (payload: string): boolean =>
  payload.length % 4 !== 0 && payload.endsWith('=');

/** Left in, a character outside ASCII would count towards a group, or pass for the letter in its low byte. */
function withoutJunk(payload: string, report: Report): string {
  if (!/[^A-Za-z\d+/=]/.test(payload)) return payload;
  if (/[^A-Za-z\d+/= \t]/.test(payload))
    report(
      'InvalidBase64CharactersDefect',
      'The base64 data holds characters outside its alphabet.'
    );
  return payload.replace(/[^A-Za-z\d+/=]/g, '');
}

/** Writers cut characters, escapes and even base64 groups in two, so a run of words is decoded as one. */
function decodeRun({ label, stretches }: Run, report: Report): HeaderChunk {
  const [charset, ...language] = label.split('*');
  const decoded = stretches.flatMap(({ isBase64, payloads }) => {
    if (!isBase64) return decodeQ(payloadBytes(payloads.join(''), charset));
    const isOneText = payloads.some((payload) => isCut(payload) || completesGroup(payload));
    return (isOneText ? [payloads.join('')] : payloads).map((payload) =>
      decodeBase64(textBytes(payload), report)
    );
  });
  return {
    bytes: decoded.length === 1 ? decoded[0] : concatBytes(decoded),
    charset,
    language: language.at(0)
  };
}

/** Words in UTF-16 have a byte order mark each, and one in UTF-7 may end while it is shifted. */
function canJoin(label: string, nextLabel: string): boolean {
  const name = charsetName(label);
  if (name === undefined || label.includes('*') || nextLabel.includes('*'))
    return label === nextLabel;
  return name === charsetName(nextLabel) && !isWide(name) && name !== 'utf-7';
}

/** Splits a header value into plain text and decoded bytes, each with its charset. */
export function decodeHeader(value: string): HeaderChunk<Bytes>[] {
  checkString(value, 'decodeHeader');
  return splitHeader(value.replace(/[\r\n]/g, ''), ignoreDefects).map((chunk) =>
    'text' in chunk ? chunk : { ...chunk, bytes: plainBytes(chunk.bytes) }
  );
}

function splitHeader(value: string, report: Report): HeaderChunk[] {
  const pieces: (Run | string)[] = [];
  let at = 0;
  for (const match of value.matchAll(EVERY_ENCODED_WORD)) {
    const gap = value.slice(at, match.index);
    // RFC 2047 §6.2: blanks between two encoded words are not part of the text.
    if (gap !== '' && (at === 0 || /[^ \t]/.test(gap))) pieces.push(gap);
    const label = match[1].toLowerCase();
    const isBase64 = match[2].toLowerCase() === 'b';
    const payload = isBase64 ? withoutJunk(match[3], report) : match[3];
    let run = pieces.at(-1);
    if (typeof run !== 'object' || !canJoin(run.label, label))
      pieces.push((run = { label, stretches: [] }));
    const stretch = run.stretches.at(-1);
    if (stretch?.isBase64 === isBase64) stretch.payloads.push(payload);
    else run.stretches.push({ isBase64, payloads: [payload] });
    at = match.index + match[0].length;
  }
  if (at < value.length) pieces.push(value.slice(at));
  return pieces.map((piece) =>
    typeof piece === 'string' ? { text: piece } : decodeRun(piece, report)
  );
}

/** Decodes bytes that name their own charset, as encoded words and RFC 2231 parameters do. */
export function decodeLabelled(bytes: Uint8Array, label: string, report: Report): string {
  const { text, charset, basis } = decodeText(bytes, { label });
  if (label !== '' && charsetName(label) === undefined) {
    report(
      'UndecodableBytesDefect',
      `The charset ${cite(label)} is not known; the text is read as ${charset}.`,
      'RFC 2047 §6.2'
    );
  } else if (basis !== 'label' && label !== '') {
    report(
      'UndecodableBytesDefect',
      `Text labelled ${cite(label)} is not in that charset; it is read as ${charset}.`,
      'RFC 2047 §3'
    );
  } else if (text.includes('\ufffd') && utf8Bytes(text).length !== bytes.length) {
    report(
      'UndecodableBytesDefect',
      `Some encoded bytes are not characters of ${charset}.`,
      'RFC 2047 §6.3'
    );
  }
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

export function decodeWords(value: string, report: Report = ignoreDefects): string {
  if (!value.includes('=?')) return value;
  return splitHeader(value, report)
    .map((chunk) =>
      'text' in chunk ? chunk.text : decodeLabelled(chunk.bytes, chunk.charset, report)
    )
    .join('');
}

/** A value is one line, so that it can be set again. A line break that was encoded parts words, as a fold does. */
export function asOneLine(text: string): string {
  return /[\r\n]/.test(text)
    ? text
        .split(/[\r\n]+/)
        .filter(Boolean)
        .join(' ')
    : text;
}

/** The text that a getter gives. */
export function decodeLine(value: string, report: Report = ignoreDefects): string {
  return value.includes('=?') ? asOneLine(decodeWords(value, report)) : value;
}

/** RFC 2047 §5(3) allows only these in a name; using the same set everywhere is always safe. */
const Q_SPELLING = /* @__PURE__ */ Array.from({ length: 256 }, (_, byte): string => {
  const character = String.fromCharCode(byte);
  if (/[A-Za-z0-9!*+/-]/.test(character)) return character;
  return byte === SPACE ? '_' : `=${hexPair(byte)}`;
});

const qLength = (bytes: Uint8Array): number =>
  bytes.reduce((total, byte) => total + Q_SPELLING[byte].length, 0);
const qText = (bytes: Uint8Array): string => Array.from(bytes, (byte) => Q_SPELLING[byte]).join('');

export interface WordOptions {
  readonly charset?: Charset | undefined;
  /** The longest word. */
  readonly room?: number;
  /** The longest first word, where it shares a line with the header's name. */
  readonly firstRoom?: number;
}

/** Encoded words that each hold whole characters (RFC 2047 §5). */
export function encodeWords(text: string, options: WordOptions = {}): string[] {
  const { charset = charsetOf('utf-8'), room = MAX_ENCODED_WORD, firstRoom = room } = options;
  const whole = charset.encode(text);
  const usesQ =
    charset.headerEncoding === 'shortest'
      ? qLength(whole) <= base64Length(whole.length)
      : charset.headerEncoding === 'quoted-printable';
  const opening = `=?${charset.name}?${usesQ ? 'q' : 'b'}?`;
  const lengthOf = (piece: string): number => {
    const bytes = charset.encode(piece);
    return opening.length + 2 + (usesQ ? qLength(bytes) : base64Length(bytes.length));
  };

  const characters = Array.from(text);
  const words: string[] = [];
  for (let start = 0; start < characters.length;) {
    const limit = Math.min(MAX_ENCODED_WORD, start === 0 ? firstRoom : room);
    let fitting = 1;
    for (let tooMany = Math.min(limit, characters.length - start) + 1; tooMany - fitting > 1;) {
      const middle = (fitting + tooMany) >> 1;
      if (lengthOf(characters.slice(start, start + middle).join('')) <= limit) fitting = middle;
      else tooMany = middle;
    }
    const bytes = charset.encode(characters.slice(start, (start += fitting)).join(''));
    words.push(`${opening}${usesQ ? qText(bytes) : base64Text(bytes)}?=`);
  }
  return words;
}
