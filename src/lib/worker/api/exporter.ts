import type { ExportRequest } from '../../collection/export/export.js';
import type { ExportListener, ExportReport } from '../../collection/export/job.js';
import type { MailCollection } from '../../collection/mail-collection.js';
import { Cancellable } from './cancellable.js';

export class ExporterApi {
  readonly #jobs = new Cancellable();

  constructor(private readonly collection: MailCollection) {}

  run(request: ExportRequest, listener: ExportListener): Promise<ExportReport> {
    return this.collection.export(request, listener, this.#jobs.signal);
  }

  cancel(): void {
    this.#jobs.cancel();
  }
}
