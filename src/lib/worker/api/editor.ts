import type { MailCollection } from '../../collection/mail-collection.js';
import { isEdited, type Entry } from '../../collection/store/entry.js';
import { brokenSignatures } from '../../crypto/broken-signatures.js';
import { rewriteForDownload, type DownloadOptions } from '../../editing/download-options.js';
import type { Edit } from '../../editing/edit.js';
import { previewHeader, type HeaderPreview } from '../../editing/header-preview.js';
import { lineDiff, type Diff } from '../../editing/line-diff.js';
import type { HeaderValue } from '../../editing/operations/header-edits.js';
import type { Download } from '../../formats/basics/blobs.js';
import type { Message } from '../../index.js';
import { partAt } from '../../reading/parts.js';
import { headerRowsOf, type HeaderRow } from '../views/headers-view.js';
import {
  editableTextOf,
  partToolsOf,
  type EditableText,
  type PartTools
} from '../views/part-tools-view.js';

/** How a message stands against its original. */
export interface EditState {
  readonly isEdited: boolean;
  readonly brokenSignatures: readonly string[];
}

export class EditorApi {
  constructor(private readonly collection: MailCollection) {}

  async headers(id: number, part: number): Promise<HeaderRow[]> {
    return headerRowsOf(await this.collection.part(id, part));
  }

  async previewHeader(
    id: number,
    part: number,
    name: string,
    value: HeaderValue | undefined,
    raw?: string
  ): Promise<HeaderPreview> {
    return previewHeader(await this.collection.part(id, part), name, value, raw);
  }

  async partTools(id: number, part: number): Promise<PartTools> {
    const message = await this.collection.load(id);
    return partToolsOf(message, partAt(message, part));
  }

  async text(id: number, part: number): Promise<EditableText> {
    return editableTextOf(await this.collection.part(id, part));
  }

  /** Returns the index of the part to look at next, if that may have changed. */
  async edit(id: number, edit: Edit): Promise<number | undefined> {
    const focus = await this.collection.changes.edit(id, edit);
    const keepsPlaces = /header|subject|recipe|edit-text/.test(edit.kind);
    return keepsPlaces ? undefined : focus;
  }

  undo(id: number): Promise<void> {
    return this.collection.changes.undo(id);
  }

  redo(id: number): Promise<void> {
    return this.collection.changes.redo(id);
  }

  #beforeAndAfter(entry: Entry): Promise<[Message, Message]> {
    return Promise.all([this.collection.loadOriginal(entry), this.collection.load(entry)]);
  }

  async state(id: number): Promise<EditState> {
    const entry = this.collection.entry(id);
    if (!isEdited(entry)) return { isEdited: false, brokenSignatures: [] };
    const [original, message] = await this.#beforeAndAfter(entry);
    return { isEdited: true, brokenSignatures: brokenSignatures(original, message) };
  }

  async changes(id: number): Promise<Diff> {
    const [original, message] = await this.#beforeAndAfter(this.collection.entry(id));
    return lineDiff(original.source, message.source);
  }

  async previewDownload(id: number, options: DownloadOptions): Promise<string[]> {
    const message = await this.collection.load(id);
    return brokenSignatures(message, rewriteForDownload(message, options));
  }

  download(id: number, options?: DownloadOptions): Promise<Download> {
    return this.collection.download(id, options);
  }
}
