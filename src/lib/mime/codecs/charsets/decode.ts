import { TextDecoder } from '@exodus/bytes/encoding-browser.js';
import { hasAt, utf8Text, viewOf } from '../../basics/bytes.js';
import { DOS_CODE_PAGES } from './dos-code-pages.js';
import { supersetOf } from './labels.js';
import { hzToGb2312, iso2022JpToEucJp, iso2022KrToEucKr, utf7ToUtf16 } from './seven-bit.js';

type Decode = (bytes: Uint8Array) => string;

const standardDecoders = new Map<string, { decode: Decode }>();

function decodeStandard(bytes: Uint8Array, name: string): string {
  let decoder = standardDecoders.get(name);
  if (!decoder) standardDecoders.set(name, (decoder = new TextDecoder(name)));
  return decoder.decode(bytes);
}

/** Without a byte order mark, the zero bytes of ASCII characters show the order; RFC 2781 §4.3 breaks a tie. */
function isLittleEndian(bytes: Uint8Array, unitSize: number): boolean {
  if (hasAt(bytes, 0, '\xff\xfe')) return true;
  if (hasAt(bytes, unitSize - 2, '\xfe\xff')) return false;
  let balance = 0;
  for (let at = 0; at < Math.min(bytes.length, 1024); at += unitSize) {
    balance += Number(bytes[at + unitSize - 1] === 0) - Number(bytes[at] === 0);
  }
  return balance > 0;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const source = viewOf(bytes);
  const utf16 = new Uint8Array(bytes.length + 2);
  const target = viewOf(utf16);
  let written = 0;
  for (let at = 0; at < bytes.length; at += 4, written += 2) {
    const point = at + 4 <= bytes.length ? source.getUint32(at, littleEndian) : Infinity;
    if (point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff)) {
      target.setUint16(written, 0xfffd);
    } else if (point > 0xffff) {
      target.setUint16(written, 0xd7c0 + (point >> 10));
      target.setUint16((written += 2), 0xdc00 + (point & 0x3ff));
    } else {
      target.setUint16(written, point);
    }
  }
  return decodeStandard(utf16.subarray(0, written), 'utf-16be');
}

/** On text this short, setting up the engine's decoder takes longer than the decoding. */
const SHORT_TEXT = 256;
const upperHalves = new Map<string, string>();

function upperHalfOf(name: string): string {
  let upperHalf = upperHalves.get(name);
  if (upperHalf === undefined) {
    const highBytes = Uint8Array.from({ length: 0x80 }, (_, index) => 0x80 + index);
    upperHalves.set(name, (upperHalf = decodeStandard(highBytes, supersetOf(name))));
  }
  return upperHalf;
}

function decodeCodePage(bytes: Uint8Array, upperHalf: string): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += SHORT_TEXT) {
    const units = new Array<number>(Math.min(SHORT_TEXT, bytes.length - start));
    for (let index = 0; index < units.length; index++) {
      const byte = bytes[start + index];
      units[index] = byte < 0x80 ? byte : upperHalf.charCodeAt(byte - 0x80);
    }
    text += String.fromCharCode(...units);
  }
  return text;
}

const OWN_DECODERS: Partial<Record<string, Decode>> = {
  'utf-8': utf8Text,
  'utf-7': (bytes) => decodeStandard(utf7ToUtf16(bytes), 'utf-16be'),
  'utf-16': (bytes) => decodeStandard(bytes, isLittleEndian(bytes, 2) ? 'utf-16le' : 'utf-16be'),
  'utf-32': (bytes) => decodeUtf32(bytes, isLittleEndian(bytes, 4)),
  'utf-32le': (bytes) => decodeUtf32(bytes, true),
  'utf-32be': (bytes) => decodeUtf32(bytes, false),
  'iso-2022-jp': (bytes) => decodeStandard(iso2022JpToEucJp(bytes), 'euc-jp'),
  'iso-2022-kr': (bytes) => decodeStandard(iso2022KrToEucKr(bytes), 'euc-kr'),
  'hz-gb-2312': (bytes) => decodeStandard(hzToGb2312(bytes), 'gb18030')
};

/** `name` comes from `charsetName`. Bytes that the charset lacks become U+FFFD. */
export function decodeCharset(bytes: Uint8Array, name: string): string {
  const upperHalf = DOS_CODE_PAGES[name];
  if (upperHalf) return decodeCodePage(bytes, upperHalf);
  const decode = OWN_DECODERS[name];
  if (decode) return decode(bytes);
  return bytes.length <= SHORT_TEXT && !isMultiByte(name) && !isWide(name)
    ? decodeCodePage(bytes, upperHalfOf(name))
    : decodeStandard(bytes, supersetOf(name));
}

/** Charsets whose characters take several bytes, so that bytes from another charset show up as errors. */
export function isMultiByte(name: string): boolean {
  return /^(?:shift_jis|euc-|gb|big5|ks_c)/.test(name);
}

/** Charsets in which the byte 0x0a need not be a line break. */
export function isWide(name: string): boolean {
  return name.startsWith('utf-16') || name.startsWith('utf-32');
}

/** Charsets that spell other characters with ASCII bytes. */
export function isShifting(name: string): boolean {
  return /^(?:utf-7|iso-2022|hz-)/.test(name);
}
