import { PdfWriter } from '../../formats/pdf/pdf-writer.js';
import type { Sheet } from '../../formats/pdf/sheet.js';
import { reasonOf } from '../../mime/basics/errors.js';
import { byTime, describeEntry, type Entry } from '../store/entry.js';
import { Archive } from './archive.js';
import { addAttachments, filesToSave } from './attachments-zip.js';
import type { ExportJob, MessageWithFiles } from './job.js';
import { folderNamerFor, stemOf } from './paths.js';
import { readersDay } from './reader-clock.js';
import type { ExportRequest } from './request.js';

function titleOf({ columns }: Entry): string {
  const day = Number.isNaN(columns.time) ? '' : `${readersDay(columns.time)} `;
  return day + (columns.subject || '(no subject)');
}

type Drawn = MessageWithFiles & { sheets: readonly Sheet[] };

/** A message that cannot be drawn is reported, and the others go on. The next is drawn while one is written. */
async function* drawn(job: ExportJob, entries: readonly Entry[]): AsyncGenerator<Drawn, void> {
  const { draw } = job.listener;
  if (!draw) throw new Error('PDF files can be made only in the app, which draws their pages.');
  const attempt = async (read: MessageWithFiles): Promise<Drawn[]> => {
    try {
      return [{ ...read, sheets: await draw(read.message, read.entry) }];
    } catch (error) {
      if (!job.isCancelled)
        job.skip(describeEntry(read.entry), `It could not be drawn. ${reasonOf(error)}`);
      return [];
    }
  };
  let last: Promise<Drawn[]> = Promise.resolve([]);
  for await (const read of job.readWithFiles(entries)) {
    const before = last;
    last = attempt(read);
    yield* await before;
  }
  yield* await last;
  await job.advance(0);
}

/** From old to new. Each message starts a page, and has a bookmark. */
export async function exportOnePdf(job: ExportJob, name: string): Promise<void> {
  const writer = new PdfWriter(name);
  let written = 0;
  for await (const { entry, sheets } of drawn(job, job.entries.toSorted(byTime))) {
    await writer.addChapter(titleOf(entry), sheets);
    written++;
  }
  if (written > 0) job.deliver({ name: `${name}.pdf`, blob: await writer.finish() }, written);
}

export async function exportPdfsZip(
  job: ExportJob,
  name: string,
  { hasManifest, includesAttachments }: ExportRequest
): Promise<void> {
  const archive = new Archive(job, hasManifest);
  const foldersOf = folderNamerFor(job.entries);
  let written = 0;
  for await (const read of drawn(job, job.entries)) {
    const { entry, sheets } = read;
    const writer = new PdfWriter(entry.columns.subject);
    await writer.addChapter(titleOf(entry), sheets);
    const folder = archive.root.below(foldersOf(entry));
    const path = folder.newFile(`${stemOf(entry)}.pdf`);
    await archive.addBlob(path, await writer.finish(), [entry]);
    written++;
    const files = includesAttachments ? filesToSave(job, read) : [];
    if (files.length === 0) continue;
    const ownName = `${path.slice(folder.prefix.length, -'.pdf'.length)} attachments`;
    await addAttachments(archive, folder.newFolder(ownName), files, read);
  }
  await archive.deliver(`${name}-pdf`, written);
}
