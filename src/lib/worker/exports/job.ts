import { summarize, type Message, type Summary } from '../../index.js';
import type { Download } from '../download.js';
import type { MessageStore, ReadMessage } from '../edits/message-store.js';
import { partAt } from '../edits/parts.js';
import { withinLimits } from '../limits.js';
import type { Entry } from '../mailbox/catalog.js';
import { Pace } from '../pace.js';

export interface ExportReport {
  readonly written: number;
  readonly skippedCount: number;
  /** How many were skipped for each reason, with the first few of them. */
  readonly skipped: {
    readonly reason: string;
    readonly count: number;
    readonly examples: string[];
  }[];
  readonly files: { readonly name: string; readonly size: number }[];
  /** Why it ended before the last message, if it did. */
  readonly stoppedBy: string | undefined;
}

export interface ExportListener {
  progress(done: number, total: number): void;
  file(download: Download): void;
}

export interface SummarizedMessage {
  readonly entry: Entry;
  readonly message: Message;
  readonly summary: Summary;
}

export function describeEntry({ id, columns }: Entry): string {
  return `Message ${id + 1}${columns.subject ? `, “${columns.subject}”` : ''}`;
}

/** One export: it reads the messages, keeps the count, and can be cancelled. Only what is in a delivered file counts as written. */
export class ExportJob {
  static readonly #MOST_EXAMPLES = 20;
  /** The messages whose bytes are in a delivered file. */
  readonly savedEntries: Entry[] = [];
  #written = 0;
  #done = 0;
  #isCancelled = false;
  readonly #skipped = new Map<string, { reason: string; count: number; examples: string[] }>();
  readonly #files: ExportReport['files'] = [];
  readonly #pace = new Pace(() => this.listener.progress(this.#done, this.entries.length));

  constructor(
    readonly entries: readonly Entry[],
    readonly store: MessageStore,
    private readonly listener: ExportListener
  ) {}

  cancel(): void {
    this.#isCancelled = true;
  }

  /** Call it often: it reports progress, and throws once the job is cancelled. */
  async breathe(): Promise<void> {
    if (this.#pace.isDue) await this.#pace.pause();
    if (this.#isCancelled) throw new Error('The export was cancelled.');
  }

  advance(count = 1): void {
    this.#done += count;
  }

  async *read(entries: readonly Entry[] = this.entries): AsyncGenerator<ReadMessage, void> {
    for await (const read of this.store.readAll(entries)) {
      await this.breathe();
      yield read;
      this.advance();
    }
  }

  /** Skips the messages that are past a limit, which may show only when what is packed in them is opened. */
  async *readSummarized(part = 0): AsyncGenerator<SummarizedMessage, void> {
    for await (const { entry, message } of this.read()) {
      const summary =
        message instanceof Error ? message : withinLimits(() => summarize(partAt(message, part)));
      if (summary instanceof Error) this.skip(describeEntry(entry), summary.message);
      else if (!(message instanceof Error)) yield { entry, message, summary };
    }
  }

  skip(what: string, reason: string): void {
    const tally = this.#skipped.get(reason) ?? { reason, count: 0, examples: [] };
    this.#skipped.set(reason, tally);
    if (++tally.count <= ExportJob.#MOST_EXAMPLES) tally.examples.push(what);
  }

  deliver(download: Download, itemCount: number, saved: readonly Entry[] = []): void {
    this.#written += itemCount;
    for (const entry of saved) this.savedEntries.push(entry);
    this.#files.push({ name: download.name, size: download.blob.size });
    this.listener.file(download);
  }

  report(stoppedBy?: string): ExportReport {
    const skipped = [...this.#skipped.values()];
    const skippedCount = skipped.reduce((total, { count }) => total + count, 0);
    return { written: this.#written, skippedCount, skipped, files: this.#files, stoppedBy };
  }
}
