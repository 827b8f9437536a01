import { messageBytesOf } from '../../formats/mbox/entry.js';
import { MboxWriter } from '../../formats/mbox/writer.js';
import { withinLimits } from '../../mime/basics/limits.js';
import { firstEnding, type LineEnding } from '../../mime/basics/lines.js';
import { policies } from '../../mime/index.js';
import { readFileRange } from '../sources/file-ranges.js';
import { MboxSource, endOf } from '../sources/mbox-source.js';
import { describeEntry, isEdited, isRedacted, type Entry } from '../store/entry.js';
import { applyPatch } from '../store/patch.js';
import { isTooLarge, readOriginals, runsOf, tooLargeError } from '../store/read-entries.js';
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

export interface WrittenMailbox {
  readonly blob: Blob;
  readonly written: readonly Entry[];
}

class MboxExport {
  readonly writer: MboxWriter;
  /** For each file. */
  readonly written: Entry[][] = [];
  readonly #checkedSources = new Set<MboxSource>();
  #last: Entry | undefined;
  /** Of the mailbox that the other messages join, or else of the first of them. */
  #lineEnding: LineEnding | undefined;

  constructor(
    private readonly job: ExportJob,
    entries: readonly Entry[],
    mostBytes: number
  ) {
    this.writer = new MboxWriter(mostBytes);
    const mailbox = entries.find(({ source }) => source instanceof MboxSource)?.source;
    if (mailbox instanceof MboxSource) this.#lineEnding = mailbox.lineEnding;
  }

  #note(entry: Entry): void {
    (this.written[this.writer.fileCount - 1] ??= []).push(entry);
    this.#last = entry;
  }

  async copySlices(run: readonly Entry[], source: MboxSource): Promise<void> {
    // Slices are read only when the browser saves them, too late for a message that names the file.
    if (!this.#checkedSources.has(source)) await readFileRange(source.file, 0, 1);
    this.#checkedSources.add(source);
    for (let from = 0, to = 1; from < run.length; from = to++) {
      while (to < run.length && endOf(run[to]) - run[from].key <= this.writer.room) to++;
      this.writer.copyEntries(
        source.slice(run[from], run[to - 1]),
        source.missingEndingOf(run[to - 1]),
        follows(this.#last, run[from])
      );
      for (let at = from; at < to; at++) this.#note(run[at]);
      await this.job.advance(to - from);
    }
  }

  async writeEntries(run: readonly Entry[]): Promise<void> {
    for await (const batch of readOriginals(run, { allowsWrapping: true })) {
      for (const { item: entry, bytes: stored } of batch) {
        const patch = entry.revision?.patch;
        const edited = stored && patch && (await applyPatch(messageBytesOf(stored), patch));
        const isNext = follows(this.#last, entry);
        const refusal = stored
          ? withinLimits(() => this.writer.addEntry(stored, edited, isNext))
          : tooLargeError();
        if (refusal instanceof Error) this.job.skip(describeEntry(entry), refusal.message);
        else this.#note(entry);
        await this.job.advance();
      }
    }
  }

  async writeMessages(run: readonly Entry[]): Promise<void> {
    for await (const { entry, message } of this.job.readWithinLimits(run)) {
      const own = firstEnding(message.source);
      const linesep = (this.#lineEnding ??= own);
      const keepsOwn = own === linesep || entry.source instanceof MboxSource;
      this.writer.addMessage(message, keepsOwn ? undefined : policies.faithful.clone({ linesep }));
      this.#note(entry);
    }
  }
}

/** As few files as `mostBytes` allows, and none if no message could be written. */
export async function writeMailboxes(
  job: ExportJob,
  entries: readonly Entry[],
  mostBytes: number
): Promise<WrittenMailbox[]> {
  const mbox = new MboxExport(job, entries, mostBytes);
  const belongTogether = (a: Entry, b: Entry): boolean =>
    wayOf(a) === wayOf(b) && (wayOf(a) !== 'slice' || follows(a, b));
  for (const run of runsOf(entries, belongTogether)) {
    const { source } = run[0];
    const way = wayOf(run[0]);
    if (way === 'slice' && source instanceof MboxSource) await mbox.copySlices(run, source);
    else await (way === 'entry' ? mbox.writeEntries(run) : mbox.writeMessages(run));
  }
  const blobs = await mbox.writer.finish();
  return mbox.written.map((written, index) => ({ blob: blobs[index], written }));
}

export async function exportMbox(job: ExportJob, name: string): Promise<void> {
  for (const { blob, written } of await writeMailboxes(job, job.entries, Infinity))
    job.deliver({ name: `${name}.mbox`, blob }, written.length, written);
}
