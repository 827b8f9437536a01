import { filesFitting } from '../../editing/strip-attachments.js';
import type { Attachment } from '../../reading/attachment.js';
import { attachmentFileName, listedFileName } from '../../reading/attachment-names.js';
import { Contents } from '../../reading/contents.js';
import { describeEntry } from '../store/entry.js';
import { Archive } from './archive.js';
import type { ExportJob, MessageWithFiles } from './job.js';
import { folderNamerFor, stemOf, type Folder } from './paths.js';
import type { ExportRequest } from './request.js';

/** The files of a message that are to be saved. Those that are no longer in it are reported. */
export function filesToSave(
  job: ExportJob,
  { entry, files }: MessageWithFiles,
  includesEmbedded = false
): Attachment[] {
  return files.flatMap(({ attachment, role }) => {
    if (role !== 'attached' && !(role === 'embedded' && includesEmbedded)) return [];
    if (attachment.detachedTo === undefined) return attachment;
    const what = `${listedFileName(attachment)} in ${describeEntry(entry)}`;
    job.skip(what, 'The file was detached or deleted by a mail program.');
    return [];
  });
}

export async function addAttachments(
  archive: Archive,
  folder: Folder,
  files: readonly Attachment[],
  { entry }: MessageWithFiles
): Promise<void> {
  for (const file of files)
    await archive.addBytes(folder.newFile(attachmentFileName(file)), file.bytes(), entry);
}

/** The files of one message lie at the top of the archive; those of several, in a folder for each message. */
export async function exportAttachmentsZip(
  job: ExportJob,
  name: string,
  { hasManifest, includesEmbedded, rule }: ExportRequest
): Promise<void> {
  const archive = new Archive(job, hasManifest);
  const foldersOf = folderNamerFor(job.entries);
  const holders = job.entries.filter(({ columns }) => includesEmbedded || columns.hasAttachments);
  await job.advance(job.entries.length - holders.length);
  for await (const read of job.readWithFiles(holders)) {
    const { entry, message } = read;
    const files = rule
      ? filesFitting(rule, new Contents(message, {}))
      : filesToSave(job, read, includesEmbedded);
    if (files.length === 0) continue;
    const { root } = archive;
    const folder =
      job.entries.length > 1 ? root.below(foldersOf(entry)).newFolder(stemOf(entry)) : root;
    await addAttachments(archive, folder, files, read);
  }
  await archive.deliver(`${name}-attachments`, archive.fileCount);
}
