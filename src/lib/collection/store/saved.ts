import { isDeleted, isEdited, type Entry } from './entry.js';

/** Which changes have been written to a file. */
export class SavedChanges {
  /** Of each edited message that was ever written to a file. */
  readonly #fingerprints = new Set<number>();
  /** The ids of the converted messages that were. */
  readonly #conversions = new Set<number>();
  /** The ids of the messages that a saved mailbox has left out. */
  readonly #deletions = new Set<number>();

  add(entry: Entry): void {
    const { id, source, revision } = entry;
    if (isDeleted(entry)) {
      this.#deletions.add(id);
      return;
    }
    if (source.conversion !== undefined) this.#conversions.add(id);
    if (revision) this.#fingerprints.add(revision.fingerprint);
  }

  lacksChangeOf(entry: Entry): boolean {
    if (isDeleted(entry)) return !this.#deletions.has(entry.id);
    return isEdited(entry) && !this.#fingerprints.has(entry.revision?.fingerprint ?? 0);
  }

  lacksConversionOf({ id, source }: Entry): boolean {
    return source.conversion !== undefined && !this.#conversions.has(id);
  }
}
