import type { Download } from '../download.js';
import { Builder, pictureOf, type DraftPreview } from '../builder/builder.js';
import type { DraftFile, DraftForm } from '../builder/form.js';
import { refusalOfLastHeader } from '../builder/skeleton.js';
import type { Desk } from '../desk.js';
import { downloadOf } from '../exports/message-file.js';
import type { Resource } from '../views/html-resources.js';

export class BuilderApi {
  readonly #builder = new Builder();

  constructor(private readonly desk: Desk) {}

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
    return downloadOf(this.desk.entry(id), this.desk.store);
  }
}
