import { sha256Of } from '../../crypto/basics/sha256.js';
import { concatBytes, isBlank, utf8Bytes } from '../../mime/basics/bytes.js';
import { convertEndings, isBreak } from '../../mime/basics/lines.js';
import type { Message } from '../../mime/index.js';
import type { JobControl } from '../jobs/pace.js';
import { wasMarkedDeleted, type Entry } from '../store/entry.js';
import { lookAtEach } from './look-at-each.js';

const IDENTIFYING_HEADERS = ['Message-ID', 'Date', 'From', 'To', 'Cc', 'Subject'];

/** The overview, the preview and the removal all ask about the same messages. */
const prints = new WeakMap<Entry, string>();

/** Copies of a message differ in routing and status headers and in line ends, and in nothing else. */
function printOf(message: Message): Promise<string> {
  const { source } = message;
  let end = source.length;
  while (isBreak(source[end - 1]) || isBlank(source[end - 1])) end--;
  const body = convertEndings(source.subarray(message.spans.body.start, end), '\n');
  const headers = JSON.stringify(IDENTIFYING_HEADERS.map((name) => message.getAll(name)));
  return sha256Of(concatBytes([utf8Bytes(headers), body]));
}

/** A Message-ID alone proves nothing, so the messages that look alike in the list are read and compared. */
function suspectsAmong(entries: readonly Entry[]): Entry[] {
  // A time that is not from the Date header can differ between copies.
  const looks = entries.map(
    ({ columns: { key, time, timeSource, subject } }) =>
      key || `${timeSource ? NaN : time} ${subject}`
  );
  const counts = new Map<string | number, number>();
  for (const look of looks) counts.set(look, (counts.get(look) ?? 0) + 1);
  return entries.filter((_, index) => counts.get(looks[index]) !== 1);
}

/** All copies but one of each message. The first stays, unless its mail program has deleted it and not another. */
export async function findDuplicates(
  entries: readonly Entry[],
  control: JobControl
): Promise<Entry[]> {
  const suspects = suspectsAmong(entries);
  const unread = suspects.filter((entry) => !prints.has(entry));
  await lookAtEach(unread, control, async (message, entry) => {
    prints.set(entry, await printOf(message));
  });
  const kept = new Map<string | undefined, Entry>();
  for (const entry of suspects) {
    const first = kept.get(prints.get(entry));
    if (!first || (wasMarkedDeleted(first) && !wasMarkedDeleted(entry)))
      kept.set(prints.get(entry), entry);
  }
  return suspects.filter((entry) => prints.has(entry) && kept.get(prints.get(entry)) !== entry);
}
