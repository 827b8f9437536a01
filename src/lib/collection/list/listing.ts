import type { Catalog } from '../store/catalog.js';
import type { Entry } from '../store/entry.js';
import { PLAIN_ARRANGEMENT, type Arrangement } from './arrangement.js';
import { Order } from './order.js';
import type { Owners } from './owners.js';
import { testOfPlace } from './places.js';
import type { Threads } from './threads.js';

/** The rows of the list, worked out again only when they are asked for after a change. */
export class Listing {
  /** The messages that pass the search and the filters, with those in folded threads. */
  entries: readonly Entry[] = [];
  threadSizes: Uint32Array | undefined;
  /** Whether new messages wait at the end, so that no row moves. */
  keepsRows = false;
  /** With threads on: where each row starts in `entries`. A folded one has all up to the next. */
  #rowStarts: number[] | undefined;
  /** A message of each thread that is unfolded. */
  readonly #unfoldedIds = new Set<number>();
  #arrangement = PLAIN_ARRANGEMENT;
  #filters: ((entry: Entry) => boolean)[] = [];
  readonly #order: Order;
  #restsUntil = 0;

  constructor(
    private readonly catalog: Catalog,
    private readonly threads: Threads,
    owners: Owners
  ) {
    this.#order = new Order(catalog, owners);
  }

  get arrangement(): Arrangement {
    return this.#arrangement;
  }

  set arrangement(next: Arrangement) {
    const { sortBy, isDescending, isThreaded } = this.#arrangement;
    if (next.sortBy !== sortBy || next.isDescending !== isDescending) this.forgetOrder();
    if (next.isThreaded !== isThreaded) this.#unfoldedIds.clear();
    const picked = next.picked && new Set(next.picked.ids);
    this.#filters = [
      ...(next.place ? [testOfPlace(next.place)] : []),
      ...(picked ? [({ id }: Entry): boolean => picked.has(id)] : [])
    ];
    this.#arrangement = next;
  }

  get isOrderProvisional(): boolean {
    return this.#order.isProvisional;
  }

  forgetOrder(): void {
    this.#order.forget();
  }

  /** Whether it is listed, if the search finds it. */
  passesFilters(entry: Entry): boolean {
    return this.catalog.isPresent(entry.id) && this.#filters.every((passes) => passes(entry));
  }

  get rowCount(): number {
    return (this.#rowStarts ?? this.entries).length;
  }

  /** The place in `entries` of a row's first message. */
  startOf(row: number): number {
    return row >= this.rowCount ? this.entries.length : (this.#rowStarts?.[row] ?? row);
  }

  /** -1 if no row has the message. */
  rowOf(id: number): number {
    const index = this.entries.findIndex((entry) => entry.id === id);
    return this.#rowStarts?.findLastIndex((start) => start <= index) ?? index;
  }

  setFolded(id: number, isFolded: boolean): void {
    const thread = this.threads.threadOf(id);
    for (const other of this.#unfoldedIds)
      if (this.threads.threadOf(other) === thread) this.#unfoldedIds.delete(other);
    if (!isFolded) this.#unfoldedIds.add(id);
    this.#foldThreads();
  }

  #foldThreads(): void {
    const { entries, threadSizes, threads } = this;
    this.#rowStarts = threadSizes && [];
    if (!threadSizes || !this.#rowStarts) return;
    const unfolded = new Set(Array.from(this.#unfoldedIds, (id) => threads.threadOf(id)));
    for (let at = 0; at < entries.length;) {
      this.#rowStarts.push(at);
      const isFolded = threadSizes[at] > 1 && !unfolded.has(threads.threadOf(entries[at].id));
      at += isFolded ? threadSizes[at] : 1;
    }
  }

  /** The listed message that comes next in the order, or else last before it. */
  neighbourOf(id: number): Entry | undefined {
    const listed = new Set(this.entries.map((entry) => entry.id));
    const all = this.#order.entries(this.#arrangement, true);
    const at = all.findIndex((entry) => entry.id === id);
    const isListed = (entry: Entry): boolean => listed.has(entry.id);
    return all.slice(at).find(isListed) ?? all.findLast(isListed);
  }

  /** How many of these messages are among the rows. */
  countListed(ids: Uint32Array): number {
    const isListed = new Uint8Array(this.catalog.entries.length);
    for (const { id } of this.entries) isListed[id] = 1;
    return ids.reduce((count, id) => count + isListed[id], 0);
  }

  /** In the order of the rows, or where some are hidden, in the order that they would have as rows. */
  inOrder(entries: readonly Entry[]): readonly Entry[] {
    // By id, since the rows may hold an earlier or a later entry of the same message.
    const wanted = new Map(entries.map((entry) => [entry.id, entry]));
    const wantedOf = (rows: readonly Entry[]): Entry[] =>
      rows.flatMap(({ id }) => wanted.get(id) ?? []);
    const listed = wantedOf(this.entries);
    if (listed.length === wanted.size) return listed;
    const all = this.#order.entries(this.#arrangement, true);
    return wantedOf(this.#arrangement.isThreaded ? this.threads.arrange(all).entries : all);
  }

  /** While rows stream in, a costly order is refreshed less often, so that most of the time goes to reading. */
  refreshIfCheap(found: ReadonlySet<number> | undefined): void {
    if (performance.now() >= this.#restsUntil) this.refresh(found);
  }

  refresh(found: ReadonlySet<number> | undefined): void {
    const started = performance.now();
    const sorted = this.#order.entries(this.#arrangement, this.keepsRows);
    const isShown = (entry: Entry): boolean =>
      (!found || found.has(entry.id)) && this.passesFilters(entry);
    const isNarrowed =
      this.catalog.presentCount < sorted.length || found !== undefined || this.#filters.length > 0;
    const shown = isNarrowed ? sorted.filter(isShown) : sorted;
    const threaded = this.#arrangement.isThreaded ? this.threads.arrange(shown) : undefined;
    this.entries = threaded?.entries ?? shown;
    this.threadSizes = threaded?.threadSizes;
    this.#foldThreads();
    const restFactor = 5;
    this.#restsUntil = performance.now() + (performance.now() - started) * restFactor;
  }
}
