import type { SearchEngine } from '../search/engine.js';
import { QueryError } from '../search/query/query.js';
import type { Search, SearchStatus } from '../search/search.js';
import type { Catalog } from '../store/catalog.js';
import { byTime, sizeOf, totalSizeOf, type Entry } from '../store/entry.js';
import type { Arrangement } from './arrangement.js';
import { Listing } from './listing.js';
import { Owners } from './owners.js';
import { facetsOf, type Facets } from './places.js';
import { foldedRowOf, rowOf, type Row } from './row.js';
import { Threads } from './threads.js';

export interface ListStatus {
  /** The messages that pass the search and the filters. */
  readonly shown: number;
  readonly shownBytes: number;
  /** Fewer than `shown` where threads are folded. */
  readonly rowCount: number;
  /** Whether new messages wait at the end of the list, so that no row moves. */
  readonly isOrderProvisional: boolean;
  readonly showsOnlySentMail: boolean;
  /** The query that the rows answer; empty if there is none, or if it cannot be read. */
  readonly query: string;
  readonly search: SearchStatus | undefined;
  /** Why the query cannot be run, or may have found nothing. */
  readonly hint: string | undefined;
  /** Whether the hint is of the first kind. */
  readonly isQueryUnreadable?: boolean;
}

/** What some ticked messages come to. */
export interface TickTotals {
  readonly bytes: number;
  /** Those that the search or a filter keeps out of the list. */
  readonly hiddenCount: number;
  /** Those that are deleted, closed or hidden as deleted, and so are no longer ticked. */
  readonly goneIds: Uint32Array;
}

/** While more than this are being read, working out their threads again and again would slow the reading. */
const MOST_THREADED_EARLY = 5000;

/** The open messages as rows: sorted, threaded, filtered and searched. */
export class MessageList {
  readonly threads: Threads;
  readonly #owners: Owners;
  readonly #listing: Listing;
  #search: Search | undefined;
  #hint: string | undefined;
  #isSearchStale = false;
  #isGrowing = false;
  #isHeld = false;

  constructor(
    private readonly catalog: Catalog,
    private readonly engine: SearchEngine,
    private readonly onUpdate: () => void
  ) {
    this.threads = new Threads(catalog);
    this.#owners = new Owners(catalog);
    this.#listing = new Listing(catalog, this.threads, this.#owners);
  }

  get status(): ListStatus {
    const { catalog } = this;
    const { entries, rowCount, isOrderProvisional } = this.#listing;
    const isAll = entries.length === catalog.presentCount;
    return {
      shown: entries.length,
      shownBytes: isAll
        ? catalog.presentBytes
        : totalSizeOf(entries.map(({ id }) => catalog.entry(id))),
      rowCount,
      isOrderProvisional,
      showsOnlySentMail:
        entries.length > 0 && entries.every((each) => this.#owners.recipientOf(each) !== undefined),
      query: this.#search ? this.#listing.arrangement.query : '',
      search: this.#search?.statusAmong((entry) => this.#listing.passesFilters(entry)),
      isQueryUnreadable: this.#hint !== undefined,
      hint: this.#hint ?? this.#search?.hint
    };
  }

  /** Lets the search go on, and brings the rows up to date. */
  readonly update = (): void => {
    void this.#search?.catchUp();
    const isStreaming = this.#isGrowing || this.#search?.hasEnded === false;
    if (isStreaming) this.#listing.refreshIfCheap(this.#search?.found);
    else this.#listing.refresh(this.#search?.found);
    this.onUpdate();
  };

  #startSearch(text: string): void {
    this.#search?.cancel();
    this.#search = undefined;
    this.#hint = undefined;
    this.#isSearchStale = false;
    try {
      this.#search = this.engine.start(text, this.update);
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
      this.#hint = error.message;
    }
    void this.#search?.catchUp();
  }

