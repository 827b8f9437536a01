import type { MessageStore } from '../edits/message-store.js';
import { reasonOf } from '../failures.js';
import { withinLimits } from '../limits.js';
import type { Catalog, Entry } from '../mailbox/catalog.js';
import { Pace } from '../pace.js';
import type { SearchBatch } from './batch.js';
import { searchersFor } from './helpers.js';
import { matchColumns, matchMessage } from './match.js';
import type { Query } from './query.js';

export interface SearchStatus {
  /** From 0 to 1; undefined once it has ended. */
  readonly progress: number | undefined;
  /** Messages past a limit, which could not be searched. */
  readonly unread: number;
  readonly failure: string | undefined;
}

/** A batch cannot be cancelled, so it is kept to some tens of milliseconds. */
const BATCH_BYTES = 4 * 1024 * 1024;
const BATCH_MESSAGES = 400;

/** One query, run over the catalog. It goes on to messages that are indexed after it started. */
export class Search {
  readonly found = new Set<number>();
  #next = 0;
  #unread = 0;
  #failure: string | undefined;
  #isRunning = false;
  #isCancelled = false;
  readonly #pace: Pace;

  constructor(
    private readonly query: Query,
    private readonly catalog: Catalog,
    private readonly store: MessageStore,
    private readonly onProgress: () => void
  ) {
    this.#pace = new Pace(onProgress);
  }

  get status(): SearchStatus {
    const progress = this.#isRunning ? this.#next / this.catalog.entries.length : undefined;
    return { progress, unread: this.#unread, failure: this.#failure };
  }

  /** What may explain a search that has ended with nothing. */
  get doubt(): string | undefined {
    if (this.#isRunning || this.found.size > 0 || this.#failure !== undefined) return undefined;
    return this.query.flat().find(({ doubt }) => doubt !== undefined)?.doubt;
  }

  cancel(): void {
    this.#isCancelled = true;
  }

  #hasWork(): boolean {
    return (
      !this.#isCancelled && this.#failure === undefined && this.#next < this.catalog.entries.length
    );
  }

  async catchUp(): Promise<void> {
    if (this.#isRunning || !this.#hasWork()) return;
    this.#isRunning = true;
    await Promise.all(searchersFor(this.catalog.bytes).map((searcher) => this.#work(searcher)));
    this.#isRunning = false;
    this.onProgress();
  }

  async #work(searcher: SearchBatch): Promise<void> {
    try {
      while (this.#hasWork()) {
        const { stored, edited } = this.#takeBatch();
        if (stored.length > 0) {
          const { found, unread } = await searcher(this.query, stored);
          for (const id of found) this.found.add(id);
          this.#unread += unread;
        }
        for await (const { entry, message } of this.store.readAll(edited)) {
          const matches =
            message instanceof Error
              ? message
              : withinLimits(() => matchMessage(this.query, entry, message));
          if (matches instanceof Error) this.#unread++;
          else if (matches) this.found.add(entry.id);
        }
        if (this.#pace.isDue) await this.#pace.pause();
      }
    } catch (error) {
      this.#failure = reasonOf(error);
    }
  }

  /** Settles what the list's columns can, and gives the next messages that must be read. */
  #takeBatch(): { stored: Entry[]; edited: Entry[] } {
    const [stored, edited]: Entry[][] = [[], []];
    const end = Math.min(this.catalog.entries.length, this.#next + BATCH_MESSAGES);
    for (let bytes = 0; this.#next < end && bytes < BATCH_BYTES; this.#next++) {
      const entry = this.catalog.entries[this.#next];
      const matches = matchColumns(this.query, entry);
      if (matches) this.found.add(entry.id);
      if (matches !== undefined) continue;
      (this.store.isEdited(entry) ? edited : stored).push(entry);
      bytes += entry.end - entry.start;
    }
    return { stored, edited };
  }
}
