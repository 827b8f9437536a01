import { REPLY_OR_FORWARD_PREFIX } from '../../reading/subject-prefixes.js';
import { fold } from '../search/query/fold.js';
import type { Catalog } from '../store/catalog.js';
import { sizeOf, type Entry } from '../store/entry.js';
import type { Arrangement, SortKey } from './arrangement.js';
import type { Owners } from './owners.js';

type Sorting = Pick<Arrangement, 'sortBy' | 'isDescending'>;

const SORT_VALUES: Record<SortKey, (entry: Entry, owners: Owners) => string | number> = {
  file: ({ id }) => id,
  sender: (entry, owners) => fold(owners.recipientOf(entry) ?? entry.columns.sender),
  subject: ({ columns }) => fold(columns.subject).replace(REPLY_OR_FORWARD_PREFIX, ''),
  date: ({ columns }) => (Number.isNaN(columns.time) ? -Infinity : columns.time),
  size: sizeOf,
  attachment: ({ columns }) => Number(columns.hasAttachments)
};

/** All messages in the order that was asked for, or in as much of it as moves no row. */
export class Order {
  /** Whether messages that were opened later lie at the end, and not in their places. */
  isProvisional = false;
  #sorted: Entry[] = [];

  constructor(
    private readonly catalog: Catalog,
    private readonly owners: Owners
  ) {}

  forget(): void {
    this.#sorted = [];
    this.isProvisional = false;
  }

  /** `entries` have ids that follow one another. */
  #sort(entries: readonly Entry[], { sortBy, isDescending }: Sorting): Entry[] {
    const values = entries.map((entry) => SORT_VALUES[sortBy](entry, this.owners));
    const first = entries.at(0)?.id ?? 0;
    const sign = isDescending ? -1 : 1;
    return entries.toSorted((a, b) => {
      const before = values[a.id - first];
      const after = values[b.id - first];
      return before < after ? -sign : before > after ? sign : 0;
    });
  }

  /** With `keepsRows`, new messages go after those that are there already. */
  entries(sorting: Sorting, keepsRows: boolean): readonly Entry[] {
    const { entries } = this.catalog;
    if (!keepsRows && (this.isProvisional || this.#sorted.length < entries.length)) this.forget();
    const last = this.#sorted.at(-1);
    const added = this.#sort(entries.slice(this.#sorted.length), sorting);
    if (last && added.length > 0) {
      const [before, after] = [last, added[0]].map((entry) =>
        SORT_VALUES[sorting.sortBy](entry, this.owners)
      );
      this.isProvisional ||= sorting.isDescending ? before < after : before > after;
    }
    for (const entry of added) this.#sorted.push(entry);
    return this.#sorted;
  }
}