  arrange(arrangement: Arrangement): void {
    const isNewQuery = arrangement.query !== this.#listing.arrangement.query;
    this.#listing.arrangement = arrangement;
    if (this.#isSearchStale || isNewQuery) this.#startSearch(arrangement.query);
    this.#listing.refresh(this.#search?.found);
    this.onUpdate();
  }

  searchAgain(): void {
    this.#isSearchStale = true;
    this.arrange(this.#listing.arrangement);
  }

  /** Messages were added to the catalog, and with `isGrowing`, more will be. */
  noteGrowth(isGrowing: boolean): void {
    this.#isGrowing = isGrowing;
    this.hold(this.#isHeld);
  }

  /** While someone is at the list, the messages that were read last stay at its end even when the reading is over. */
  hold(isHeld: boolean): void {
    this.#isHeld = isHeld;
    this.#listing.keepsRows = this.#isGrowing || isHeld;
    this.update();
  }

  /**
   * After a change to many messages, the order and the results are worked out again. One edited row stays
   * where it is until the list is next arranged, so that it does not jump away.
   */
  noteChange(isBatch: boolean, mayMoveThreads: boolean): void {
    this.#listing.forgetOrder();
    if (mayMoveThreads) this.threads.forget();
    this.#isSearchStale = true;
    if (isBatch) this.arrange(this.#listing.arrangement);
    else this.onUpdate();
  }

  rows(from: number, to: number): Row[] {
    const listing = this.#listing;
    const rows: Row[] = [];
    for (let row = from; row < Math.min(to, listing.rowCount); row++) {
      const start = listing.startOf(row);
      const entries = listing.entries
        .slice(start, listing.startOf(row + 1))
        .map(({ id }) => this.catalog.entry(id));
      rows.push({
        ...(entries.length > 1
          ? foldedRowOf(entries, this.#owners)
          : rowOf(entries[0], this.#owners)),
        threadSize: listing.threadSizes?.[start]
      });
    }
    return rows;
  }

  /** The messages of these rows, with those in folded threads. */
  ids(from: number, to: number): Uint32Array {
    const listing = this.#listing;
    const entries = listing.entries.slice(listing.startOf(from), listing.startOf(to));
    return Uint32Array.from(entries, ({ id }) => id);
  }

  oldestFirst(ids: Uint32Array): Uint32Array {
    return ids.toSorted((a, b) => byTime(this.catalog.entry(a), this.catalog.entry(b)));
  }

  allIds(): Uint32Array {
    return Uint32Array.from(this.catalog.present, ({ id }) => id);
  }

  /** The row of a message, or of the folded thread that has it; -1 if there is none. */
  positionOf(id: number): number {
    return this.#listing.rowOf(id);
  }

  /** The message to show in place of this one: itself, unless it is deleted, hidden or closed. With none, the first. */
  standInFor(id: number | undefined): number | undefined {
    if (id !== undefined && this.catalog.isPresent(id)) return id;
    const listed = id === undefined ? this.#listing.entries.at(0) : this.#listing.neighbourOf(id);
    return (listed ?? this.catalog.present.at(0))?.id;
  }

  setFolded(id: number, isFolded: boolean): void {
    this.#listing.setFolded(id, isFolded);
    this.onUpdate();
  }

  /** The whole thread of a message from old to new, whatever is searched for or filtered. */
  conversationOf(id: number): Row[] {
    const mustWait = this.#isGrowing && this.catalog.entries.length > MOST_THREADED_EARLY;
    if (id < 0 || mustWait) return [];
    return this.threads.conversationOf(id).map((entry) => rowOf(entry, this.#owners));
  }

  totalsOf(ids: Uint32Array): TickTotals {
    const present = ids.filter((id) => this.catalog.isPresent(id));
    return {
      bytes: present.reduce((total, id) => total + sizeOf(this.catalog.entry(id)), 0),
      hiddenCount: present.length - this.#listing.countListed(present),
      goneIds: ids.filter((id) => !this.catalog.isPresent(id))
    };
  }

  inListOrder(entries: readonly Entry[]): readonly Entry[] {
    return this.#listing.inOrder(entries);
  }

  facets(): Facets {
    return facetsOf(this.catalog);
  }
}
