import { checkString, hasMethods, wrongArgument } from '../basics/arguments.js';
import { concatBytes, hexPair, hexValue, utf8Bytes } from '../basics/bytes.js';
import { cite, ignoreDefects, type Report } from '../basics/defects.js';
import { readOptions } from '../basics/options.js';
import { encodeCharset } from '../codecs/charsets/encode.js';
import { charsetName } from '../codecs/charsets/labels.js';
import { charsetLabel, type CharsetInput } from '../codecs/charsets/registry.js';
import { asOneLine, decodeLabelled, decodeLine } from './encoded-words.js';
import { reportHarmless } from './harmless.js';
import { unquote } from './tokens.js';

/** A parameter of a MIME header, with its sections joined and its value decoded. */
export interface Parameter {
  /** In lower case. */
  readonly name: string;
  readonly value: string;
  /** Present where the value is written in the form of RFC 2231. */
  readonly charset?: string | undefined;
  readonly language?: string | undefined;
}

/** The three parts of `charset'language'value`; `value` is still percent-encoded. */
export interface Rfc2231Value {
  readonly charset?: string | undefined;
  readonly language?: string | undefined;
  readonly value: string;
}

const PERCENT = 0x25;

export function percentEncode(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => {
    const character = String.fromCharCode(byte);
    return /[\w.~-]/.test(character) ? character : `%${hexPair(byte)}`;
  }).join('');
}

function percentDecode(text: string): Uint8Array {
  const bytes = utf8Bytes(text);
  let written = 0;
  for (let at = 0; at < bytes.length; at++) {
    const escaped =
      bytes[at] === PERCENT ? (hexValue(bytes[at + 1]) << 4) | hexValue(bytes[at + 2]) : -1;
    bytes[written++] = escaped >= 0 ? escaped : bytes[at];
    if (escaped >= 0) at += 2;
  }
  return bytes.subarray(0, written);
}

/** Writes text as `charset'language'percent-encoded`; the charset is UTF-8 unless one is given. */
export function encodeRfc2231(
  text: string,
  options?: { charset?: CharsetInput; language?: string }
): string {
  checkString(text, 'encodeRfc2231');
  const settings = readOptions(options, 'encodeRfc2231', {}, arguments.length);
  const charset = charsetLabel(settings.charset ?? 'utf-8', 'encodeRfc2231');
  const language = settings.language ?? '';
  if (typeof language !== 'string' || !/^[\w-]*$/.test(language))
    throw wrongArgument('encodeRfc2231', 'a language tag such as "en"', language);
  return `${charset}'${language}'${percentEncode(encodeCharset(text, charset))}`;
}

/** Splits `charset'language'value` into its parts. */
export function decodeRfc2231(text: string): Rfc2231Value {
  checkString(text, 'decodeRfc2231');
  const prefix = /^([\w.:+-]*)'([\w-]*)'/.exec(text);
  if (!prefix) return { value: text };
  return {
    charset: prefix[1] || undefined,
    language: prefix[2] || undefined,
    value: text.slice(prefix[0].length)
  };
}

/** The text of an RFC 2231 value, read in `fallbackCharset` if it names no known one; a string only loses its quotes. */
export function collapseRfc2231Value(
  value:
    | Rfc2231Value
    | readonly [charset: CharsetInput | undefined, language: string | undefined, value: string]
    | string,
  options?: { fallbackCharset?: CharsetInput }
): string {
  const where = 'collapseRfc2231Value';
  const settings = readOptions(options, where, {}, arguments.length);
  if (typeof value === 'string') return unquote(value);
  const parts = partsOfValue(value);
  if (typeof parts.value !== 'string')
    throw wrongArgument(where, 'a string, { charset, value } or [charset, language, value]', value);
  const label = charsetLabel(parts.charset ?? '', where);
  const fallback = charsetLabel(settings.fallbackCharset ?? label, where);
  return decodeLabelled(
    percentDecode(parts.value),
    charsetName(label) ? label : fallback,
    ignoreDefects
  );
}

/** Takes apart a bare value, `{ value, charset, language }` or `[charset, language, value]`. */
export function partsOfValue(input: unknown): Partial<Record<keyof Rfc2231Value, unknown>> {
  if (typeof input !== 'object' || input === null) return { value: input };
  if (!Array.isArray(input)) return input;
  const [charset, language, value] = input as unknown[];
  return input.length === 3 ? { charset, language, value } : {};
}

interface Section {
  readonly index: number;
  readonly isExtended: boolean;
  readonly value: string;
}

/** RFC 2047 §5 forbids encoded words in a parameter, but Outlook and Gmail write file names that way. */
function plainParameter(name: string, value: string, report: Report): Parameter {
  const text = name === 'boundary' ? value : decodeLine(value, report);
  // Content-Type's `name` is there for readers that know no other form, and is written so here too.
  if (text !== value && name !== 'name')
    reportHarmless(
      report,
      'InvalidHeaderDefect',
      `The parameter ${cite(name)} holds an encoded word`,
      'RFC 2047 §5'
    );
  return { name, value: text };
}

