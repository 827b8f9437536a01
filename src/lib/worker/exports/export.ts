import { reasonOf } from '../failures.js';
import type { Mailbox } from '../mailbox/mailbox.js';
import { exportCsv } from './csv.js';
import { exportNameOf } from './export-name.js';
import type { ExportJob, ExportReport } from './job.js';
import { exportMbox } from './mbox.js';
import { exportAttachmentsZip, exportMessagesZip } from './zips.js';

export interface ExportRequest {
  readonly format: 'mbox' | 'messages' | 'attachments' | 'csv';
  /** Every open message by default. */
  readonly ids?: Uint32Array | undefined;
  /** What picked the `ids`, for the file's name. */
  readonly subsetName?: string | undefined;
  readonly dropsDuplicates?: boolean;
  /** For the attachments of one attached message: its place in the tree. */
  readonly part?: number;
}

/** Never rejects: an export that fails says so in its report, with what it had written by then. */
export async function runExport(
  job: ExportJob,
  mailbox: Mailbox,
  { format, subsetName, dropsDuplicates = false, part = 0 }: ExportRequest
): Promise<ExportReport> {
  const name = exportNameOf(job.entries, mailbox.catalog, job.store, subsetName);
  try {
    if (format === 'mbox') await exportMbox(job, name, dropsDuplicates);
    else if (format === 'attachments') await exportAttachmentsZip(job, name, part);
    else if (format === 'messages') await exportMessagesZip(job, name);
    else await exportCsv(job, name, mailbox.inListOrder(job.entries));
    return job.report();
  } catch (error) {
    return job.report(reasonOf(error));
  }
}
