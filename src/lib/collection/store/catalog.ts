import type { ListedItem, MailSource } from '../sources/source.js';
import { isDeleted, sizeOf, wasMarkedDeleted, type Entry } from './entry.js';
import { SavedChanges } from './saved.js';

function count<Name>(counts: Map<Name, number>, name: Name, change: number): void {
  const total = (counts.get(name) ?? 0) + change;
  if (total > 0) counts.set(name, total);
  else counts.delete(name);
}

function entryOf(id: number, source: MailSource, item: ListedItem): Entry {
  const { key, storedSize, folder, columns } = item;
  return { id, source, key, storedSize, folder, columns, revision: undefined };
}

/**
 * Every message that was opened, as it is now and in the order of the files. One that is deleted, hidden or
 * closed keeps its id.
 */
export class Catalog {
  readonly #entries: Entry[] = [];
  readonly #scratch = new Map<number, Entry>();
  readonly #closed = new Set<MailSource>();
  #hidesMarked = false;
  readonly #saved = new SavedChanges();
  readonly #unsavedIds = new Set<number>();
  #present: readonly Entry[] | undefined;
  presentCount = 0;
  presentBytes = 0;
  deletedCount = 0;
  /** With the deleted and the hidden. */
  openCount = 0;
  /** Those that their mail program has marked as deleted, hidden or not. */
  markedCount = 0;
  /** Messages with the same labels share one list. */
  readonly labelListCounts = new Map<readonly string[], number>();
  readonly folderCounts = new Map<string, number>();
  /** The first source of each folder. */
  readonly folderSources = new Map<string, MailSource>();

  /** By id, with the deleted and the hidden. It changes with each edit, so a job takes a copy. */
  get entries(): readonly Entry[] {
    return this.#entries;
  }

  /** Those that are neither deleted nor hidden. It too may change with an edit. */
  get present(): readonly Entry[] {
    if (this.presentCount === this.#entries.length) return this.#entries;
    return (this.#present ??= this.#entries.filter(({ id }) => this.isPresent(id)));
  }

  isPresent(id: number): boolean {
    const entry = this.entry(id);
    return !isDeleted(entry) && !this.#isHidden(entry);
  }

  entry(id: number): Entry {
    const entry = id < 0 ? this.#scratch.get(id) : this.#entries.at(id);
    if (!entry) throw new RangeError('That message is no longer open.');
    return entry;
  }

  isOpen({ source }: Entry): boolean {
    return !this.#closed.has(source);
  }

  #isHidden(entry: Entry): boolean {
    return !this.isOpen(entry) || (this.#hidesMarked && wasMarkedDeleted(entry));
  }

  #count(entry: Entry, change: 1 | -1): void {
    this.#present = undefined;
    if (!this.isOpen(entry)) return;
    this.openCount += change;
    if (isDeleted(entry)) {
      this.deletedCount += change;
      return;
    }
    if (wasMarkedDeleted(entry)) this.markedCount += change;
    if (this.#isHidden(entry)) return;
    this.presentCount += change;
    this.presentBytes += sizeOf(entry) * change;
    count(this.labelListCounts, entry.columns.labels, change);
    count(this.folderCounts, entry.folder, change);
  }

  add(source: MailSource, item: ListedItem): void {
    const entry = entryOf(this.#entries.length, source, item);
    this.#entries.push(entry);
    if (!this.folderSources.has(entry.folder)) this.folderSources.set(entry.folder, source);
    this.#count(entry, 1);
  }

  #recount(entries: readonly Entry[], changeHiding: () => void): void {
    for (const entry of entries) this.#count(entry, -1);
    changeHiding();
    for (const entry of entries) {
      this.#count(entry, 1);
      this.#noteWhetherSaved(entry.id);
    }
  }

  get hidesMarked(): boolean {
    return this.#hidesMarked;
  }

  /** Whether those that their mail program has marked as deleted are left out, also of files that are opened later. */
  set hidesMarked(isOn: boolean) {
    this.#recount(this.#entries.filter(wasMarkedDeleted), () => (this.#hidesMarked = isOn));
  }

  close(sources: ReadonlySet<MailSource>): void {
    const entries = this.#entries.filter(({ source }) => sources.has(source));
    this.#recount(entries, () => sources.forEach((source) => this.#closed.add(source)));
  }

  putScratch(id: number, source: MailSource, item: ListedItem): void {
    this.#scratch.set(id, entryOf(id, source, item));
  }

  /** Makes `entry` the present state of its message. */
  replace(entry: Entry): void {
    const { id } = entry;
    if (id < 0) {
      this.#scratch.set(id, entry);
      return;
    }
    this.#count(this.#entries[id], -1);
    this.#entries[id] = entry;
    this.#count(entry, 1);
    this.#noteWhetherSaved(id);
  }

  /** The deleted messages whose deletion a mailbox of `entries` saves: it has all that is left, of the mail or of their file. */
  deletionsSavedBy(entries: readonly Entry[]): Entry[] {
    if (this.deletedCount === 0) return [];
    const deleted = this.#entries.filter(isDeleted);
    if (entries.length === this.presentCount) return deleted;
    const ids = new Set(entries.map(({ id }) => id));
    const wholeSources = new Set(entries.map(({ source }) => source));
    for (const { id, source } of this.present) if (!ids.has(id)) wholeSources.delete(source);
    return deleted.filter(({ source }) => wholeSources.has(source));
  }

  /** Marks the state that these entries have as saved, whatever has become of their messages since. */
  markSaved(written: readonly Entry[]): void {
    for (const entry of written) {
      this.#saved.add(entry);
      if (entry.revision && entry.id >= 0) this.#noteWhetherSaved(entry.id);
    }
  }

  /** Whether the message has bytes that are in no file. Those of a conversion can be had again, so closing need not ask. */
  isUnsaved(entry: Entry): boolean {
    return this.#saved.lacksChangeOf(entry) || this.#saved.lacksConversionOf(entry);
  }

  /** With every message deleted, there is nothing to save. */
  get hasUnsavedEdits(): boolean {
    return this.#unsavedIds.size > 0 && this.presentCount > 0;
  }

  hasUnsavedEditsIn(sources: ReadonlySet<MailSource>): boolean {
    return [...this.#unsavedIds].some((id) => sources.has(this.#entries[id].source));
  }

  #noteWhetherSaved(id: number): void {
    const entry = this.#entries[id];
    if (this.#saved.lacksChangeOf(entry) && !this.#isHidden(entry)) this.#unsavedIds.add(id);
    else this.#unsavedIds.delete(id);
  }
}
