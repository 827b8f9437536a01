import type { Download } from '../../formats/basics/blobs.js';
import type { Sheet } from '../../formats/pdf/sheet.js';
import { withinLimits } from '../../mime/basics/limits.js';
import type { Message } from '../../mime/index.js';
import { filesOf, type MessageFile } from '../../reading/files.js';
import { Pace } from '../jobs/pace.js';
import { SkipList, type Skipped } from '../jobs/skip-list.js';
import { describeEntry, type Entry } from '../store/entry.js';
import { readEntries, type ReadEntry } from '../store/read-entries.js';

export interface ExportReport {
  readonly written: number;
  readonly skippedCount: number;
  readonly skipped: readonly Skipped[];
  readonly files: readonly { readonly name: string; readonly size: number }[];
  /** Why it ended before the last message, if it did. */
  readonly stoppedBy: string | undefined;
}

export interface ExportListener {
  /** From 0 to 1. */
  progress(fraction: number): void;
  file(download: Download): void;
  /** Makes the pages of a message, which takes a browser's layout. */
  readonly draw?: (message: Message, entry: Entry) => Promise<readonly Sheet[]>;
}

export interface MessageWithFiles {
  readonly entry: Entry;
  readonly message: Message;
  readonly files: readonly MessageFile[];
}

/** One export of a snapshot: it reads the messages and keeps the count. Only what is in a delivered file counts as written. */
export class ExportJob {
  /** What `advance` will have counted at the end. */
  total: number;
  #written = 0;
  #done = 0;
  readonly #skipped = new SkipList();
  readonly #files: { name: string; size: number }[] = [];
  readonly #pace: Pace;

  constructor(
    readonly entries: readonly Entry[],
    readonly listener: ExportListener,
    private readonly onSaved: (entries: readonly Entry[]) => void,
    private readonly signal?: AbortSignal
  ) {
    this.total = entries.length;
    this.#pace = new Pace(() => listener.progress(this.#done / (this.total || 1)), signal);
  }

  get isCancelled(): boolean {
    return this.signal?.aborted ?? false;
  }

  /** Counts messages as done. Call it often: it also reports progress, and throws once the job is cancelled. */
  advance(count = 1): Promise<void> {
    this.#done += count;
    return this.#pace.yieldIfDue();
  }

  async *#read(entries: readonly Entry[] = this.entries): AsyncGenerator<ReadEntry, void> {
    for await (const read of readEntries(entries)) {
      yield read;
      await this.advance();
    }
  }

  /** Skips the messages that are past a limit. */
  async *readWithinLimits(
    entries?: readonly Entry[]
  ): AsyncGenerator<{ entry: Entry; message: Message }, void> {
    for await (const { entry, message } of this.#read(entries)) {
      if (message instanceof Error) this.skip(describeEntry(entry), message.message);
      else yield { entry, message };
    }
  }

  /** Also skips those whose limit shows only when what is packed in them is opened. */
  async *readWithFiles(entries?: readonly Entry[]): AsyncGenerator<MessageWithFiles, void> {
    for await (const { entry, message } of this.readWithinLimits(entries)) {
      const files = withinLimits(() => filesOf(message));
      if (files instanceof Error) this.skip(describeEntry(entry), files.message);
      else yield { entry, message, files };
    }
  }

  skip(what: string, reason: string): void {
    this.#skipped.add(what, reason);
  }

  /** `saved` are the messages whose own bytes are in the file. */
  deliver(download: Download, itemCount: number, saved: readonly Entry[] = []): void {
    this.#written += itemCount;
    this.#files.push({ name: download.name, size: download.blob.size });
    this.listener.file(download);
    this.onSaved(saved);
  }

  report(stoppedBy?: string): ExportReport {
    const skipped = this.#skipped.all;
    const skippedCount = skipped.reduce((total, { count }) => total + count, 0);
    return { written: this.#written, skippedCount, skipped, files: this.#files, stoppedBy };
  }
}
