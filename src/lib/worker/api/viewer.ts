import { LimitError, summarize } from '../../index.js';
import { subjectOf } from '../../inspect/summary.js';
import type { Desk } from '../desk.js';
import { describeEdit } from '../edits/edit.js';
import { holdsMessage, partAt } from '../edits/parts.js';
import { attachmentFileName } from '../file-names.js';
import { innerContentOf, partContentOf, type ContentView } from '../views/content-view.js';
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
  constructor(private readonly desk: Desk) {}

  async message(id: number): Promise<MessageView> {
    const { source, columns } = this.desk.entry(id);
    const { history } = this.desk.store;
    const redo = history.nextRedo(id);
    const facts = {
      id,
      fileName: source.name,
      conversion: source.conversion,
      edits: history.editsOf(id).map(describeEdit),
      nextRedo: redo && describeEdit(redo)
    };
    try {
      const message = await this.desk.load(id);
      return {
        ...facts,
        subject: subjectOf(message),
        refusal: undefined,
        parts: partNodesOf(message)
      };
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return { ...facts, subject: columns.subject, refusal: error.message, parts: [] };
    }
  }

  async reading(id: number, part: number, choices: ReadingChoices): Promise<ReadingView> {
    const message = await this.desk.load(id);
    return readingViewOf(partAt(message, part), partIndexes(message), choices);
  }

  async content(id: number, address: ContentAddress, charset?: string): Promise<ContentView> {
    const part = await this.desk.part(id, address.part);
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
