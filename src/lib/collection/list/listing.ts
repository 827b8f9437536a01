import { fold } from '../search/query/fold.js';
import { PLAIN_ARRANGEMENT, type Arrangement, type SortKey } from './arrangement.js';
import { isSentLabel } from '../sources/sent-label.js';
import type { Catalog } from '../store/catalog.js';
import { sizeOf, type Entry } from '../store/entry.js';
import { REPLY_OR_FORWARD_PREFIX } from '../../reading/subject-prefixes.js';
import { arrangeInThreads } from './threads.js';

type SortValue = (entry: Entry, arrangement: Arrangement) => string | number;

const SORT_VALUES: Record<Exclude<SortKey, 'file'>, SortValue> = {
  sender: ({ columns }, { label }) =>
    fold(isSentLabel(label) ? (columns.recipient ?? '') : columns.sender),
  subject: ({ columns }) => fold(columns.subject).replace(REPLY_OR_FORWARD_PREFIX, ''),
  date: ({ columns }) => (Number.isNaN(columns.time) ? -Infinity : columns.time),
  size: sizeOf,
  attachment: ({ columns }) => Number(columns.hasAttachments)
};

function sorted(entries: readonly Entry[], arrangement: Arrangement): readonly Entry[] {
  const { sortBy, isDescending } = arrangement;
  if (sortBy === 'file') return isDescending ? entries.toReversed() : entries;
  const values = entries.map((entry) => SORT_VALUES[sortBy](entry, arrangement));
  const sign = isDescending ? -1 : 1;
  return entries.toSorted((a, b) =>
    values[a.id] < values[b.id] ? -sign : values[a.id] > values[b.id] ? sign : 0
  );
}

/** The rows of the list, worked out again only when they are asked for after a change. */
export class Listing {
  entries: readonly Entry[] = [];
  threadSizes: Uint32Array | undefined;
  #arrangement = PLAIN_ARRANGEMENT;
  #sorted: readonly Entry[] | undefined;
  #restsUntil = 0;

  constructor(private readonly catalog: Catalog) {}

  get arrangement(): Arrangement {
    return this.#arrangement;
  }

  set arrangement(next: Arrangement) {
    if (
      next.sortBy !== this.#arrangement.sortBy ||
      next.isDescending !== this.#arrangement.isDescending ||
      (next.sortBy === 'sender' && next.label !== this.#arrangement.label)
    )
      this.forgetOrder();
    this.#arrangement = next;
  }

  forgetOrder(): void {
    this.#sorted = undefined;
  }

  /** Whether it is listed, if the search finds it. */
  passesFilters({ id, folder, columns }: Entry): boolean {
    const { label, group } = this.#arrangement;
    return (
      this.catalog.isPresent(id) &&
      (group === undefined || folder === group) &&
      (label === undefined || columns.labels.includes(label))
    );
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
    const all = sorted(this.catalog.entries, this.#arrangement);
    return wantedOf(this.#arrangement.isThreaded ? arrangeInThreads(all).entries : all);
  }

  /** While rows stream in, a costly order is refreshed less often, so that most of the time goes to reading. */
  refreshIfCheap(found: ReadonlySet<number> | undefined): void {
    if (performance.now() >= this.#restsUntil) this.refresh(found);
  }

  refresh(found: ReadonlySet<number> | undefined): void {
    const started = performance.now();
    const { label, group, isThreaded } = this.#arrangement;
    if (this.#sorted?.length !== this.catalog.entries.length)
      this.#sorted = sorted(this.catalog.entries, this.#arrangement);
    const isShown = (entry: Entry): boolean =>
      (!found || found.has(entry.id)) && this.passesFilters(entry);
    const shown =
      this.catalog.presentCount < this.#sorted.length ||
      found ||
      label !== undefined ||
      group !== undefined
        ? this.#sorted.filter(isShown)
        : this.#sorted;
    const threaded = isThreaded ? arrangeInThreads(shown) : undefined;
    this.entries = threaded?.entries ?? shown;
    this.threadSizes = threaded?.threadSizes;
    const restFactor = 5;
    this.#restsUntil = performance.now() + (performance.now() - started) * restFactor;
  }
}
