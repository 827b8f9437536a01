import { checkOptions, checkString, isBytesInput, wrongArgument } from '../../basics/arguments.js';
import { plainBytes, toBytes, type Bytes } from '../../basics/bytes.js';
import { isAsciiEncoding, type AsciiEncoding } from '../transfer.js';
import { decodeCharset, isMultiByte, isShifting, isWide } from './decode.js';
import { encodeCharset, requireCharset } from './encode.js';
import { addAlias, charsetName } from './labels.js';

/** How text in a charset is written in mail. */
export interface CharsetEncodings {
  /** For encoded words; "shortest" picks base64 or quoted-printable for each text. */
  readonly headerEncoding: AsciiEncoding | 'shortest';
  /** For bodies; undefined where the bytes are 7-bit already. */
  readonly bodyEncoding: AsciiEncoding | undefined;
  /** The charset that text is written in when this one is asked for; absent where that is this one. */
  readonly outputCharset?: string | undefined;
}

/** A charset under its preferred name, with its codec. */
export interface Charset extends CharsetEncodings {
  readonly name: string;
  /** Throws a `CharsetError` for a character that does not fit. */
  encode(text: string): Bytes;
  decode(bytes: Uint8Array): string;
}

/** A label, or a charset from `lookupCharset`. */
export type CharsetInput = string | Charset;

const chosenEncodings = new Map<string, Partial<CharsetEncodings>>();

function usualEncodings(name: string): CharsetEncodings {
  if (name === 'us-ascii') return { headerEncoding: 'quoted-printable', bodyEncoding: undefined };
  if (isShifting(name)) return { headerEncoding: 'base64', bodyEncoding: undefined };
  if (isMultiByte(name) || isWide(name) || name.startsWith('koi8')) {
    return { headerEncoding: 'base64', bodyEncoding: 'base64' };
  }
  const isLatin = /^(?:iso-8859-(?:[1-49]|1[03-6])|windows-125[0247])$/.test(name);
  return isLatin
    ? { headerEncoding: 'quoted-printable', bodyEncoding: 'quoted-printable' }
    : { headerEncoding: 'shortest', bodyEncoding: 'base64' };
}

/** The label that a caller means; `where` names the function for the error. */
export function charsetLabel(charset: unknown, where: string): string {
  if (typeof charset === 'string') return charset;
  const { name, encode } = (charset ?? {}) as Partial<Charset>;
  if (typeof name === 'string' && typeof encode === 'function') return name;
  throw wrongArgument(where, 'a charset as a label such as "utf-8", or a Charset', charset);
}

/** A `Charset` that is given keeps its own encodings. */
export function charsetOf(charset: CharsetInput, where = '“charset”'): Charset {
  const name = requireCharset(charsetLabel(charset, where));
  if (typeof charset !== 'string') return charset;
  return {
    name,
    ...usualEncodings(name),
    ...chosenEncodings.get(name),
    encode(text) {
      checkString(text, 'Charset.encode');
      return plainBytes(encodeCharset(text, name));
    },
    decode: (bytes) => decodeCharset(checkedBytes(bytes, 'Charset.decode'), name)
  };
}

/** The charset to write text in when `charset` is asked for. */
export function outputCharsetOf(charset: CharsetInput, where?: string): Charset {
  const asked = charsetOf(charset, where);
  return asked.outputCharset === undefined ? asked : charsetOf(asked.outputCharset);
}

export function checkedBytes(bytes: unknown, where: string): Uint8Array {
  if (!isBytesInput(bytes)) throw wrongArgument(where, 'bytes as a Uint8Array', bytes);
  return toBytes(bytes);
}

/** Finds a charset by any of its labels. */
export function lookupCharset(label: CharsetInput): Charset | undefined {
  const name = charsetName(charsetLabel(label, 'lookupCharset'));
  return name === undefined ? undefined : charsetOf(name);
}

/** Makes `alias` a label for a known charset, for the whole program. */
export function addCharsetAlias(alias: string, label: CharsetInput): void {
  if (typeof alias !== 'string' || !/[a-z\d]/i.test(alias))
    throw wrongArgument('addCharsetAlias', 'an alias as a string with a letter or a digit', alias);
  addAlias(alias, requireCharset(charsetLabel(label, 'addCharsetAlias')));
}

/** Changes how a known charset is written in headers and bodies, for the whole program. */
export function addCharset(label: CharsetInput, encodings: Partial<CharsetEncodings>): void {
  const name = requireCharset(charsetLabel(label, 'addCharset'));
  checkOptions(encodings, 'addCharset');
  const { headerEncoding = usualEncodings(name).headerEncoding, ...others } = { ...encodings };
  const { bodyEncoding, outputCharset } = others;
  if (!isAsciiEncoding(headerEncoding) && (headerEncoding as string) !== 'shortest') {
    const wanted = 'a headerEncoding of "base64", "quoted-printable" or "shortest"';
    throw wrongArgument('addCharset', wanted, headerEncoding);
  }
  if (bodyEncoding && !isAsciiEncoding(bodyEncoding)) {
    const wanted = 'a bodyEncoding of "base64", "quoted-printable" or undefined';
    throw wrongArgument('addCharset', wanted, bodyEncoding);
  }
  chosenEncodings.set(name, {
    headerEncoding,
    ...('bodyEncoding' in others && { bodyEncoding }),
    ...(outputCharset && { outputCharset: charsetOf(outputCharset, 'addCharset').name })
  });
}
