import { isAsciiText, utf8Bytes } from '../basics/bytes.js';
import { MAX_LINE_BYTES } from '../basics/lines.js';
import { encodeCharset } from '../codecs/charsets/encode.js';
import { charsetName } from '../codecs/charsets/labels.js';
import { UNLIMITED, byteLength, isWritable, splitAtBlanks, type WireOptions } from './folding.js';
import { hasParameters } from './names.js';
import type { SetParameter } from './parameter-input.js';
import { layOut, type Layout } from './parameter-layout.js';
import { SOURCE, TOKEN, readParameters, type Parameterized } from './parameters.js';
import { percentEncode, type Parameter } from './rfc2231.js';
import { quote } from './tokens.js';
import { encodeText } from './unstructured.js';

export { withParams, type ParamInput, type ParamsInput } from './parameter-input.js';

/** A value that was read may name a charset that is unknown, or that lacks its characters. */
function writableCharset({ value, charset = 'utf-8' }: Parameter): string {
  try {
    encodeCharset(value, charset);
    const name = charsetName(charset) ?? 'utf-8';
    // Sections are encoded one character at a time, which a charset with state does not allow.
    return /^(?:iso-2022|utf-16)/.test(name) ? 'utf-8' : name;
  } catch {
    return 'utf-8';
  }
}

function extendedSections(param: Parameter, room: number): string[] {
  const charset = writableCharset(param);
  const prefix = `${charset}'${param.language ?? ''}'`;
  const characters = Array.from(param.value, (character) =>
    percentEncode(encodeCharset(character, charset))
  );
  const whole = `${param.name}*=${prefix}${characters.join('')}`;
  if (whole.length <= room) return [whole];

  const sections = [`${param.name}*0*=${prefix}`];
  characters.forEach((character, index) => {
    if (index > 0 && sections[sections.length - 1].length + character.length > room)
      sections.push(`${param.name}*${sections.length}*=`);
    sections[sections.length - 1] += character;
  });
  return sections;
}

const fitsLines = (text: string): boolean =>
  splitAtBlanks(text).every((word) => byteLength(word) + ' ;'.length <= MAX_LINE_BYTES);

function writeParameter(
  param: SetParameter,
  { utf8, width }: WireOptions,
  bareValues: RegExp | undefined
): string[] {
  const { name, value, charset, language } = param;
  if (param.isNameOnly) return [name];
  const quoted = `${name}="${quote(value)}"`;
  // A boundary is never cut: few readers join its sections.
  const room = (name === 'boundary' ? MAX_LINE_BYTES : width) - ' ;'.length;
  const isPlain =
    charset === undefined &&
    !language &&
    isWritable(value, utf8) &&
    (name === 'boundary' || !value.includes('=?'));
  if (isPlain && bareValues?.test(value) && fitsLines(`${name}=${value}`))
    return [`${name}=${value}`];
  return isPlain && byteLength(quoted) <= room ? [quoted] : extendedSections(param, room);
}

/** Text that is no parameter has no encoded form, so it is escaped only where it cannot be written at all. */
function writeUnread(text: string, options: WireOptions): string {
  const escaped = text.replace(/[^\t -~]/gu, (character) =>
    isWritable(character, !options.isSevenBit) ? character : percentEncode(utf8Bytes(character))
  );
  return fitsLines(escaped) ? escaped : encodeText(text, options, MAX_LINE_BYTES - 2).join('');
}

function writeSegments(
  { head, entries }: Layout,
  options: WireOptions,
  bareValues?: RegExp
): string[] {
  const pieces = entries.flatMap((entry) =>
    typeof entry === 'string'
      ? writeUnread(entry, options)
      : writeParameter(entry, options, bareValues)
  );
  if (head !== undefined)
    pieces.unshift(isWritable(head, options.utf8) ? head : encodeText(head, options).join(''));
  return pieces.map(
    (piece, index) => (index > 0 ? ' ' : '') + piece + (index < pieces.length - 1 ? ';' : '')
  );
}

/** Any other header is folded as plain text, which would hide a parameter inside an encoded word. */
const READY_FOR_ANY_WIRE: WireOptions = { utf8: false, width: 78, indent: 0 };

/** Some versions of Outlook read a file's name only in this form, so it is not turned into that of RFC 2231. */
const isNameInWords = (written: string): boolean =>
  /^name="=\?[ !#-[\]-~]*\?="$/i.test(written) && !/[^ ]{85}/.test(written);

/** Lists such as Autocrypt and DKIM-Signature know no quotes. */
const TAG_VALUE = /^(?![ \t])[^;"(]+(?<![ \t,])$/;

/**
 * The parameters of Content-Type and Content-Disposition are all spelled afresh, in quotes, unless
 * `requote` is false. Any other header has a syntax of its own, so only what has changed is.
 */
export function writeParameterized(
  name: string,
  header: Parameterized,
  { requote = true }: { requote?: boolean | undefined } = {}
): string {
  const isMime = hasParameters(name);
  const layout = layOut(header, (written) =>
    isMime ? !requote || isNameInWords(written) : isAsciiText(written)
  );
  const { [SOURCE]: source = '' } = header;
  const isTagList =
    !isMime && layout.head === undefined && source.includes('=') && !source.includes('"');
  const bareValues = isTagList ? TAG_VALUE : requote ? undefined : TOKEN;
  return writeSegments(layout, isMime ? UNLIMITED : READY_FOR_ANY_WIRE, bareValues).join('');
}

export function parameterizedText(header: Parameterized): string {
  const { head, entries } = layOut(header, () => false);
  const texts = entries.map((entry) =>
    typeof entry === 'string' ? entry : `${entry.name}="${quote(entry.value)}"`
  );
  return (head === undefined ? texts : [head, ...texts]).join('; ');
}

/** Keeps the value as it is spelled if each parameter fits a line; writes them all afresh otherwise. */
export function encodeParameterized(raw: string, options: WireOptions): string[] {
  const segments = raw.split(/(?<=;)(?=[ \t]+[\w*-]+=)/);
  const fits = segments.every(
    (segment, index) => byteLength(segment) + (index === 0 ? options.indent : 0) <= options.width
  );
  if (fits && isWritable(raw, options.utf8)) return raw === '' ? [] : segments;
  const header = readParameters(raw);
  return header.params.length === 0 && isWritable(raw, options.utf8)
    ? splitAtBlanks(raw)
    : writeSegments(layOut(header, isNameInWords), options);
}
