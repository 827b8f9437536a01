import { decodeHTML } from 'entities';
import { decodeHeader, makeHeader, type Message, type Span } from '../../index.js';
import { byteText, utf8Bytes, utf8Text } from '../../mime/basics/bytes.js';
import { holdsText } from '../edits/parts.js';
import type { Target } from './targets.js';
import { patternOf } from './patterns.js';

export interface Finding {
  readonly part: number;
  readonly span: Span;
  readonly place: string;
  /** The target that is still there, or what kind of data could not be read. */
  readonly what: string;
}

/** What a search of the redacted message found. It reads the written bytes, and trusts nothing that the redaction did. */
export interface Audit {
  readonly remaining: readonly Finding[];
  readonly unsearched: readonly Finding[];
}

/** A file is listed as unsearched anyway; plain strings in its start are looked for as an extra. */
const MOST_FILE_BYTES = 8 * 1024 * 1024;
/** A shorter run of base64 would turn up by chance. */
const SHORTEST_BASE64_NEEDLE = 8;

/** The text as it appears inside base64, at each of the three alignments. Tracking links carry addresses so. */
function base64Needles(text: string): string[] {
  const bytes = byteText(utf8Bytes(text));
  return [0, 1, 2]
    .map((skipped) => bytes.slice(skipped))
    .map((rest) => btoa(rest.slice(0, rest.length - (rest.length % 3))))
    .flatMap((needle) => [needle, needle.replaceAll('+', '-').replaceAll('/', '_')])
    .filter((needle) => needle.length >= SHORTEST_BASE64_NEEDLE);
}

function encodedDataIn(text: string): string | undefined {
  if (text.includes('-----BEGIN ')) return 'a PGP or PEM block';
  if (/^begin [0-7]{3} /m.test(text)) return 'a uuencoded file';
  if (text.includes(';base64,')) return 'an embedded file';
  if (text.startsWith('{\\rtf')) return 'RTF, which has its own escapes';
  if (/=\?[\w-]+\?[bq]\?/i.test(text)) return 'encoded words';
  return /[\w+/-]{60}/.test(text.replace(/[-_]{4,}/g, ' '))
    ? 'long codes, which may identify someone'
    : undefined;
}

function readingsOfText(part: Message): string[] {
  const [{ text }, tidy] = [part.getText(), part.getText({ tidy: true }).text];
  const type = part.getContentType();
  if (/html|xml/.test(type)) return [text, decodeHTML(text.replace(/<[^<>]*>/g, ''))];
  // Calendars and cards fold their lines in the middle of words.
  return [text, /calendar|vcard|ics/.test(type) ? tidy.replace(/\n[ \t]/g, '') : tidy];
}

export function audit(message: Message, targets: readonly Target[]): Audit {
  const searches = targets.map(({ text }) => ({
    text,
    pattern: new RegExp(patternOf(text), 'iu'),
    needles: [text, text.toLowerCase()].flatMap(base64Needles)
  }));
  const remaining: Finding[] = [];
  const unsearched: Finding[] = [];

  for (const [index, part] of [...message.walk()].entries()) {
    const { spans, source } = part;
    const name =
      part.getFilename() ?? (index === 0 ? 'the message' : `the ${part.getContentType()} part`);
    const textAt = ({ start, end }: Span): string => utf8Text(source.subarray(start, end));
    const search = (place: string, span: Span, readings: string[], unread?: string): void => {
      // Soft hyphens and zero-width characters hide a word from a search, and not from a reader.
      const visible = [...new Set(readings)].map((text) =>
        text.replace(/[\u00ad\u200b-\u200d\u2060]/g, '')
      );
      for (const { text, pattern, needles } of searches) {
        const isPlain = visible.some((reading) => pattern.test(reading));
        if (
          isPlain ||
          visible.some((reading) => needles.some((needle) => reading.includes(needle)))
        )
          remaining.push({
            part: index,
            span,
            place,
            what: isPlain ? text : `${text} (in base64)`
          });
      }
      if (unread !== undefined) unsearched.push({ part: index, span, place, what: unread });
    };

    // Lines between the headers that are no headers, and the envelope line, are searched as they stand.
    let at = spans.headers.start;
    for (const { name: header, value, raw, span = spans.headers } of part.fields()) {
      const stray = { start: at, end: span.start };
      if (stray.end > at) search(`A stray line in the headers of ${name}`, stray, [textAt(stray)]);
      at = span.end;
      const readings = [textAt(span), value, makeHeader(decodeHeader(raw))];
      const isLabel = /^(?:content-|message-id|references|in-reply-to)/i.test(header);
      search(
        `The ${header} header of ${name}`,
        span,
        readings,
        isLabel ? undefined : encodedDataIn(value)
      );
    }
    for (const span of [{ start: at, end: spans.headers.end }, spans.preamble, spans.epilogue])
      if (span && span.end > span.start)
        search(
          `Text outside the parts of ${name}`,
          span,
          [textAt(span)],
          encodedDataIn(textAt(span))
        );

    if (holdsText(part)) {
      const readings = readingsOfText(part);
      const unread = readings[0].includes('\0')
        ? 'binary data labelled as text'
        : encodedDataIn(readings[0]);
      search(`The text of ${name}`, spans.body, readings, unread);
    } else if (!part.isMultipart() && spans.body.end > spans.body.start) {
      const start = part.getBytes().subarray(0, MOST_FILE_BYTES);
      // Without its zero bytes, Latin text in UTF-16 reads as ASCII.
      const readings = [utf8Text(start).replaceAll('\0', '')];
      search(`The content of ${name}`, spans.body, readings, part.getContentType());
    }
  }
  return { remaining, unsearched };
}