function joinSections(name: string, written: Section[], report: Report): Parameter {
  const sections = written
    .toSorted((a, b) => a.index - b.index)
    .filter(({ index }, at, all) => index !== all[at - 1]?.index);
  if (sections.length < written.length || sections.some(({ index }, at) => index !== at)) {
    report(
      'InvalidHeaderDefect',
      `The sections of the parameter ${cite(name)} are not numbered 0, 1, 2 and so on.`,
      'RFC 2231 §3'
    );
  }
  if (!sections.some(({ isExtended }) => isExtended) || sections[0].value.startsWith('=?'))
    return plainParameter(name, sections.map(({ value }) => value).join(''), report);

  const {
    charset,
    language,
    value: first
  } = sections[0].isExtended
    ? decodeRfc2231(sections[0].value)
    : { ...decodeRfc2231(''), value: sections[0].value };
  if (sections[0].isExtended && first === sections[0].value)
    reportHarmless(
      report,
      'InvalidHeaderDefect',
      `The encoded value of ${cite(name)} does not start with a charset`,
      'RFC 2231 §4'
    );
  // Writers cut escapes and characters in two, so the sections are joined before they are decoded.
  const pieces: { isExtended: boolean; text: string }[] = [];
  sections.forEach(({ isExtended, value }, at) => {
    // Some writers repeat the charset in each section, or quote the value after it.
    const repeatsCharset = isExtended && charset !== undefined && value.startsWith(`${charset}'`);
    const written = at === 0 ? first : repeatsCharset ? decodeRfc2231(value).value : value;
    const text = isExtended && written.startsWith('"') ? unquote(written) : written;
    const last = pieces.at(-1);
    if (last?.isExtended === isExtended) last.text += text;
    else pieces.push({ isExtended, text });
  });
  const bytes = concatBytes(
    pieces.map(({ isExtended, text }) => (isExtended ? percentDecode(text) : utf8Bytes(text)))
  );
  return {
    name,
    value: asOneLine(decodeLabelled(bytes, charset ?? '', report)),
    charset,
    language
  };
}

const SECTION = /^([^*]+)\*(?:(\d{1,6})(\*?))?$/;

/** The parameter that a written name such as `Title*1*` belongs to. */
export function nameWithoutSection(written: string): string {
  return (SECTION.exec(written)?.[1] ?? written).toLowerCase();
}

export function joinParameters(
  pairs: Iterable<readonly [string, string]>,
  report: Report
): Parameter[] {
  const found = new Map<string, { plain?: string; whole?: Section; sections: Section[] }>();
  for (const [written, value] of pairs) {
    const section = written.includes('*') ? SECTION.exec(written) : null;
    const name = (section?.[1] ?? written).toLowerCase();
    const entry = found.get(name) ?? { sections: [] };
    found.set(name, entry);
    if (section?.at(2) !== undefined)
      entry.sections.push({ index: Number(section[2]), isExtended: section[3] !== '', value });
    else if (section && !entry.whole) entry.whole = { index: 0, isExtended: true, value };
    else if (!section && entry.plain === undefined) entry.plain = value;
    else
      report(
        'InvalidHeaderDefect',
        `The parameter ${cite(name)} is given twice; the first counts.`,
        'RFC 6838 §4.3'
      );
  }
  // Mailers write both forms, the plain one as a fallback for old readers.
  const params: Parameter[] = [];
  for (const [name, { plain = '', whole, sections }] of found) {
    // Some put a "name*" in place of the first section.
    if (whole && !sections.some(({ index }) => index === 0)) sections.push(whole);
    const joined = sections.length > 0 ? joinSections(name, sections, report) : undefined;
    params.push(
      joined && (joined.value !== '' || plain === '') ? joined : plainParameter(name, plain, report)
    );
  }
  return params;
}

/** Joins and decodes parameters as they are written, such as `['name*0*', "utf-8''a"]`. */
export function decodeParams(pairs: Iterable<readonly [name: string, value: string]>): Parameter[] {
  const wanted = 'a list of [name, value] pairs of strings';
  if (!hasMethods(pairs, Symbol.iterator)) throw wrongArgument('decodeParams', wanted, pairs);
  const unquoted = Array.from(pairs, (pair: unknown): [string, string] => {
    const [name, value] = Array.isArray(pair) ? (pair as unknown[]) : [];
    if (typeof name !== 'string' || typeof value !== 'string')
      throw wrongArgument('decodeParams', wanted, pair);
    return [name, value.startsWith('"') ? unquote(value) : value];
  });
  return joinParameters(unquoted, ignoreDefects);
}
