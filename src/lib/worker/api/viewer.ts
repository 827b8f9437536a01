import { LimitError } from '../../index.js';
import { subjectOf } from '../../reading/summary.js';
import type { MailCollection } from '../../collection/mail-collection.js';
import { editsOf } from '../../collection/store/entry.js';
import { describeEdit } from '../../editing/edit.js';
import { readBlob } from '../../formats/basics/blobs.js';
import type { DocumentText } from '../../formats/documents/document-text.js';
import type { DocumentKind } from '../../reading/file-kind.js';
import { partAt } from '../../reading/parts.js';
import { contentAt, type ContentAddress, type ContentView } from '../views/content-view.js';
import { partIndexes, partNodesOf, type MessageView } from '../views/message-view.js';
import {
  listedReadingOf,
  readingViewOf,
  type ReadingChoices,
  type ReadingView
} from '../views/reading-view.js';

export class ViewerApi {
  constructor(private readonly collection: MailCollection) {}

  async message(id: number): Promise<MessageView> {
    const entry = this.collection.entry(id);
    const { source, columns } = entry;
    const redo = this.collection.changes.nextRedo(id);
    const facts = {
      id,
      fileName: source.name,
      isWholeFile: source.isSingleMessage,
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
    return part === 0
      ? listedReadingOf(message, entry.columns, choices)
      : readingViewOf(partAt(message, part), partIndexes(message), choices);
  }

  async documentText(kind: DocumentKind, content: Blob): Promise<DocumentText> {
    return this.collection.search.documents.readDocument(kind, await readBlob(content));
  }

  async content(id: number, address: ContentAddress, charset?: string): Promise<ContentView> {
    return contentAt(await this.collection.load(id), address, charset);
  }
}
