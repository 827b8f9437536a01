import { BlobBuilder } from '../../formats/basics/blobs.js';
import type { Message } from '../../mime/index.js';
import { mailboxesOf, subjectOf } from '../../reading/summary.js';
import type { ListedDate } from '../sources/listed-date.js';
import { TIME_SOURCE_NAMES } from '../sources/time-source.js';
import type { Entry } from '../store/entry.js';
import { CSV_START, csvLine } from './csv-line.js';
import type { ExportJob, MessageWithFiles } from './job.js';
import { sourceNameOf } from './manifest.js';
import { readersDay, readersTime, readersTimestamp } from './reader-clock.js';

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
  'File',
  'Local time',
  'Sender’s date'
];

/** As a reader sees them, without the quotes and backslashes of the header. */
function peopleIn(message: Message, header: 'from' | 'to' | 'cc'): string {
  const people = mailboxesOf(message, header).map(({ name, address }) =>
    name && address ? `${name} <${address}>` : name || address
  );
  return (people.length > 0 ? people : message.getAll(header)).join('; ');
}

/** The Date, Local time and Sender's date cells. */
function dateCells({ time, timeSource }: ListedDate, written: string): [string, string, string] {
  if (Number.isNaN(time)) return [written, '', written];
  if (timeSource === 'day') return [readersDay(time), readersDay(time), written];
  const note = timeSource ? `(the time is from ${TIME_SOURCE_NAMES[timeSource]})` : '';
  return [
    readersTimestamp(time),
    `${readersDay(time)} ${readersTime(time)}`,
    `${written} ${note}`.trim()
  ];
}

function lineOf({ entry, message, files }: MessageWithFiles): string {
  const header = (name: string): string => message.getAll(name).join(', ');
  const [timestamp, localTime, sendersDate] = dateCells(entry.columns, header('Date'));
  return csvLine([
    String(entry.id + 1),
    timestamp,
    peopleIn(message, 'from'),
    peopleIn(message, 'to'),
    peopleIn(message, 'cc'),
    subjectOf(message),
    String(message.source.length),
    files
      .filter(({ role }) => role === 'attached')
      .map(({ attachment: { filename, contentType } }) => filename ?? `(${contentType})`)
      .join(' | '),
    entry.columns.labels.join(' | '),
    header('Message-ID'),
    sourceNameOf(entry),
    localTime,
    sendersDate
  ]);
}

/** Files are read from start to end, which is much quicker than by `order`, so a line may wait for its turn. */
export async function exportCsv(
  job: ExportJob,
  name: string,
  order: readonly Entry[]
): Promise<void> {
  const output = new BlobBuilder();
  output.add(CSV_START + csvLine(HEADINGS));
  const waiting = new Map<Entry, string>();
  let next = 0;
  let rows = 0;
  const writeNext = (): void => {
    output.add(waiting.get(order[next]) ?? '');
    waiting.delete(order[next++]);
  };
  for await (const read of job.readWithFiles()) {
    waiting.set(read.entry, lineOf(read));
    rows++;
    while (waiting.has(order[next])) writeNext();
  }
  // A skipped message has no line, and holds up those after it until now.
  while (next < order.length) writeNext();
  job.deliver({ name: `${name}.csv`, blob: await output.finish() }, rows);
}
