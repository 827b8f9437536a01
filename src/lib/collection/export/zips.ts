import { DistinctNames, nameFromSubject } from '../../reading/file-names.js';
import { attachmentFileName, listedFileName } from '../../reading/attachment-names.js';
import { describeEntry, type Entry } from '../store/entry.js';
import type { ExportJob } from './job.js';
import { readersDay } from './reader-clock.js';
import { ZipVolumes, type VolumeLimits } from './zip-volumes.js';

/** The same for a message's .eml file and for the folder of its attachments, and it starts with its number in the CSV. */
function stemOf({ id, columns }: Entry): string {
  const day = Number.isNaN(columns.time) ? '' : `${readersDay(columns.time)} `;
  return `${String(id + 1).padStart(6, '0')} ${day}${nameFromSubject(columns.subject, '')}`;
}

export async function exportMessagesZip(
  job: ExportJob,
  name: string,
  limits?: VolumeLimits
): Promise<void> {
  const volumes = new ZipVolumes(job, name, limits);
  for await (const { entry, original, message } of job.read()) {
    const path = `${stemOf(entry)}.eml`;
    if (!(message instanceof Error)) await volumes.add(path, message.source, entry, true);
    else if (original) await volumes.add(path, original, entry, true);
    else job.skip(describeEntry(entry), message.message);
  }
  await volumes.finish();
}

/** The files of one message lie at the top of the archive; those of several, in a folder for each message. */
export async function exportAttachmentsZip(
  job: ExportJob,
  name: string,
  part: number,
  includesEmbedded: boolean
): Promise<void> {
  const volumes = new ZipVolumes(job, `${name}-attachments`);
  for await (const { entry, files } of job.readWithFiles(part)) {
    const names = new DistinctNames();
    const folder = job.entries.length > 1 ? `${stemOf(entry)}/` : '';
    for (const { attachment, role } of files) {
      if (role !== 'attached' && !(role === 'embedded' && includesEmbedded)) continue;
      if (attachment.detachedTo !== undefined) {
        const what = `${listedFileName(attachment)} in ${describeEntry(entry)}`;
        job.skip(what, 'The file was detached or deleted by a mail program.');
        continue;
      }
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
