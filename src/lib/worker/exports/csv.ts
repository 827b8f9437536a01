import { summarize } from '../../index.js';
import { BlobBuilder } from '../../formats/blobs.js';
import type { ExportJob } from './job.js';

const HEADINGS = [
  'Number',
  'Date',
  'From',
  'To',
  'Cc',
  'Subject',
  'Bytes',
  'Attachments',
  'Labels',
  'Message-ID',
  'File'
];

/**
 * A spreadsheet runs a cell that starts with =, +, - or @, even in quotes; an apostrophe makes it text.
 * Where the list separator is a semicolon or a tab, a cell may also start after one of those.
 */
export function csvCell(text: string): string {
  const inert = text
    .replace(/[\0-\x1f\x7f]/g, ' ')
    .replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return `"${inert.replaceAll('"', '""')}"`;
}

const csvLine = (cells: readonly string[]): string => `${cells.map(csvCell).join(',')}\r\n`;

export async function exportCsv(job: ExportJob, name: string): Promise<void> {
  const output = new BlobBuilder();
  // Without a byte order mark, Excel does not read the file as UTF-8.
  output.add(`\ufeff${csvLine(HEADINGS)}`);
  let rows = 0;
  for await (const { entry, message } of job.readParsed()) {
    const { subject, date, attachments } = summarize(message);
    const header = (headerName: string): string => message.getAll(headerName).join(', ');
    output.add(
      csvLine([
        String(entry.id + 1),
        date?.toISOString() ?? header('Date'),
        header('From'),
        header('To'),
        header('Cc'),
        subject,
        String(message.source.length),
        attachments.map(({ filename, contentType }) => filename ?? `(${contentType})`).join(' | '),
        entry.columns.labels.join(' | '),
        header('Message-ID'),
        entry.source.name
      ])
    );
    rows++;
  }
  job.deliver({ name: `${name}.csv`, blob: await output.finish() }, rows);
}
