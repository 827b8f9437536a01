import { checkString, hasMethods, wrongArgument } from '../basics/arguments.js';
import {
  checkedBytes,
  charsetLabel,
  outputCharsetOf,
  type CharsetInput
} from '../codecs/charsets/registry.js';
import { MAX_LINE_BYTES, type LineEnding } from '../basics/lines.js';
import { ignoreDefects } from '../basics/defects.js';
import { readOptions } from '../basics/options.js';
import { decodeLabelled, encodeWords, type HeaderChunk } from './encoded-words.js';
import { encodedWordRooms, foldLines, type WireOptions } from './folding.js';
import { encodeText } from './unstructured.js';

/** Joins the chunks from `decodeHeader` into the text that they spell. */
export function makeHeader(chunks: Iterable<HeaderChunk>): string {
  const wanted = 'the chunks that decodeHeader gives';
  if (!hasMethods(chunks, Symbol.iterator)) throw wrongArgument('makeHeader', wanted, chunks);
  return Array.from(chunks, (chunk: unknown) => {
    const { text, bytes, charset } = (chunk ?? {}) as Partial<Record<string, unknown>>;
    if (typeof text === 'string') return text;
    if (bytes === undefined) throw wrongArgument('makeHeader', wanted, chunk);
    const label = charsetLabel(charset ?? '', 'makeHeader');
    return decodeLabelled(checkedBytes(bytes, 'makeHeader'), label, ignoreDefects);
  }).join('');
}

/** Options of `encodeHeader`. */
export interface EncodeHeaderOptions {
  /** Encodes all of the text in this charset. Without it, only the words that need it are encoded, in UTF-8. */
  readonly charset?: CharsetInput;
  /** Leaves room for this name on the first line. */
  readonly headerName?: string;
  readonly maxLineLength?: number;
  readonly linesep?: LineEnding;
}

/** Writes text as a folded ASCII header value, with encoded words (RFC 2047). */
export function encodeHeader(text: string, options?: EncodeHeaderOptions): string {
  checkString(text, 'encodeHeader');
  const settings = readOptions(options, 'encodeHeader', {}, arguments.length);
  const { headerName = '', maxLineLength = 78, linesep = '\n' } = settings;
  checkString(headerName, 'encodeHeader', 'a headerName as a string');
  if (typeof maxLineLength !== 'number' || !(maxLineLength >= 0))
    throw wrongArgument('encodeHeader', 'a maxLineLength of 0 or more', maxLineLength);
  if (!['\n', '\r\n', '\r'].includes(linesep))
    throw wrongArgument('encodeHeader', 'a linesep of "\\n", "\\r\\n" or "\\r"', linesep);
  const wire: WireOptions = {
    utf8: false,
    width: Math.min(maxLineLength || Infinity, MAX_LINE_BYTES),
    indent: headerName.length + 2
  };
  const charset =
    settings.charset === undefined ? undefined : outputCharsetOf(settings.charset, 'encodeHeader');
  if (charset?.name === 'us-ascii') charset.encode(text);
  const segments =
    charset && charset.name !== 'us-ascii'
      ? encodeWords(text, { charset, ...encodedWordRooms(wire) }).map((word, index) =>
          index === 0 ? word : ` ${word}`
        )
      : encodeText(text, wire);
  return foldLines(headerName, segments, wire.width).join(linesep).slice(wire.indent);
}
