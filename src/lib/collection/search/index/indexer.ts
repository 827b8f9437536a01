import { reasonOf } from '../../../mime/basics/errors.js';
import { Pace } from '../../jobs/pace.js';
import type { Endable } from '../../jobs/timed-helper.js';
import type { Catalog } from '../../store/catalog.js';
import { sizeOf, type Entry } from '../../store/entry.js';
import { EntryBatches } from '../text/entry-batches.js';
import { ownItemOf, splitItems } from '../text/items.js';
import { indexItems, type IndexBatch, type IndexedBatch } from './batch.js';
import { People } from './people.js';
import { MOST_PLACES, SearchIndex } from './search-index.js';
import { SegmentWriter } from './segment-writer.js';

/** Another thread, for as long as an index is being built. */
export interface IndexHelper extends Endable {
  readonly indexBatch: IndexBatch;
}

export interface IndexHost {
  /** The bytes that the index may take. With 0, there is none. */
  readonly indexBudget: number;
  /** Those who share the indexing of this many bytes. Without any, this thread does it. */
  readonly indexHelpersFor: (bytes: number) => readonly IndexHelper[];
}

export interface IndexStatus {
  /** From 0 to 1, while it is being built. */
  readonly progress: number | undefined;
  readonly budget: number;
  /** Messages that it had no room for. */
  readonly leftOut: number;
  readonly failure: string | undefined;
}

/** Each batch has a dictionary of its own, so small ones waste room; large ones leave cores idle at the end. */
const BATCHES_PER_HELPER = 10;
const SMALL_BATCH_BYTES = 8 * 1024 * 1024;
const LARGE_BATCH_BYTES = 256 * 1024 * 1024;

function batchBytesFor(totalBytes: number, helperCount: number): number {
  const share = totalBytes / Math.max(1, helperCount);
  const wanted = Math.max(SMALL_BATCH_BYTES, share / BATCHES_PER_HELPER);
  return Math.min(wanted, LARGE_BATCH_BYTES, share + 1);
}

/** Keeps the index up with the open mail, in the background. */
export class Indexer {
  readonly index: SearchIndex;
  readonly people = new People();
  #batches: EntryBatches | undefined;
  #doneBytes = 0;
  #isWanted = false;
  #leftOut = 0;
  #failure: string | undefined;
  #waitsFor: Promise<unknown> | undefined;

  constructor(
    private readonly catalog: Catalog,
    private readonly host: IndexHost,
    private readonly onProgress: () => void
  ) {
    this.index = new SearchIndex(host.indexBudget);
  }

  get status(): IndexStatus {
    return {
      progress: this.#batches && this.#doneBytes / Math.max(1, this.#batches.totalBytes),
      budget: this.index.budget,
      leftOut: this.#leftOut,
      failure: this.#failure
    };
  }

  /** Someone is waiting for `work`, so it gets the cores first. */
  giveWayTo(work: Promise<unknown>): void {
    this.#waitsFor = work;
  }

  /** Indexes what is new or changed. One message alone is read sooner than indexed. */
  async catchUp(): Promise<void> {
    this.#isWanted = this.index.budget > 0 && this.catalog.entries.length > 1;
    if (this.#batches) return;
    while (this.#isWanted) {
      this.#isWanted = false;
      const unseen = this.catalog.entries.filter((entry) => !this.index.hasSeen(entry));
      if (unseen.length > 0 && !this.index.isFull) await this.#build(unseen);
      this.#leftOut = this.index.isFull
        ? this.catalog.present.filter((entry) => !this.index.hasSeen(entry)).length
        : 0;
    }
    this.#batches = undefined;
    this.onProgress();
  }

  async #build(entries: readonly Entry[]): Promise<void> {
    const totalBytes = entries.reduce((total, entry) => total + sizeOf(entry), 0);
    const helpers = this.host.indexHelpersFor(totalBytes);
    const batches = new EntryBatches(MOST_PLACES, batchBytesFor(totalBytes, helpers.length));
    for (const entry of entries) batches.add(entry);
    this.#batches = batches;
    this.#doneBytes = 0;
    this.#failure = undefined;
    this.onProgress();
    const workers = helpers.length > 0 ? helpers : [undefined];
    await Promise.all(workers.map((helper) => this.#work(batches, helper)));
  }

  async #work(batches: EntryBatches, helper: IndexHelper | undefined): Promise<void> {
    try {
      for (;;) {
        await this.#waitsFor;
        if (batches.isEmpty || this.index.isFull || this.#failure !== undefined) break;
        const keepsRest = this.index.hasRoomForRest(batches.waitingCount);
        const entries = batches.next();
        const results = await this.#indexEntries(entries, keepsRest, helper);
        this.index.add(
          entries,
          results.flatMap(({ segments }) => segments)
        );
        for (const { people } of results) this.people.add(people);
        for (const entry of entries) this.#doneBytes += sizeOf(entry);
        this.onProgress();
      }
    } catch (error) {
      this.#failure = reasonOf(error);
    }
    helper?.end();
  }

  /** Hands the helper what another thread can read, and does the rest here. */
  async #indexEntries(
    entries: readonly Entry[],
    keepsRest: boolean,
    helper: IndexHelper | undefined
  ): Promise<IndexedBatch[]> {
    const { shared, own } = helper
      ? splitItems(entries, () => ({}))
      : { shared: [], own: entries.map(ownItemOf) };
    const results = helper && shared.length > 0 ? [await helper.indexBatch(shared, keepsRest)] : [];
    if (own.length > 0)
      results.push(
        await indexItems(own, keepsRest, new SegmentWriter(), new Pace(() => undefined))
      );
    return results;
  }
}
