import { originalBytesOf } from '../edits/message-store.js';
import { DistinctNames, attachmentFileName, nameFromSubject } from '../file-names.js';
import type { Entry } from '../mailbox/catalog.js';
import { describeEntry, type ExportJob } from './job.js';
import { ZipVolumes, type VolumeLimits } from './zip-volumes.js';

/** The same for a message's .eml file and for the folder of its attachments, and it starts with its number in the CSV. */
function stemOf({ id, columns }: Entry): string {
  const day = Number.isNaN(columns.time)
    ? ''
    : `${new Date(columns.time).toISOString().slice(0, 10)} `;
  return `${String(id + 1).padStart(6, '0')} ${day}${nameFromSubject(columns.subject, '')}`;
}

export async function exportMessagesZip(
  job: ExportJob,
  name: string,
  limits?: VolumeLimits
): Promise<void> {
  const volumes = new ZipVolumes(job, name, limits);
  for await (const { entry, stored, message } of job.read()) {
    const path = `${stemOf(entry)}.eml`;
    if (!(message instanceof Error)) await volumes.add(path, message.source, entry, true);
    else if (stored) await volumes.add(path, originalBytesOf(entry, stored), entry, true);
    else job.skip(describeEntry(entry), message.message);
  }
  await volumes.finish();
}

/** The files of one message lie at the top of the archive; those of several, in a folder for each message. */
export async function exportAttachmentsZip(
  job: ExportJob,
  name: string,
  part: number
): Promise<void> {
  const volumes = new ZipVolumes(job, `${name}-attachments`);
  for await (const { entry, summary } of job.readSummarized(part)) {
    const names = new DistinctNames();
    const folder = job.entries.length > 1 ? `${stemOf(entry)}/` : '';
    for (const attachment of summary.attachments) {
      await volumes.add(
        folder + names.take(attachmentFileName(attachment)),
        attachment.bytes(),
        entry,
        false
      );
    }
  }
  await volumes.finish();
}
