import type { Download } from '../../formats/basics/blobs.js';
import { Builder, type DraftPreview } from '../../editing/builder/builder.js';
import { pictureOf, type Resource } from '../views/html-resources.js';
import type { DraftFile, DraftForm } from '../../editing/builder/form.js';
import { refusalOfLastHeader } from '../../editing/builder/skeleton.js';
import type { MailCollection } from '../../collection/mail-collection.js';

export class BuilderApi {
  readonly #builder = new Builder();

  constructor(private readonly collection: MailCollection) {}

  preview(form: DraftForm): Promise<DraftPreview> {
    return this.#builder.preview(form);
  }

  build(form: DraftForm): Promise<Download> {
    return this.#builder.build(form);
  }

  refusalOfLastHeader(form: DraftForm): string | undefined {
    return refusalOfLastHeader(form);
  }

  pictures(files: readonly DraftFile[]): Promise<Resource[]> {
    return Promise.all(files.map(pictureOf));
  }

  /** An open message with its edits, to attach. That does not count as downloading it. */
  openMessage(id: number): Promise<Download> {
    return this.collection.copyOf(id);
  }
}
