import {
  CharsetError,
  decodeHeader,
  lookupCharset,
  type CharsetBasis,
  type DecodedText,
  type HeaderField,
  type Message,
  type ReadableEncoding,
  type Span
} from '../../index.js';
import { plural } from '../../mime/basics/text.js';
import { kindOfContent } from '../../analysis/file-kinds.js';
import { byteText, hexPair, isAscii, spacedHex } from '../../mime/basics/bytes.js';
import { isUtf8 } from '../../mime/codecs/charsets/utf8-shape.js';
import { decodeText } from '../../mime/codecs/charsets/choose.js';
import { hasParameters } from '../../mime/headers/names.js';
import { unfold } from '../../mime/tree/field.js';

export interface DecodingStep {
  readonly title: string;
  readonly note: string;
  /** The start of the data after this step. */
  readonly sample?: string;
  readonly isCut?: boolean;
  /** Examples from the data of what turned into what. */
  readonly pairs?: readonly (readonly [from: string, to: string])[];
}

export interface DecodingView {
  readonly headers: readonly { readonly name: string; readonly span: Span }[];
  /** An index in `headers`; -1 for the body. */
  readonly chosen: number;
  readonly steps: readonly DecodingStep[];
}

const LONGEST_SAMPLE = 600;
const DUMP_BYTES = 96;
const DUMP_WIDTH = 16;
const MAX_PAIRS = 8;

const TRANSFER_NOTES: Partial<Record<ReadableEncoding, string>> = {
  base64: 'Each four characters stand for three bytes, and line ends are skipped (RFC 2045 §6.8).',
  'quoted-printable':
    'An = and two hexadecimal digits stand for one byte, and an = that ends a line joins it to the next (RFC 2045 §6.7).',
  uuencode: 'Each line starts with its length; then each four characters stand for three bytes.'
};
const CHARSET_REASONS: Record<CharsetBasis, string> = {
  label: 'as the part says',
  'byte-order-mark': 'because they start with its byte order mark',
  'meta-tag': 'because the HTML’s meta tag names it',
  'other-part': 'a guess from what another part of the message names',
  detection: 'a guess from the bytes, since no label fits them'
};

function textSample(text: string): Pick<DecodingStep, 'sample' | 'isCut'> {
  return { sample: text.slice(0, LONGEST_SAMPLE), isCut: text.length > LONGEST_SAMPLE };
}

function dumpOf(bytes: Uint8Array): Pick<DecodingStep, 'sample' | 'isCut'> {
  const lines: string[] = [];
  for (let at = 0; at < Math.min(bytes.length, DUMP_BYTES); at += DUMP_WIDTH) {
    const row = bytes.subarray(at, at + DUMP_WIDTH);
    lines.push(`${spacedHex(row).padEnd(DUMP_WIDTH * 3)} ${byteText(row).replace(/[^ -~]/g, '·')}`);
  }
  return { sample: lines.join('\n'), isCut: bytes.length > DUMP_BYTES };
}

function wireStep({ source }: Message, { start, end }: Span): DecodingStep {
  const shown = byteText(source, start, Math.min(end, start + LONGEST_SAMPLE + 1));
  return {
    title: 'Wire bytes',
    note: `${plural(end - start, 'byte')}, as they stand in the message.`,
    ...textSample(shown.replace(/[\x80-\xff]/g, (byte) => `‹${hexPair(byte.charCodeAt(0))}›`))
  };
}

function transferPairs(
  wire: Uint8Array,
  content: Uint8Array,
  encoding: ReadableEncoding
): DecodingStep['pairs'] {
  const start = byteText(wire.subarray(0, 10_000));
  if (encoding === 'quoted-printable')
    return [...new Set(start.match(/(?:=[\dA-F]{2}){1,4}/g))]
      .slice(0, MAX_PAIRS)
      .map((escapes) => [escapes, escapes.replaceAll('=', ' ').trim()]);
  if (encoding !== 'base64') return [];
  const groups =
    /^(?:[A-Za-z\d+/]{4}){0,4}/.exec(start.replace(/\s/g, ''))?.[0].match(/.{4}/g) ?? [];
  return groups.map((group, index) => [
    group,
    spacedHex(content.subarray(index * 3, index * 3 + 3))
  ]);
}

/** The first characters outside ASCII, each with the bytes that spell it in the charset. */
function characterPairs({ text, charset }: DecodedText): DecodingStep['pairs'] {
  const codec = lookupCharset(charset);
  const characters = [...new Set(text.slice(0, 10_000).match(/[^\0-\x7f\ufffd\ufeff]/gu))];
  try {
    return (
      codec &&
      characters
        .slice(0, MAX_PAIRS)
        .map((character) => [spacedHex(codec.encode(character)), character])
    );
  } catch (error) {
    // Some charsets are read and not written.
    if (error instanceof CharsetError) return [];
    throw error;
  }
}

