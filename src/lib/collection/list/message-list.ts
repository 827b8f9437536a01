import type { SearchEngine } from '../search/engine.js';
import { QueryError } from '../search/query/query.js';
import type { Search, SearchStatus } from '../search/search.js';
import type { ListedDate } from '../sources/listed-date.js';
import { isSentLabel } from '../sources/sent-label.js';
import type { Catalog } from '../store/catalog.js';
import { isEdited, sizeOf, type Entry } from '../store/entry.js';
import type { Arrangement } from './arrangement.js';
import { Listing } from './listing.js';

export interface Row extends ListedDate {
  readonly id: number;
  readonly sender: string;
  /** Under a Sent label: whom to show in place of the sender. */
  readonly recipient: string | undefined;
  readonly subject: string;
  readonly size: number;
  readonly hasAttachments: boolean;
  readonly isEdited: boolean;
  /** With threads on: the size of the thread that it starts, or 0 for a reply. */
  readonly threadSize: number | undefined;
}

export interface ListStatus {
  readonly shown: number;
  /** The query that the rows answer; empty if there is none, or if it cannot be read. */
  readonly query: string;
  readonly search: SearchStatus | undefined;
  /** Why the query cannot be run, or may have found nothing. */
  readonly hint: string | undefined;
  /** Whether the hint is of the first kind. */
  readonly isQueryUnreadable?: boolean;
}

/** What the list can be narrowed to, with the number of messages in each. */
export interface Facets {
  readonly labels: [name: string, count: number][];
  readonly groups: [name: string, count: number][];
}

/** The open messages as rows: sorted, threaded, filtered and searched. */
export class MessageList {
  readonly #listing: Listing;
  #search: Search | undefined;
  #hint: string | undefined;
  #isSearchStale = false;
  #isGrowing = false;

  constructor(
    private readonly catalog: Catalog,
    private readonly engine: SearchEngine,
    private readonly onUpdate: () => void
  ) {
    this.#listing = new Listing(catalog);
  }

  get status(): ListStatus {
    return {
      shown: this.#listing.entries.length,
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
    this.update();
  }

  /**
   * After a change to many messages, the order and the results are worked out again. One edited row stays
   * where it is until the list is next arranged, so that it does not jump away.
   */
  noteChange(isBatch: boolean): void {
    this.#listing.forgetOrder();
    this.#isSearchStale = true;
    if (isBatch) this.arrange(this.#listing.arrangement);
    else this.onUpdate();
  }

  rows(from: number, to: number): Row[] {
    const showsRecipients = isSentLabel(this.#listing.arrangement.label);
    return this.#listing.entries.slice(from, to).map(({ id }, index) => {
      const entry = this.catalog.entry(id);
      const { sender, recipient, subject, time, timeSource, hasAttachments } = entry.columns;
      return {
        id,
        sender,
        recipient: showsRecipients ? recipient : undefined,
        subject,
        time,
        timeSource,
        hasAttachments,
        size: sizeOf(entry),
        isEdited: isEdited(entry),
        threadSize: this.#listing.threadSizes?.[from + index]
      };
    });
  }

  ids(from: number, to: number): Uint32Array {
    return Uint32Array.from(this.#listing.entries.slice(from, to), ({ id }) => id);
  }

  /** -1 if the message is not among the rows. */
  positionOf(id: number): number {
    return this.#listing.entries.findIndex((entry) => entry.id === id);
  }

  /** How many of these messages the search or a filter keeps out of the list. */
  countHidden(ids: Uint32Array): number {
    return ids.length - this.#listing.countListed(ids);
  }

  inListOrder(entries: readonly Entry[]): readonly Entry[] {
    return this.#listing.inOrder(entries);
  }

  facets(): Facets {
    const byName = (counts: Map<string, number>): [string, number][] =>
      [...counts].sort(([a], [b]) => a.localeCompare(b));
    return { labels: byName(this.catalog.labelCounts), groups: byName(this.catalog.folderCounts) };
  }
}
