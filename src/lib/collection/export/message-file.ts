import { rewriteForDownload, type DownloadOptions } from '../../editing/download-options.js';
import { blobOf, type Download } from '../../formats/basics/blobs.js';
import { writeMbox } from '../../formats/mbox/writer.js';
import { LimitError } from '../../mime/index.js';
import { nameFromSubject, withExtension } from '../../reading/file-names.js';
import { isRedacted, type Entry } from '../store/entry.js';
import type { MessageCache } from '../store/message-cache.js';
import { isTooLarge, readOriginal } from '../store/read-entries.js';

/** One that is past a limit comes as it is. */
async function contentOf(entry: Entry, cache: MessageCache): Promise<Uint8Array | Blob> {
  if (isTooLarge(entry)) return entry.source.slice(entry);
  try {
    return (await cache.load(entry)).source;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return readOriginal(entry);
  }
}

export function messageFileNameOf(entry: Entry, extension: string): string {
  const { source, columns } = entry;
  // The name of the file may hold what was redacted from the message.
  return source.isSingleMessage && !isRedacted(entry)
    ? withExtension(source.name, extension)
    : nameFromSubject(columns.subject, extension);
}

/** One message as a file of its own. */
export async function writeMessageFile(
  entry: Entry,
  cache: MessageCache,
  options?: DownloadOptions
): Promise<Download> {
  if (!options)
    return {
      name: messageFileNameOf(entry, '.eml'),
      blob: blobOf([await contentOf(entry, cache)])
    };
  const message = rewriteForDownload(await cache.load(entry), options);
  return options.form === 'mbox'
    ? { name: messageFileNameOf(entry, '.mbox'), blob: blobOf([await writeMbox([message])]) }
    : { name: messageFileNameOf(entry, '.eml'), blob: blobOf([message.source]) };
}