function* bodySteps(part: Message, charset: string | undefined): Generator<DecodingStep, void> {
  const { body } = part.spans;
  const encoding = part.getTransferEncoding();
  yield wireStep(part, body);
  if (part.isMultipart() && part.getContentMaintype() === 'multipart') {
    const count = plural([...part.iterParts()].length, 'part');
    yield {
      title: 'Parts',
      note: `The body is cut into ${count} at each line that starts like this, and each is decoded by itself (RFC 2046 §5.1.1).`,
      ...textSample(`--${part.getBoundary() ?? ''}`)
    };
    return;
  }
  const content = part.getBytes();
  yield {
    title: `Transfer decoding: ${encoding}`,
    note: `${TRANSFER_NOTES[encoding] ?? 'There is nothing to undo: the bytes are the content (RFC 2045 §6.2).'} That gives ${plural(content.length, 'byte')}.`,
    pairs: transferPairs(part.source.subarray(body.start, body.end), content, encoding),
    ...dumpOf(content)
  };
  if (!/^(?:text|multipart)$/.test(part.getContentMaintype())) {
    const kind = kindOfContent(content);
    yield part.isMultipart()
      ? {
          title: 'Message',
          note: 'These bytes have headers of their own, and are read as the parts inside this one.'
        }
      : {
          title: 'File',
          note: `No charset applies: these bytes are the file.${kind ? ` They start like ${kind.name}.` : ''}`
        };
    return;
  }
  const decoded = part.getText({ charset, tidy: true });
  const isDefault = decoded.basis === 'label' && part.getContentCharset() === undefined;
  const found = isDefault ? 'since the part names no charset' : CHARSET_REASONS[decoded.basis];
  const reason = charset === undefined ? found : 'as you chose';
  yield {
    title: `Charset: ${decoded.charset}`,
    note: `The bytes are read as ${decoded.charset}, ${reason}.`,
    pairs: characterPairs(decoded)
  };
  const isFlowed =
    part.getContentType() === 'text/plain' && part.getParam('format')?.toLowerCase() === 'flowed';
  yield {
    title: 'Text',
    note: isFlowed
      ? 'The text is flowed, so a line that ends in a space is joined to the next (RFC 3676 §4.1).'
      : 'What the characters spell.',
    ...textSample(decoded.text)
  };
}

function* headerSteps(
  part: Message,
  { name, raw, value }: HeaderField,
  span: Span
): Generator<DecodingStep, void> {
  yield wireStep(part, span);
  const bytes = part.source.subarray(span.start, span.end);
  if (!isAscii(bytes)) {
    const note = isUtf8(bytes)
      ? 'They are read as UTF-8 (RFC 6532 §3.2).'
      : 'They are not UTF-8, so their charset is guessed.';
    yield { title: 'Bytes outside ASCII', note, ...textSample(raw) };
  }
  if (/[\r\n]/.test(raw))
    yield {
      title: 'Unfolding',
      note: 'A line that starts with a blank goes on from the one before (RFC 5322 §2.2.3).',
      ...textSample(unfold(raw))
    };
  const words = decodeHeader(raw).filter((chunk) => 'bytes' in chunk);
  for (const word of words.slice(0, MAX_PAIRS)) {
    const decoded = decodeText(word.bytes, { label: word.charset });
    yield {
      title: 'Transfer decoding: encoded words',
      note: 'In =?charset?B?…?= the bytes are in base64. With Q, an = and two digits are a byte and _ is a space (RFC 2047 §4).',
      ...dumpOf(word.bytes)
    };
    const reason = decoded.basis === 'label' ? 'as the word says' : CHARSET_REASONS[decoded.basis];
    yield {
      title: `Charset: ${decoded.charset}`,
      note: `The bytes are read as ${decoded.charset}, ${reason}.`,
      pairs: characterPairs(decoded),
      ...textSample(decoded.text)
    };
  }
  const params = hasParameters(name) ? part.getParams({ header: name })?.slice(1) : [];
  // Parameters are those of the first header of a name.
  if (params?.length && part.get(name) === value) {
    const note = /\*\d*\*?=/.test(raw)
      ? 'Numbered pieces are joined, and % escapes are read in the charset that the value starts with (RFC 2231 §3 and §4).'
      : 'Each follows a semicolon, and loses its quotes (RFC 2045 §5.1).';
    yield {
      title: 'Parameters',
      note,
      pairs: params.slice(0, MAX_PAIRS).map(([key, text]) => [key, text.slice(0, LONGEST_SAMPLE)])
    };
  }
  yield { title: 'Text', note: 'The value that programs work with.', ...textSample(value) };
}

export function fieldHolding(
  fields: readonly HeaderField[],
  inner: Span | undefined
): HeaderField | undefined {
  return (
    inner &&
    fields.find(
      ({ span }) =>
        span && span.start <= inner.start && inner.start < span.end && inner.end <= span.end
    )
  );
}

/** The steps for the header that holds `span`, or else for the body. */
export function decodingOf(
  part: Message,
  span: Span | undefined,
  charset: string | undefined
): DecodingView {
  const fields = part.fields();
  const field = fieldHolding(fields, span);
  return {
    headers: fields.map(({ name, span }) => ({ name, span: span ?? part.spans.headers })),
    chosen: field ? fields.indexOf(field) : -1,
    steps: [...(field?.span ? headerSteps(part, field, field.span) : bodySteps(part, charset))]
  };
}
