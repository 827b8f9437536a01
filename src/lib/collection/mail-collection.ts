import type { DownloadOptions } from '../editing/download-options.js';
import type { Download } from '../formats/basics/blobs.js';
import { parse, type Message } from '../mime/index.js';
import { partAt } from '../reading/parts.js';
import { summaryOf, type BatchSummary } from './batch-change.js';
import { Changes } from './changes.js';
import { runExport } from './export/export.js';
import { ExportJob, type ExportListener, type ExportReport } from './export/job.js';
import { writeMessageFile } from './export/message-file.js';
import type { ExportRequest } from './export/request.js';
import { SINGLE_THREAD, type Host } from './host.js';
import { PatternGuard } from './jobs/pattern-guard.js';
import { Queue } from './jobs/queue.js';
import type { Place } from './list/arrangement.js';
import { MessageList } from './list/message-list.js';
import { testOfPlace } from './list/places.js';
import { Opening, type Openable, type OpenResult } from './opening.js';
import { countPieces, joinedSourceOf, piecesAmong, type PieceCount } from './pieces.js';
import { SearchEngine } from './search/engine.js';
import { ColumnReader } from './sources/columns.js';
import { MessageSource } from './sources/message-source.js';
import type { MailSource } from './sources/source.js';
import { readingProgressOf, type CollectionStatus } from './status.js';
import { Catalog } from './store/catalog.js';
import { isDeleted, type Entry, type Step } from './store/entry.js';
import { MessageCache } from './store/message-cache.js';

/** All open mail: opening it, reading it, its `list`, its `changes`, and writing it out. */
export class MailCollection {
  onStatus: ((status: CollectionStatus) => void) | undefined;
  readonly list: MessageList;
  readonly changes: Changes;
  readonly search: SearchEngine;
  readonly #catalog = new Catalog();
  readonly #cache = new MessageCache();
  readonly #columns = new ColumnReader();
  /** Sets of files are read one after the other, so that each file's messages stay together. */
  readonly #openingQueue = new Queue();
  readonly #openings: Opening[] = [];
  #isPartial = false;
  #revision = 0;
  #changeCount = 0;
  #lastBatch: BatchSummary | undefined;
  #isBatchLatest = false;

  constructor(private readonly host: Host = SINGLE_THREAD) {
    this.search = new SearchEngine(this.#catalog, host, {
      indexGrew: () => this.#announce(),
      filesRead: () => this.list.update()
    });
    this.list = new MessageList(this.#catalog, this.search, () => this.#announce());
    this.changes = new Changes(
      this.#catalog,
      this.#cache,
      this.#columns,
      new PatternGuard(host.startPatternHelper),
      (step) => this.#noteChange(step)
    );
  }

  #announce(): void {
    const { presentCount, presentBytes, openCount, deletedCount, markedCount, hidesMarked } =
      this.#catalog;
    this.onStatus?.({
      ...this.list.status,
      ...this.search.status,
      revision: ++this.#revision,
      changeCount: this.#changeCount,
      total: presentCount,
      totalBytes: presentBytes,
      openCount,
      deletedCount,
      markedCount,
      hidesMarked,
      reading: readingProgressOf(this.#openings),
      isPartial: this.#isPartial,
      hasUndownloadedEdits: this.#catalog.hasUnsavedEdits,
      lastBatch: this.#lastBatch,
      isBatchLatest: this.#isBatchLatest
    });
  }

  /** Without a step, messages were hidden or closed. */
  #noteChange(step: Step | undefined): void {
    const isBatch = step?.isBatch ?? true;
    const { lastBatch } = this.changes;
    if (isBatch) this.#lastBatch = lastBatch && summaryOf(lastBatch);
    if (step) this.#isBatchLatest = step === lastBatch;
    const mayMoveThreads =
      step?.results.some(({ columns, revision }) => columns !== revision?.previous.columns) ?? true;
    this.#changeCount++;
    this.search.catchUp(isBatch && this.#openings.length === 0);
    this.list.noteChange(isBatch, mayMoveThreads);
  }

  searchFiles(isOn: boolean): void {
    this.search.searchFiles(isOn);
    this.list.searchAgain();
  }

