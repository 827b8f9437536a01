import { cite } from '../basics/defects.js';
import { HeaderParseError } from '../basics/errors.js';
import { MAX_LINE_BYTES } from '../basics/lines.js';
import { encodeCharset } from '../codecs/charsets/encode.js';
import { charsetName } from '../codecs/charsets/labels.js';
import { UNLIMITED, byteLength, isWritable, splitAtBlanks, type WireOptions } from './folding.js';
import { hasParameters } from './names.js';
import { TOKEN, readParameters, type Parameterized } from './parameters.js';
import { percentEncode, type Parameter } from './rfc2231.js';
import { quote } from './tokens.js';
import { encodeText } from './unstructured.js';

/** A parameter's text, or its text with the charset and language to write it in (RFC 2231). */
export type ParamInput =
  | string
  | number
  | {
      readonly value: string;
      readonly charset?: string | undefined;
      readonly language?: string | undefined;
    };

/** Parameters by name; an undefined one is left out. */
export type ParamsInput = Readonly<Record<string, ParamInput | undefined>>;

/** Names and languages cannot be cut into sections, so together they must leave room on a line. */
const LONGEST_LABEL = 255;

function toParameter(name: string, input: ParamInput): Parameter {
  const param = typeof input === 'object' ? input : { value: String(input) };
  if (!TOKEN.test(name) || /['*%]/.test(name) || name.length > LONGEST_LABEL)
    throw new HeaderParseError(`${cite(name)} is not a parameter name.`);
  if (/[\r\n]/.test(param.value))
    throw new HeaderParseError(`The parameter ${cite(name)} cannot hold a line break.`);
  if (!/^[\w-]*$/.test(param.language ?? '') || (param.language ?? '').length > LONGEST_LABEL)
    throw new HeaderParseError(`${cite(param.language ?? '')} is not a language tag.`);
  if (param.charset !== undefined) encodeCharset(param.value, param.charset);
  return { ...param, name: name.toLowerCase() };
}

/** Changed parameters keep their place, and new ones go last. */
export function withParams({ value, params }: Parameterized, changes: ParamsInput): Parameterized {
  const byName = new Map<string, Parameter>(params.map((param) => [param.name, param]));
  for (const [name, input] of Object.entries(changes)) {
    if (input !== undefined) byName.set(name.toLowerCase(), toParameter(name, input));
  }
  return { value, params: [...byName.values()] };
}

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

function writeParameter(param: Parameter, { utf8, width }: WireOptions): string[] {
  const { name, value, charset, language } = param;
  const quoted = `${name}="${quote(value)}"`;
  // A boundary is never cut: few readers join its sections.
  const room = (name === 'boundary' ? MAX_LINE_BYTES : width) - ' ;'.length;
  const isPlain =
    charset === undefined &&
    !language &&
    isWritable(value, utf8) &&
    (name === 'boundary' || !value.includes('=?'));
  return isPlain && byteLength(quoted) <= room ? [quoted] : extendedSections(param, room);
}

function writeSegments({ value, params }: Parameterized, options: WireOptions): string[] {
  const head = isWritable(value, options.utf8) ? value : encodeText(value, options).join('');
  const pieces = [
    head,
    ...params.flatMap((param) => writeParameter(param, options).map((piece) => ` ${piece}`))
  ];
  return pieces.map((piece, index) => (index < pieces.length - 1 ? `${piece};` : piece));
}

/** Any other header is folded as plain text, which would hide a parameter inside an encoded word. */

const READY_FOR_ANY_WIRE: WireOptions = { utf8: false, width: 78, indent: 0 };

export function writeParameterized(name: string, header: Parameterized): string {
  const options = hasParameters(name) ? UNLIMITED : READY_FOR_ANY_WIRE;
  return writeSegments(header, options).join('');
}

export function parameterizedText({ value, params }: Parameterized): string {
  return [value, ...params.map((param) => `${param.name}="${quote(param.value)}"`)].join('; ');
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
    : writeSegments(header, options);
}
