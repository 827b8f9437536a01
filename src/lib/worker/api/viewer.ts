import { LimitError, summarize } from '../../index.js';
import { subjectOf } from '../../reading/summary.js';
import type { MailCollection } from '../../collection/mail-collection.js';
import { editsOf } from '../../collection/store/entry.js';
import { describeEdit } from '../../editing/edit.js';
import { readBlob } from '../../formats/basics/blobs.js';
import type { DocumentText } from '../../formats/documents/document-text.js';
import type { DocumentKind } from '../../reading/file-kind.js';
import { holdsMessage, partAt } from '../../reading/parts.js';
import { attachmentFileName } from '../../reading/attachment-names.js';
import { innerContentOf, partContentOf, type ContentView } from '../views/content-view.js';
import { dateViewOf } from '../views/date-view.js';
import { partIndexes, partNodesOf, type MessageView } from '../views/message-view.js';
import { readingViewOf, type ReadingChoices, type ReadingView } from '../views/reading-view.js';

/** A part, or with `inner`, one of the attachments of the message that the part is. */
export interface ContentAddress {
  readonly part: number;
  readonly inner?: number | undefined;
}

const BODY_NAMES = new Map([
  ['text/plain', 'body.txt'],
  ['text/html', 'body.html']
]);

export class ViewerApi {
  constructor(private readonly collection: MailCollection) {}

  async message(id: number): Promise<MessageView> {
    const entry = this.collection.entry(id);
    const { source, columns } = entry;
    const redo = this.collection.changes.nextRedo(id);
    const facts = {
      id,
      fileName: source.name,
      conversion: source.conversion,
      edits: editsOf(entry).map(describeEdit),
      isUnsaved: this.collection.isUnsaved(entry),
      nextRedo: redo && describeEdit(redo)
    };
    try {
      const message = await this.collection.load(entry);
      return {
        ...facts,
        subject: subjectOf(message),
        refusal: undefined,
        parts: partNodesOf(message, source.conversion)
      };
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return { ...facts, subject: columns.subject, refusal: error.message, parts: [] };
    }
  }

  async reading(id: number, part: number, choices: ReadingChoices): Promise<ReadingView> {
    const entry = this.collection.entry(id);
    const message = await this.collection.load(entry);
    const view = readingViewOf(partAt(message, part), partIndexes(message), choices);
    return part === 0 ? { ...view, date: dateViewOf(message, entry.columns) } : view;
  }

  async documentText(kind: DocumentKind, content: Blob): Promise<DocumentText> {
    return this.collection.search.documents.readDocument(kind, await readBlob(content));
  }

  async content(id: number, address: ContentAddress, charset?: string): Promise<ContentView> {
    const part = await this.collection.part(id, address.part);
    if (address.inner !== undefined) {
      const attachment = summarize(part).attachments[address.inner];
      return innerContentOf(attachment, attachmentFileName(attachment), charset);
    }
    const message = holdsMessage(part) ? part.getPayload(0) : undefined;
    const contentType = part.getContentType();
    const bodyName = part.isAttachment() ? undefined : BODY_NAMES.get(contentType);
    const filename = part.getFilename() ?? bodyName;
    return partContentOf(part, attachmentFileName({ filename, contentType, message }), charset);
  }
}
