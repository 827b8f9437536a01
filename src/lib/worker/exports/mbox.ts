import { mboxEntryOf } from '../../formats/mbox/mailbox.js';
import { hasUtf8Bom } from '../../mime/basics/bytes.js';
import { BlobBuilder } from '../../formats/blobs.js';
import { readSource, type Entry } from '../mailbox/catalog.js';
import { withoutDuplicates } from './duplicates.js';
import { describeEntry, type ExportJob } from './job.js';
import { withEditedMessage } from './mbox-entry.js';

const follows = (entry: Entry, previous: Entry | undefined): boolean =>
  previous?.source === entry.source && previous.end === entry.start;

/** Untouched neighbours in a mailbox make one run, which is copied as a slice; the others must be written. */
function runsOf(entries: readonly Entry[], isCopied: (entry: Entry) => boolean): Entry[][] {
  const runs: Entry[][] = [];
  for (const entry of entries) {
    const run = runs.at(-1);
    const continues =
      run &&
      isCopied(run[0]) === isCopied(entry) &&
      (!isCopied(entry) || follows(entry, run.at(-1)));
    if (continues) run.push(entry);
    else runs.push([entry]);
  }
  return runs;
}

class MboxWriter {
  readonly output = new BlobBuilder();
  readonly written: Entry[] = [];

  /** Parts an entry from a stranger before it, and returns how many of its first bytes to leave out. */
  async #open(entry: Entry): Promise<number> {
    const previous = this.written.at(-1);
    if (!previous || follows(entry, previous)) return 0;
    this.output.add(previous.missingEnding);
    // A byte order mark is harmless at the start of a file, and hides a separator in the middle of one.
    return entry.source.isMailbox &&
      entry.start === 0 &&
      hasUtf8Bom(await readSource(entry.source, 0, 3))
      ? 3
      : 0;
  }

  async copy(run: readonly Entry[]): Promise<void> {
    const { source, start } = run[0];
    this.output.add(
      source.content.slice(start + (await this.#open(run[0])), run[run.length - 1].end)
    );
    for (const entry of run) this.written.push(entry);
  }

  async write(entry: Entry, bytes: Uint8Array): Promise<void> {
    this.output.add(bytes.subarray(await this.#open(entry)));
    this.written.push(entry);
  }
}

export async function exportMbox(
  job: ExportJob,
  name: string,
  dropsDuplicates: boolean
): Promise<void> {
  const entries = dropsDuplicates ? await withoutDuplicates(job) : job.entries;
  const isCopied = (entry: Entry): boolean => entry.source.isMailbox && !job.store.isEdited(entry);
  // Slices are read only when the browser saves them, too late for a message that names the file.
  for (const source of new Set(entries.filter(isCopied).map((entry) => entry.source)))
    await readSource(source, 0, 1);

  const writer = new MboxWriter();
  for (const run of runsOf(entries, isCopied)) {
    if (isCopied(run[0])) {
      await writer.copy(run);
      job.advance(run.length);
      await job.breathe();
      continue;
    }
    for await (const { entry, stored, message } of job.read(run)) {
      // The old envelope line can name the sender, so a redacted message gets a new one.
      const keepsEnvelope = entry.source.isMailbox && !job.store.isRedacted(entry);
      if (message instanceof Error) job.skip(describeEntry(entry), message.message);
      else
        await writer.write(
          entry,
          keepsEnvelope && stored ? withEditedMessage(stored, message.source) : mboxEntryOf(message)
        );
    }
  }
  if (writer.written.length > 0)
    job.deliver(
      { name: `${name}.mbox`, blob: await writer.output.finish() },
      writer.written.length,
      writer.written
    );
}
