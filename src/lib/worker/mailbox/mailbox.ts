import type { MessageStore } from '../edits/message-store.js';
import { QueryError, parseQuery } from '../search/query.js';
import { Search, type SearchStatus } from '../search/search.js';
import { isSentLabel, type Arrangement } from './arrangement.js';
import { Catalog, type Entry } from './catalog.js';
import type { ColumnReader } from './columns.js';
import { Indexer, type NamedFile, type OpenResult } from './indexer.js';
import { Listing } from './listing.js';

export interface Row {
  readonly id: number;
  readonly sender: string;
  /** Under a Sent label: whom to show in place of the sender. */
  readonly recipient: string | undefined;
  readonly subject: string;
  readonly time: number;
  readonly size: number;
  readonly hasAttachments: boolean;
  readonly isEdited: boolean;
  /** With threads on: the size of the thread that it starts, or 0 for a reply. */
  readonly threadSize: number | undefined;
}

export interface ReadingProgress {
  readonly doneBytes: number;
  readonly totalBytes: number;
  readonly secondsLeft: number | undefined;
}

export interface MailboxStatus {
  /** Goes up whenever rows may have changed. */
  readonly revision: number;
  /** Goes up with each edit, which may change the labels. */
  readonly changeCount: number;
  readonly total: number;
  readonly shown: number;
  readonly reading: ReadingProgress | undefined;
  readonly isPartial: boolean;
  readonly search: SearchStatus | undefined;
  /** Why the query cannot be run, or may have found nothing. */
  readonly hint: string | undefined;
  readonly hasUndownloadedEdits: boolean;
  /** The recipe that was last applied to many messages, and how many it changed. */
  readonly lastRecipe?: { readonly name: string; readonly count: number } | undefined;
}

/** What the list can be narrowed to, with the number of messages in each. */
export interface Facets {
  readonly labels: [name: string, count: number][];
  readonly groups: [name: string, count: number][];
}

/** The list of all open messages: reading files into it, arranging it and searching it. */
export class Mailbox {
  readonly catalog = new Catalog();
  readonly #listing = new Listing(this.catalog);
  readonly #indexers: Indexer[] = [];
  #lastOpening: Promise<unknown> = Promise.resolve();
  #search: Search | undefined;
  #hint: string | undefined;
  #isSearchStale = false;
  #isPartial = false;
  #revision = 0;
  #changeCount = 0;

  constructor(
    private readonly columns: ColumnReader,
    private readonly store: MessageStore,
    private readonly onStatus: (status: MailboxStatus) => void
  ) {}

  get #progress(): ReadingProgress | undefined {
    const current = this.#indexers.at(0);
    if (!current) return undefined;
    const { doneBytes, seconds } = current;
    const totalBytes = this.#indexers.reduce((total, indexer) => total + indexer.totalBytes, 0);
    const canEstimate = seconds > 0.5 && doneBytes > 0;
    return {
      doneBytes,
      totalBytes,
      secondsLeft: canEstimate ? (seconds * (totalBytes - doneBytes)) / doneBytes : undefined
    };
  }

  announce(): void {
    const batch = this.store.history.lastBatch;
    this.onStatus({
      revision: ++this.#revision,
      changeCount: this.#changeCount,
      total: this.catalog.entries.length,
      shown: this.#listing.entries.length,
      reading: this.#progress,
      isPartial: this.#isPartial,
      search: this.#search?.status,
      hint: this.#hint ?? this.#search?.doubt,
      hasUndownloadedEdits: this.store.history.hasUndownloadedEdits,
      lastRecipe: batch && { name: batch.edit.recipe.name, count: batch.members.size }
    });
  }

  readonly #update = (): void => {
    void this.#search?.catchUp();
    const isStreaming = this.#indexers.length > 0 || this.#search?.status.progress !== undefined;
    if (isStreaming) this.#listing.refreshIfCheap(this.#search?.found);
    else this.#listing.refresh(this.#search?.found);
    this.announce();
  };

  /** Sets of files are read one after the other, so that each file's messages stay together. */
  open(files: readonly NamedFile[], most?: number): Promise<OpenResult> {
    const indexer = new Indexer(files, this.catalog, this.columns, this.#update);
    this.#indexers.push(indexer);
    this.announce();
    const opening = this.#lastOpening.then(async () => {
      const result = await indexer.run(most);
      this.#isPartial ||= result.isPartial;
      this.#indexers.shift();
      this.#update();
      return result;
    });
    return (this.#lastOpening = opening);
  }

  cancelReading(): void {
    for (const indexer of this.#indexers) indexer.cancel();
  }

  #startSearch(text: string): void {
    this.#search?.cancel();
    this.#search = this.#hint = undefined;
    this.#isSearchStale = false;
    try {
      const query = parseQuery(text);
      if (query.length > 0)
        this.#search = new Search(query, this.catalog, this.store, this.#update);
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
      this.#hint = error.message;
    }
    void this.#search?.catchUp();
  }

  arrange(arrangement: Arrangement): void {
    if (this.#isSearchStale || arrangement.query !== this.#listing.arrangement.query)
      this.#startSearch(arrangement.query);
    this.#listing.arrangement = arrangement;
    this.#listing.refresh(this.#search?.found);
    this.announce();
  }

  #noteChange(): void {
    this.#changeCount++;
    this.catalog.recountLabels();
    this.#listing.forgetOrder();
    this.#isSearchStale = true;
  }

  /** An edited row stays where it is until the list is next arranged, so that it does not jump away. */
  noteEdit(): void {
    this.#noteChange();
    this.announce();
  }

  /** After a change to many messages, the order, the labels and the results are all worked out again. */
  noteBatch(): void {
    this.#noteChange();
    this.arrange(this.#listing.arrangement);
  }

  rows(from: number, to: number): Row[] {
    const showsRecipients = isSentLabel(this.#listing.arrangement.label);
    return this.#listing.entries.slice(from, to).map((entry, index) => {
      const { sender, recipient, subject, time, hasAttachments } = entry.columns;
      const threadSize = this.#listing.threadSizes?.[from + index];
      return {
        id: entry.id,
        sender,
        recipient: showsRecipients ? recipient : undefined,
        subject,
        time,
        hasAttachments,
        size: entry.end - entry.start,
        isEdited: this.store.isEdited(entry),
        threadSize
      };
    });
  }

  ids(from: number, to: number): Uint32Array {
    return Uint32Array.from(this.#listing.entries.slice(from, to), ({ id }) => id);
  }

  /** -1 if the message is not among the rows. */
  positionOf(id: number): number {
    return this.#listing.entries.indexOf(this.catalog.entry(id));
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
    return { labels: byName(this.catalog.labelCounts), groups: byName(this.catalog.groupCounts) };
  }
}
