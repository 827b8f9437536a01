import {
  documentTextFrom,
  NoTextError,
  type DocumentText
} from '../../../formats/documents/document-text.js';
import { textOfHtml } from '../../../html/text.js';
import { decodeText } from '../../../mime/codecs/charsets/choose.js';
import type { Attachment } from '../../../reading/attachment.js';
import { fileKindOf, startsAsBinary, type DocumentKind } from '../../../reading/file-kind.js';
import { Queue } from '../../jobs/queue.js';
import { TimedHelper, type Endable } from '../../jobs/timed-helper.js';

export interface DocumentHelper extends Endable {
  readonly readText: (bytes: Uint8Array) => Promise<DocumentText>;
}

export interface DocumentHost {
  readonly startDocumentHelper: (kind: DocumentKind) => Promise<DocumentHelper>;
}

export const DOCUMENT_TIME_LIMIT_MS = 20_000;
const MAX_FILE_BYTES = 100 * 1024 * 1024;
/** Text files are decoded on this thread, which should not stand still for long. */
const MAX_TEXT_BYTES = 20 * 1024 * 1024;

function textOfTextFile(file: Attachment, content: Uint8Array, isHtml: boolean): string {
  if (content.length > MAX_TEXT_BYTES) throw new NoTextError('too-large');
  const { text } = file.isDerived ? decodeText(content, { isHtml }) : file.part.getText();
  if (startsAsBinary(text)) throw new NoTextError('unsupported');
  return isHtml ? textOfHtml(text) : text;
}

/** Takes the text out of files. A document is read in a helper, which is ended if it takes too long. */
export class DocumentReader {
  readonly #queue = new Queue();
  readonly #helpers: Record<DocumentKind, TimedHelper<DocumentHelper>>;

  constructor({ startDocumentHelper }: DocumentHost) {
    const helperOf = (kind: DocumentKind): TimedHelper<DocumentHelper> =>
      new TimedHelper(() => startDocumentHelper(kind), DOCUMENT_TIME_LIMIT_MS);
    this.#helpers = { pdf: helperOf('pdf'), office: helperOf('office') };
  }

  /** A file whose reading was cancelled comes back as too slow. */
  async read(file: Attachment, content: Uint8Array, signal?: AbortSignal): Promise<DocumentText> {
    if (content.length === 0) return { reason: 'empty' };
    const kind = fileKindOf(content, file.contentType, file.filename);
    if (kind === 'media' || kind === 'unsupported') return { reason: kind };
    if (kind === 'text' || kind === 'html')
      return documentTextFrom(() => textOfTextFile(file, content, kind === 'html'));
    return this.readDocument(kind, content, signal);
  }

  async readDocument(
    kind: DocumentKind,
    content: Uint8Array,
    signal?: AbortSignal
  ): Promise<DocumentText> {
    if (content.length > MAX_FILE_BYTES) return { reason: 'too-large' };
    // A view would be sent with all of its buffer.
    const read = (helper: DocumentHelper): Promise<DocumentText> =>
      helper.readText(content.slice());
    const result = await this.#queue.run(() => this.#helpers[kind].run(read, signal));
    return result ?? { reason: 'too-slow' };
  }

  /** Gives back the helpers' memory, once the files that are waiting have been read. */
  rest(): void {
    void this.#queue.run(() => {
      for (const helper of Object.values(this.#helpers)) helper.end();
    });
  }
}
