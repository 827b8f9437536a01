import type { MailCollection } from '../../collection/mail-collection.js';
import { totalSizeOf, type Entry } from '../../collection/store/entry.js';
import { countFileTypes } from '../../collection/survey/attached-files.js';
import { findDuplicates } from '../../collection/survey/duplicates.js';
import { overviewOf, type Overview } from '../../collection/survey/overview.js';
import type { Group } from '../../collection/survey/tally.js';
import { Cancellable } from './cancellable.js';

/** The part of the overview for which messages are read. */
export interface OverviewDetails {
  readonly types: readonly Group[];
  readonly duplicates: { readonly ids: Uint32Array; readonly bytes: number };
}

/** Each call is about all mail, or else about the rows of the list. */
export class OverviewApi {
  readonly #jobs = new Cancellable();

  constructor(private readonly collection: MailCollection) {}

  #entries(isAll: boolean): Promise<readonly Entry[]> {
    const { changes, list } = this.collection;
    return changes.snapshot(isAll ? undefined : list.ids(0, Infinity));
  }

  async summary(isAll: boolean): Promise<Overview> {
    return overviewOf(await this.#entries(isAll));
  }

  /** Undefined if it was cancelled, as a later call does to it. */
  details(
    isAll: boolean,
    onProgress: (fraction: number) => void
  ): Promise<OverviewDetails | undefined> {
    this.#jobs.cancel();
    return this.#jobs.run(async (signal) => {
      const entries = await this.#entries(isAll);
      const types = await countFileTypes(entries, {
        signal,
        onProgress: (fraction) => onProgress(fraction / 2)
      });
      const copies = await findDuplicates(entries, {
        signal,
        onProgress: (fraction) => onProgress((1 + fraction) / 2)
      });
      const ids = Uint32Array.from(copies, ({ id }) => id);
      return { types, duplicates: { ids, bytes: totalSizeOf(copies) } };
    });
  }

  cancel(): void {
    this.#jobs.cancel();
  }
}
