import { byteText, hexText, utf8Bytes } from '../../mime/basics/bytes.js';
import { withLineFeeds } from '../../mime/basics/lines.js';
import type { Message } from '../../mime/index.js';
import { digest, hasWebCrypto } from '../../crypto/basics/digest.js';
import { describeEntry, type Entry } from '../store/entry.js';
import type { ExportJob } from './job.js';

const IDENTIFYING_HEADERS = ['Message-ID', 'Date', 'From', 'To', 'Cc', 'Subject'];

/** Copies of a message differ in routing and status headers and in line ends, and in nothing else. */
async function fingerprint(message: Message): Promise<string> {
  const body = withLineFeeds(byteText(message.source, message.spans.body.start)).trimEnd();
  const headers = JSON.stringify(IDENTIFYING_HEADERS.map((name) => message.getAll(name)));
  return hexText(await digest('SHA-256', utf8Bytes(headers + body)));
}

/** A Message-ID alone proves nothing, so the messages that look alike in the list are read and compared. */
export async function withoutDuplicates(job: ExportJob): Promise<Entry[]> {
  if (!hasWebCrypto())
    throw new Error(
      'Finding duplicates needs WebCrypto, which a page served over plain HTTP lacks.'
    );
  const looks = job.entries.map(
    ({ columns }) => columns.key || `${columns.time} ${columns.subject}`
  );
  const counts = new Map<string | number, number>();
  for (const look of looks) counts.set(look, (counts.get(look) ?? 0) + 1);
  const suspects = job.entries.filter((_, index) => counts.get(looks[index]) !== 1);

  const seen = new Set<string>();
  const duplicates = new Set<Entry>();
  for await (const { entry, message } of job.read(suspects)) {
    if (message instanceof Error) continue;
    const print = await fingerprint(message);
    if (seen.has(print)) {
      duplicates.add(entry);
      job.skip(describeEntry(entry), 'It is a duplicate of an earlier message.');
    }
    seen.add(print);
  }
  await job.advance(duplicates.size - suspects.length);
  return job.entries.filter((entry) => !duplicates.has(entry));
}
