import { messageBytesOf } from '../../formats/mbox/entry.js';
import { MboxSource } from '../sources/mbox-source.js';
import { MessageSource } from '../sources/message-source.js';
import { ReusedBuffer } from '../sources/reused-buffer.js';
import { describeEntry, type Entry } from '../store/entry.js';
import { applyPatch } from '../store/patch.js';
import { readOriginals, tooLargeError } from '../store/read-entries.js';
import { Archive } from './archive.js';
import type { ExportJob } from './job.js';
import { folderNamerFor, stemOf } from './paths.js';
import type { ExportRequest } from './request.js';

/** A slice costs Chromium a third of a millisecond and about 6 kB, which is more than a copy of a small message. */
const SMALLEST_SLICE = 16 * 1024;

/** Where the bytes of a message lie in its file as they are, that part of the file. */
function sliceOf(entry: Entry, stored: Uint8Array, message: Uint8Array): Blob | undefined {
  const { source, key } = entry;
  if (message.buffer !== stored.buffer || message.length < SMALLEST_SLICE) return undefined;
  if (!(source instanceof MboxSource || source instanceof MessageSource)) return undefined;
  const start = key + message.byteOffset - stored.byteOffset;
  return source.file.content.slice(start, start + message.length);
}

/** No message is parsed, so one that is past a limit on parts or depth is written too. */
export async function exportMessagesZip(
  job: ExportJob,
  name: string,
  { hasManifest }: ExportRequest
): Promise<void> {
  const archive = new Archive(job, hasManifest);
  const foldersOf = folderNamerFor(job.entries);
  const written: Entry[] = [];
  const options = { allowsWrapping: true, readRange: new ReusedBuffer().read };
  for await (const batch of readOriginals(job.entries, options)) {
    for (const { item: entry, bytes: stored } of batch) {
      if (stored) {
        const original = entry.source instanceof MboxSource ? messageBytesOf(stored) : stored;
        const patch = entry.revision?.patch;
        const bytes = patch ? await applyPatch(original, patch) : original;
        const path = archive.root.below(foldersOf(entry)).newFile(`${stemOf(entry)}.eml`);
        await archive.addBytes(path, bytes, entry, sliceOf(entry, stored, bytes));
        written.push(entry);
      } else {
        job.skip(describeEntry(entry), tooLargeError().message);
      }
      await job.advance();
    }
  }
  await archive.deliver(name, written.length, written);
}
