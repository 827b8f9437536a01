import { decodeHeader, makeHeader, type Message, type Span } from '../../mime/index.js';
import { utf8Text } from '../../mime/basics/bytes.js';
import { readsAsText } from '../operations/content-edits.js';
import type { Steps } from '../operations/steps.js';
import { PLAIN, formatOfHeader, formatOfText } from './formats.js';
import { Searcher } from './searcher.js';
import type { Target } from './targets.js';
import { stepsOver, type Work } from './work.js';

export interface Finding {
  readonly part: number;
  readonly span: Span;
  readonly place: string;
  /** The target that is still there, or what kind of data could not be read. */
  readonly what: string;
}

/** What a search of the redacted message found. It reads the written bytes, and not what the redaction meant to write. */
export interface Audit {
  readonly remaining: readonly Finding[];
  readonly unsearched: readonly Finding[];
}

/** A file is listed as unsearched anyway; plain strings in its start are looked for as an extra. */
const MAX_FILE_BYTES = 8 * 1024 * 1024;
/** Files and long texts are read in slices, which overlap by more than the longest target. */
const SLICE_LENGTH = 128 * 1024;
const OVERLAP = 2048;

function encodedDataIn(text: string): string | undefined {
  if (text.includes('-----BEGIN ')) return 'a PGP or PEM block';
  if (/^begin [0-7]{3} /m.test(text)) return 'a uuencoded file';
  if (text.includes(';base64,')) return 'an embedded file';
  if (text.startsWith('{\\rtf')) return 'RTF, which has its own escapes';
  if (/=\?[\w-]+\?[bq]\?/i.test(text)) return 'encoded words';
  return /(?<![\w+/-])[\w+/-]{60}/.test(text.replace(/[-_]{4,}/g, ' '))
    ? 'long codes, which may identify someone'
    : undefined;
}

/** A stretch of a part, and what a search of it gave. */
interface Place {
  readonly place: string;
  readonly span: Span;
  readonly found: ReadonlySet<string>;
  /** The kind of data in it that could not be read. */
  readonly unread: string | undefined;
}

/** Searches one part. */
class PartAudit {
  readonly places: Place[] = [];

  constructor(
    private readonly part: Message,
    private readonly name: string,
    private readonly searcher: Searcher
  ) {}

  *run(): Work {
    const { part } = this;
    const { preamble, epilogue, body } = part.spans;
    yield* this.#searchHeaders();
    for (const span of [preamble, epilogue])
      if (span) yield* this.#searchAsWritten('Text outside the parts', span);
    if (readsAsText(part)) yield* this.#searchText();
    else if (!part.isMultipart() && body.end > body.start) yield* this.#searchFile();
  }

  #textAt({ start, end }: Span): string {
    return utf8Text(this.part.source.subarray(start, end));
  }

  #add(place: string, span: Span, found: ReadonlySet<string>, unread: string | undefined): void {
    this.places.push({ place: `${place} of ${this.name}`, span, found, unread });
  }

  *#searchAsWritten(place: string, span: Span): Work {
    if (span.end <= span.start) return;
    const text = this.#textAt(span);
    const found = new Set<string>();
    yield* this.searcher.search(text, PLAIN, found);
    this.#add(place, span, found, encodedDataIn(text));
  }

  /** Lines between the headers that are no headers, and the envelope line, are searched as they stand. */
  *#searchHeaders(): Work {
    const { headers } = this.part.spans;
    let at = headers.start;
    for (const { name, value, raw, span = headers } of this.part.fields()) {
      yield* this.#searchAsWritten('A stray line in the headers', { start: at, end: span.start });
      at = span.end;
      const found = new Set<string>();
      const written = this.#textAt(span).slice(name.length + 1);
      for (const text of new Set([written, value, makeHeader(decodeHeader(raw))]))
        yield* this.searcher.search(text, formatOfHeader(name), found);
      yield* this.searcher.searchHeaderName(name, found);
      const isLabel = /^(?:content-|message-id|references|in-reply-to)/i.test(name);
      this.#add(`The ${name} header`, span, found, isLabel ? undefined : encodedDataIn(value));
    }
    yield* this.#searchAsWritten('Text outside the parts', { start: at, end: headers.end });
  }

  *#searchText(): Work {
    const { part } = this;
    const { text } = part.getText();
    yield text.length;
    const format = formatOfText(part, text);
    const found = new Set<string>();
    yield* this.searcher.search(text, format, found);
    // Flowed text may break a line in the middle of a word.
    if (format === PLAIN && part.getParam('delsp') !== undefined)
      yield* this.searcher.search(part.getText({ tidy: true }).text, format, found);
    let unread = text.includes('\0') ? 'binary data labelled as text' : undefined;
    for (let at = 0; at < text.length && unread === undefined; at += SLICE_LENGTH) {
      unread = encodedDataIn(text.slice(at, at + SLICE_LENGTH + OVERLAP));
      yield Math.min(SLICE_LENGTH, text.length);
    }
    this.#add('The text', part.spans.body, found, unread);
  }

  *#searchFile(): Work {
    const start = this.part.getBytes().subarray(0, MAX_FILE_BYTES);
    const found = new Set<string>();
    for (let at = 0; at < start.length; at += SLICE_LENGTH) {
      // Without its zero bytes, Latin text in UTF-16 reads as ASCII.
      const text = utf8Text(start.subarray(at, at + SLICE_LENGTH + OVERLAP)).replaceAll('\0', '');
      yield* this.searcher.searchFile(text, found);
    }
    this.#add('The content', this.part.spans.body, found, this.part.getContentType());
  }
}

export function* audit(
  message: Message,
  targets: readonly Target[],
  searcher: Searcher = new Searcher(targets)
): Steps<Audit> {
  const remaining: Finding[] = [];
  const unsearched: Finding[] = [];
  yield* stepsOver(message, function* (part, index) {
    const name =
      part.getFilename() ?? (index === 0 ? 'the message' : `the ${part.getContentType()} part`);
    const partAudit = new PartAudit(part, name, searcher);
    yield* partAudit.run();
    for (const { place, span, found, unread } of partAudit.places) {
      for (const what of found) remaining.push({ part: index, span, place, what });
      if (unread !== undefined) unsearched.push({ part: index, span, place, what: unread });
    }
  });
  return { remaining, unsearched };
}