  /** `most` repeats a read that was cancelled after that many messages. */
  open(files: readonly Openable[], most?: number): Promise<OpenResult> {
    const opening = new Opening(files, this.#catalog, this.#columns, {
      progress: () => this.list.noteGrowth(true),
      firstRows: this.host.letFirstRowsShow
    });
    this.#openings.push(opening);
    this.#announce();
    return this.#openingQueue.run(async () => {
      const result = await opening.run(most);
      this.#isPartial ||= result.isPartial;
      this.#openings.shift();
      this.list.noteGrowth(this.#openings.length > 0);
      if (this.#openings.length === 0) this.search.catchUp(true);
      return result;
    });
  }

  cancelOpening(): void {
    for (const opening of this.#openings) opening.cancel();
  }

  /** The files in a folder and below it, or the file of one message. */
  #sourcesOf(which: Place | number): Set<MailSource> {
    if (typeof which === 'number') return new Set([this.entry(which).source]);
    return new Set(this.#catalog.entries.filter(testOfPlace(which)).map(({ source }) => source));
  }

  hasUnsavedEditsIn(which: Place | number): boolean {
    return this.#catalog.hasUnsavedEditsIn(this.#sourcesOf(which));
  }

  /** Tells whether any file is still open. */
  async close(which: Place | number): Promise<boolean> {
    await this.changes.close(this.#sourcesOf(which));
    return this.#catalog.openCount > 0 || this.#openings.length > 0;
  }

  countPieces(pieceId: string): PieceCount {
    return countPieces(piecesAmong(this.#catalog.present, pieceId));
  }

  /** Opens the message that some open messages are the pieces of. Rejects with what is missing. */
  async joinPieces(pieceId: string): Promise<OpenResult> {
    const pieces = piecesAmong(await this.changes.snapshot(), pieceId);
    return this.open([await joinedSourceOf(pieces)]);
  }

  /** Makes or replaces the scratch message with this id, which is below zero. */
  putScratch(id: number, name: string, content: Blob): Promise<void> {
    const columns = this.#columns.ofMessage(parse(''));
    const item = { key: 0, storedSize: content.size, folder: name, columns };
    return this.changes.putScratch(id, new MessageSource({ kind: 'message', name, content }), item);
  }

  entry(id: number): Entry {
    return this.#catalog.entry(id);
  }

  isUnsaved(entry: Entry): boolean {
    return this.#catalog.isUnsaved(entry);
  }

  /** A message with its edits, by its id or as a snapshot has it. Rejects with a `LimitError` if it is past a limit. */
  load(which: number | Entry): Promise<Message> {
    return this.#cache.load(typeof which === 'number' ? this.entry(which) : which);
  }

  loadOriginal(entry: Entry): Promise<Message> {
    return this.#cache.loadOriginal(entry);
  }

  async part(id: number, index: number): Promise<Message> {
    return partAt(await this.load(id), index);
  }

  /** A message as a file, for use inside the app. That does not count as saving it. */
  async copyOf(id: number): Promise<Download> {
    const entry = await this.changes.snapshotOf(id);
    return writeMessageFile(entry, this.#cache);
  }

  async download(id: number, options?: DownloadOptions): Promise<Download> {
    const entry = await this.changes.snapshotOf(id);
    const download = await writeMessageFile(entry, this.#cache, options);
    // A file of the message saves its edits, and not its deletion.
    this.#markSaved([isDeleted(entry) ? (entry.revision?.previous ?? entry) : entry]);
    return download;
  }

  /** Writes the messages as they are at this call, whatever is done to them meanwhile. */
  async export(
    request: ExportRequest,
    listener: ExportListener,
    signal?: AbortSignal
  ): Promise<ExportReport> {
    const { entries, deletions } = await this.changes.snapshotToSave(request.ids);
    let savedCount = 0;
    const onSaved = (saved: readonly Entry[]): void => {
      savedCount += saved.length;
      this.#markSaved(saved);
    };
    const job = new ExportJob(entries, listener, onSaved, signal);
    const report = await runExport(job, request, this.#catalog, (some) =>
      this.list.inListOrder(some)
    );
    if (savedCount > 0 && report.stoppedBy === undefined) this.#markSaved(deletions);
    return report;
  }

  #markSaved(written: readonly Entry[]): void {
    this.#catalog.markSaved(written);
    this.#announce();
  }
}
