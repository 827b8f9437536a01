import { checkString } from '../basics/arguments.js';
import { utf8Text } from '../basics/bytes.js';
import { MessageError, MultipartConversionError } from '../basics/errors.js';
import { MAX_LINE_BYTES, longestLine, skipBreak } from '../basics/lines.js';
import { STRING, readOptions } from '../basics/options.js';
import { bytesOf, spanOf, textSlice, type Span } from '../basics/span.js';
import { isContentField, removeFields, replaceBody } from '../tree/edits.js';
import { EMPTY_BODY, type MultipartBody } from '../tree/node.js';
import { asContainer, checkCanInsert, movePart, wrapInMultipart } from '../content/structure.js';
import { NODE } from './header-list.js';
import { TypedEntity } from './typed-entity.js';

/** Where a part and its pieces were read; each span counts in the part's `source`. */
export interface PartSpans {
  readonly whole: Span;
  /** Everything before the empty line. */
  readonly headers: Span;
  readonly body: Span;
  /** The boundary line before each part of a multipart, then the closing one. */
  readonly boundaries: readonly Span[];
  readonly preamble: Span | undefined;
  readonly epilogue: Span | undefined;
}

function boundaryIn(options: { boundary?: string } | undefined, where: string): string | undefined {
  return readOptions(options, where, { boundary: STRING }).boundary;
}

/** The members of `Message` that deal with the layout of its body and need no other `Message`. */
export abstract class LaidOutEntity extends TypedEntity {
  get #multipart(): MultipartBody | undefined {
    const { body } = this[NODE];
    return body.kind === 'multipart' ? body : undefined;
  }

  #setOuterText(place: 'preamble' | 'epilogue', given: string | null | undefined): void {
    const text = given ?? undefined;
    if (text !== undefined) checkString(text, place, 'a string or undefined');
    const node = this[NODE];
    if (text === undefined && !this.#multipart) return;
    if (!this.#multipart && this.getContentMaintype() !== 'multipart')
      throw new MultipartConversionError(`A ${this.getContentType()} part has no ${place}.`);
    const slice = textSlice(place === 'epilogue' ? `\n${text ?? ''}` : (text ?? ''));
    if (longestLine(slice.source) > MAX_LINE_BYTES)
      throw new MessageError(`A line of the ${place} is longer than ${MAX_LINE_BYTES} bytes.`);
    const body = asContainer(node, checkCanInsert(node));
    if (body.kind === 'multipart') body[place] = text === undefined ? undefined : slice;
  }

  /** The bytes that the spans count in: the input, or the decoded body of an encoded attached message. */
  get source(): Uint8Array {
    return this[NODE].source;
  }

  /** Where the part was read. An edit does not move them: write the message and parse it again for new ones. */
  get spans(): PartSpans {
    const { source, start, headerEnd, bodyStart, end, parts } = this[NODE];
    const body = this.#multipart;
    const lines = body ? [...parts.map((part) => part.delimiter), body.close] : [];
    const { preamble, epilogue } = body ?? {};
    return {
      whole: { start, end },
      headers: { start, end: headerEnd },
      body: { start: bodyStart, end },
      boundaries: lines.flatMap((line) => (line ? [{ start: line.lineStart, end: line.end }] : [])),
      preamble: preamble?.source === source ? spanOf(preamble) : undefined,
      epilogue:
        epilogue?.source === source
          ? { start: skipBreak(source, epilogue.start, epilogue.end), end: epilogue.end }
          : undefined
    };
  }

  /** Whether the body is a list of parts, as in a multipart, an attached message or a delivery status. */
  isMultipart(): boolean {
    return 'parts' in this[NODE].body;
  }

  /** The text before the first boundary. */
  get preamble(): string | undefined {
    const preamble = this.#multipart?.preamble;
    return preamble && utf8Text(bytesOf(preamble));
  }

  set preamble(text: string | undefined) {
    this.#setOuterText('preamble', text);
  }

  /** The text after the closing boundary's line. */
  get epilogue(): string | undefined {
    const epilogue = this.#multipart?.epilogue;
    return epilogue && epilogue.end > epilogue.start
      ? utf8Text(bytesOf(epilogue)).replace(/^\r?\n?/, '')
      : undefined;
  }

  set epilogue(text: string | undefined) {
    this.#setOuterText('epilogue', text);
  }

  /** Moves a part, with its bytes unchanged, so that it has the index `to`. */
  movePart(from: number, to: number): void {
    movePart(this[NODE], from, to);
  }

  /** Turns this part into a multipart/related whose first part is what it held. */
  makeRelated(options?: { boundary?: string }): void {
    wrapInMultipart(this[NODE], 'related', boundaryIn(options, 'makeRelated'));
  }

  /** Turns this part into a multipart/alternative whose first part is what it held. */
  makeAlternative(options?: { boundary?: string }): void {
    wrapInMultipart(this[NODE], 'alternative', boundaryIn(options, 'makeAlternative'));
  }

  /** Turns this part into a multipart/mixed whose first part is what it held. */
  makeMixed(options?: { boundary?: string }): void {
    wrapInMultipart(this[NODE], 'mixed', boundaryIn(options, 'makeMixed'));
  }

  /** Removes the body and the Content-* headers. */
  clearContent(): void {
    removeFields(this[NODE], isContentField);
    replaceBody(this[NODE], EMPTY_BODY);
  }

  /** Removes the body and all headers. */
  clear(): void {
    removeFields(this[NODE], () => true);
    replaceBody(this[NODE], EMPTY_BODY);
  }
}
