import { reasonOf } from '../../mime/basics/errors.js';
import { Pace } from '../jobs/pace.js';
import type { Catalog } from '../store/catalog.js';
import type { Entry } from '../store/entry.js';
import { searchEntries, type BatchResult, type SearchBatch, type SearchersFor } from './batch.js';
import { listedOf, testColumns } from './column-tests.js';
import { evaluate, testsOf, type Answer, type Query, type Test } from './query/conditions.js';
import type { FileTexts } from './files/file-texts.js';
import type { Indexer } from './index/indexer.js';
import type { AskIndex } from './index/search-index.js';
import { isInFiles } from './match.js';
import { EntryBatches } from './text/entry-batches.js';
import { parseQuery, widened } from './query/query.js';

/** The same query with `*` before its words, and how many more messages that finds. */
export interface WiderOffer {
  readonly query: string;
  readonly more: number;
}

export interface SearchStatus {
  /** From 0 to 1; undefined once it has ended. */
  readonly progress: number | undefined;
  /** Messages past a limit, which could not be searched. */
  readonly unread: number;
  readonly failure: string | undefined;
  /** Only once it has ended, and only if that would find more. */
  readonly wider?: WiderOffer | undefined;
}

export interface SearchMeans {
  readonly catalog: Catalog;
  readonly searchersFor: SearchersFor;
  readonly indexer: Indexer;
  readonly files: FileTexts | undefined;
}

/** A batch cannot be cancelled, so it is kept to some tens of milliseconds. */
const BATCH_BYTES = 4 * 1024 * 1024;
const BATCH_MESSAGES = 400;
/** Looking at the clock costs more than settling a message does. */
const SETTLED_AT_ONCE = 64;

/** One query, run over the messages as they are at its start. It goes on to those that are opened later. */
export class Search {
  readonly found = new Set<number>();
  /** Those that only the wider query finds. */
  readonly #foundByWider = new Set<number>();
  readonly #query: Query;
  readonly #widerText: string | undefined;
  readonly #wider: Query | undefined;
  #takenCount = 0;
  readonly #toSettle: Entry[] = [];
  #nextToSettle = 0;
  /** Those whose answer hangs on files that have not been read yet. */
  #waiting: Entry[] = [];
  /** Those that the index cannot answer for. */
  readonly #toRead = new EntryBatches(BATCH_MESSAGES, BATCH_BYTES);
  #unread = 0;
  #failure: string | undefined;
  #isRunning = false;
  #isCancelled = false;
  readonly #pace: Pace;

  /** Throws a `QueryError`. */
  constructor(
    typed: string,
    private readonly means: SearchMeans,
    private readonly onProgress: () => void
  ) {
    this.#query = parseQuery(typed);
    this.#widerText = widened(typed);
    this.#wider = this.#widerText === undefined ? undefined : parseQuery(this.#widerText);
    this.#pace = new Pace(onProgress);
  }

  /** `isCounted` picks the messages that the offer of a wider query speaks of. */
  statusAmong(isCounted: (entry: Entry) => boolean): SearchStatus {
    const unsettled = this.#toSettle.length - this.#nextToSettle;
    const left = unsettled + this.#waiting.length + this.#toRead.waitingCount;
    const query = this.#widerText;
    const byWider = this.hasEnded ? [...this.#foundByWider] : [];
    const more = byWider.filter((id) => isCounted(this.means.catalog.entry(id))).length;
    return {
      progress: this.hasEnded ? undefined : 1 - left / this.#takenCount,
      unread: this.#unread,
      failure: this.#failure,
      wider: query !== undefined && more > 0 ? { query, more } : undefined
    };
  }

  /** What may explain a search that has ended with nothing. */
  get hint(): string | undefined {
    if (!this.hasEnded || this.found.size > 0 || this.#failure !== undefined) return undefined;
    return testsOf(this.#query)
      .flatMap((test) => (test.kind === 'text' ? (test.hint ?? []) : []))
      .at(0);
  }

  get hasEnded(): boolean {
    return !this.#isRunning && (this.#waiting.length === 0 || !this.#mayGoOn());
  }

  cancel(): void {
    this.#isCancelled = true;
  }

  #mayGoOn(): boolean {
    return !this.#isCancelled && this.#failure === undefined;
  }

  #hasWork(): boolean {
    return this.#mayGoOn() && this.#nextToSettle < this.#toSettle.length;
  }

  /** Call it when messages were opened, or the text of more files has come. */
  async catchUp(): Promise<void> {
    const { catalog, files } = this.means;
    for (; this.#takenCount < catalog.entries.length; this.#takenCount++)
      this.#toSettle.push(catalog.entries[this.#takenCount]);
    this.#waiting = this.#waiting.filter((entry) => {
      const isAwaited = files?.isAwaited(entry);
      if (!isAwaited) this.#toSettle.push(entry);
      return isAwaited;
    });
    if (this.#isRunning || !this.#hasWork()) return;
    this.#isRunning = true;
    const work = this.#run();
    this.means.indexer.giveWayTo(work);
    await work;
    this.onProgress();
  }

  async #run(): Promise<void> {
    while (this.#hasWork()) {
      const bytesBefore = this.#toRead.totalBytes;
      await this.#settleAll();
      if (this.#toRead.isEmpty || !this.#mayGoOn()) continue;
      const searchers = this.means.searchersFor(this.#toRead.totalBytes - bytesBefore);
      await Promise.all(searchers.map((searcher) => this.#readWith(searcher)));
    }
    this.#isRunning = false;
  }

  async #settleAll(): Promise<void> {
    const askIndex = this.means.indexer.index.asker();
    while (this.#hasWork()) {
      this.#settle(this.#toSettle[this.#nextToSettle++], askIndex);
      if (this.#nextToSettle % SETTLED_AT_ONCE === 0 && this.#pace.isDue) await this.#pace.pause();
    }
  }

  /** Answers for a message without reading it, or else puts it by for later. */
  #settle(entry: Entry, askIndex: AskIndex): void {
    const { files } = this.means;
    const texts = files?.textsOf(entry);
    const isAwaited = files?.isAwaited(entry) ?? false;
    const ask = (test: Test): Answer => {
      if (test.kind !== 'text' && test.kind !== 'fact') return testColumns(test, listedOf(entry));
      const answer = askIndex(test, entry);
      if (answer || test.kind === 'fact' || test.scope !== 'anywhere') return answer;
      return isAwaited ? undefined : (texts && isInFiles(test, texts)) || answer;
    };
    const matches = evaluate(this.#query, ask);
    const matchesWider = matches === false && this.#wider ? evaluate(this.#wider, ask) : false;
    if (matches) this.found.add(entry.id);
    else if (matchesWider) this.#foundByWider.add(entry.id);
    else if (matches === false && matchesWider === false) return;
    else if (isAwaited) this.#waiting.push(entry);
    else this.#toRead.add(entry);
  }

  #take({ found, foundByWider, unread }: BatchResult): void {
    for (const id of found) this.found.add(id);
    for (const id of foundByWider) this.#foundByWider.add(id);
    this.#unread += unread;
  }

  async #readWith(searcher: SearchBatch): Promise<void> {
    const task = { query: this.#query, wider: this.#wider, fileTextsOf: this.means.files?.textsOf };
    try {
      while (this.#mayGoOn() && !this.#toRead.isEmpty) {
        for (const result of await searchEntries(task, this.#toRead.next(), searcher))
          this.#take(result);
        if (this.#pace.isDue) await this.#pace.pause();
      }
    } catch (error) {
      this.#failure = reasonOf(error);
    }
  }
}
