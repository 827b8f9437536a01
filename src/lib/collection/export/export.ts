import { reasonOf } from '../../mime/basics/errors.js';
import { CancelledError } from '../jobs/pace.js';
import type { Catalog } from '../store/catalog.js';
import type { Entry } from '../store/entry.js';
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
  /** Whether a ZIP of attachments also has the pictures that the HTML shows. */
  readonly includesEmbedded?: boolean;
  /** For the attachments of one attached message: its place in the tree. */
  readonly part?: number;
}

/** Never rejects: an export that fails says so in its report, with what it had written by then. */
export async function runExport(
  job: ExportJob,
  {
    format,
    subsetName,
    dropsDuplicates = false,
    includesEmbedded = false,
    part = 0
  }: ExportRequest,
  catalog: Catalog,
  inListOrder: (entries: readonly Entry[]) => readonly Entry[]
): Promise<ExportReport> {
  const name = exportNameOf(job.entries, catalog, subsetName);
  try {
    if (format === 'mbox') await exportMbox(job, name, dropsDuplicates);
    else if (format === 'attachments')
      await exportAttachmentsZip(job, name, part, includesEmbedded);
    else if (format === 'messages') await exportMessagesZip(job, name);
    else await exportCsv(job, name, inListOrder(job.entries));
    return job.report();
  } catch (error) {
    return job.report(
      error instanceof CancelledError ? 'The export was cancelled.' : reasonOf(error)
    );
  }
}
