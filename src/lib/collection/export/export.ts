import { reasonOf } from '../../mime/basics/errors.js';
import { CancelledError } from '../jobs/pace.js';
import type { Catalog } from '../store/catalog.js';
import type { Entry } from '../store/entry.js';
import { exportAttachmentsZip } from './attachments-zip.js';
import { exportCsv } from './csv.js';
import { exportNameOf } from './export-name.js';
import type { ExportJob, ExportReport } from './job.js';
import { exportMbox } from './mbox.js';
import { exportMessagesZip } from './messages-zip.js';
import { exportOnePdf, exportPdfsZip } from './pdfs.js';
import type { ExportRequest } from './request.js';
import { exportSplitMbox } from './split-mbox.js';

type InListOrder = (entries: readonly Entry[]) => readonly Entry[];

function write(
  job: ExportJob,
  name: string,
  request: ExportRequest,
  inListOrder: InListOrder
): Promise<void> {
  switch (request.format) {
    case 'mbox':
      return request.splitBy === undefined
        ? exportMbox(job, name)
        : exportSplitMbox(job, name, request.splitBy, request.hasManifest);
    case 'messages':
      return exportMessagesZip(job, name, request);
    case 'attachments':
      return exportAttachmentsZip(job, name, request);
    case 'pdf':
      return exportOnePdf(job, name);
    case 'pdfs':
      return exportPdfsZip(job, name, request);
    case 'csv':
      return exportCsv(job, name, inListOrder(job.entries));
  }
}

/** Never rejects: an export that fails says so in its report. */
export async function runExport(
  job: ExportJob,
  request: ExportRequest,
  catalog: Catalog,
  inListOrder: InListOrder
): Promise<ExportReport> {
  try {
    await write(job, exportNameOf(job.entries, catalog, request.subsetName), request, inListOrder);
    return job.report();
  } catch (error) {
    return job.report(
      error instanceof CancelledError ? 'The export was cancelled.' : reasonOf(error)
    );
  }
}
