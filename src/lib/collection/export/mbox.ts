import { messageBytesOf } from '../../formats/mbox/entry.js';
import { MboxWriter } from '../../formats/mbox/writer.js';
import { withinLimits } from '../../mime/basics/limits.js';
import { readFileRange } from '../sources/file-ranges.js';
import { MboxSource, endOf } from '../sources/mbox-source.js';
import { describeEntry, isEdited, isRedacted, type Entry } from '../store/entry.js';
import { applyPatch } from '../store/patch.js';
import { isTooLarge, readOriginals, runsOf, tooLargeError } from '../store/read-entries.js';
import { withoutDuplicates } from './duplicates.js';
import type { ExportJob } from './job.js';

const follows = (previous: Entry | undefined, entry: Entry): boolean =>
  previous?.source === entry.source && endOf(previous) === entry.key;

/** How an entry gets into the file: as a slice that is never read, with its own envelope line, or with a new one. */
function wayOf(entry: Entry): 'slice' | 'entry' | 'message' {
  // The old envelope line can name the sender.
  if (!(entry.source instanceof MboxSource) || isRedacted(entry)) return 'message';
  // Any "From " line will do at the start of a file, but not in the middle of one.
  const isFirst = entry.key === 0 && !isTooLarge(entry);
  return isFirst || isEdited(entry) ? 'entry' : 'slice';
}

class MboxExport {
  readonly writer = new MboxWriter();
  readonly written: Entry[] = [];
  readonly #checkedSources = new Set<MboxSource>();

  constructor(private readonly job: ExportJob) {}

  async copySlice(run: readonly Entry[], source: MboxSource): Promise<void> {
    // Slices are read only when the browser saves them, too late for a message that names the file.
    if (!this.#checkedSources.has(source)) await readFileRange(source.file, 0, 1);
    this.#checkedSources.add(source);
    const last = run[run.length - 1];
    this.writer.copyEntries(
      source.slice(run[0], last),
      source.missingEndingOf(last),
      follows(this.written.at(-1), run[0])
    );
    for (const entry of run) this.written.push(entry);
    await this.job.advance(run.length);
  }

  async writeEntries(run: readonly Entry[]): Promise<void> {
    for await (const batch of readOriginals(run, { allowsWrapping: true })) {
      for (const { item: entry, bytes: stored } of batch) {
        const patch = entry.revision?.patch;
        const edited = stored && patch && (await applyPatch(messageBytesOf(stored), patch));
        const isNext = follows(this.written.at(-1), entry);
        const refusal = stored
          ? withinLimits(() => this.writer.addEntry(stored, edited, isNext))
          : tooLargeError();
        if (refusal instanceof Error) this.job.skip(describeEntry(entry), refusal.message);
        else this.written.push(entry);
        await this.job.advance();
      }
    }
  }

  async writeMessages(run: readonly Entry[]): Promise<void> {
    for await (const { entry, message } of this.job.readWithinLimits(run)) {
      this.writer.addMessage(message);
      this.written.push(entry);
    }
  }
}

export async function exportMbox(
  job: ExportJob,
  name: string,
  dropsDuplicates: boolean
): Promise<void> {
  const entries = dropsDuplicates ? await withoutDuplicates(job) : job.entries;
  const mbox = new MboxExport(job);
  const belongTogether = (a: Entry, b: Entry): boolean =>
    wayOf(a) === wayOf(b) && (wayOf(a) !== 'slice' || follows(a, b));
  for (const run of runsOf(entries, belongTogether)) {
    const { source } = run[0];
    const way = wayOf(run[0]);
    if (way === 'slice' && source instanceof MboxSource) await mbox.copySlice(run, source);
    else await (way === 'entry' ? mbox.writeEntries(run) : mbox.writeMessages(run));
  }
  const { writer, written } = mbox;
  if (written.length > 0)
    job.deliver({ name: `${name}.mbox`, blob: await writer.finish() }, written.length, written);
}
