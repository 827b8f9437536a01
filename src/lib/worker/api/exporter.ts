import type { Desk } from '../desk.js';
import { runExport, type ExportRequest } from '../exports/export.js';
import { ExportJob, type ExportListener, type ExportReport } from '../exports/job.js';

export class ExporterApi {
  #job: ExportJob | undefined;

  constructor(private readonly desk: Desk) {}

  async run(request: ExportRequest, listener: ExportListener): Promise<ExportReport> {
    const { mailbox, store } = this.desk;
    const entries = request.ids
      ? Array.from(request.ids.toSorted(), (id) => this.desk.entry(id))
      : [...mailbox.catalog.entries];
    const job = (this.#job = new ExportJob(entries, store, listener));
    const report = await runExport(job, mailbox, request);
    for (const { id } of job.savedEntries) store.history.markDownloaded(id);
    mailbox.announce();
    return report;
  }

  cancel(): void {
    this.#job?.cancel();
  }
}
