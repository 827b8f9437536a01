import { BlobBuilder } from '../../formats/blobs.js';
import type { Entry } from '../mailbox/catalog.js';
import type { ExportJob, SummarizedMessage } from './job.js';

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

function lineOf({ entry, message, summary }: SummarizedMessage, job: ExportJob): string {
  const { subject, date, attachments } = summary;
  const header = (name: string): string => message.getAll(name).join(', ');
  return csvLine([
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
    !entry.source.isMailbox && job.store.isRedacted(entry) ? '' : entry.source.name
  ]);
}

/** Files are read from start to end, which is much quicker than by `order`, so a line may wait for its turn. */
export async function exportCsv(
  job: ExportJob,
  name: string,
  order: readonly Entry[]
): Promise<void> {
  const output = new BlobBuilder();
  // Without a byte order mark, Excel does not read the file as UTF-8.
  output.add(`\ufeff${csvLine(HEADINGS)}`);
  const waiting = new Map<Entry, string>();
  let next = 0;
  let rows = 0;
  const writeNext = (): void => {
    output.add(waiting.get(order[next]) ?? '');
    waiting.delete(order[next++]);
  };
  for await (const read of job.readSummarized()) {
    waiting.set(read.entry, lineOf(read, job));
    rows++;
    while (waiting.has(order[next])) writeNext();
  }
  // A skipped message has no line, and holds up those after it until now.
  while (next < order.length) writeNext();
  job.deliver({ name: `${name}.csv`, blob: await output.finish() }, rows);
}
