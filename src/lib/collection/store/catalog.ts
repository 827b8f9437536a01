import type { ListedItem, MailSource } from '../sources/source.js';
import { isDeleted, type Entry } from './entry.js';
import { SavedChanges } from './saved.js';

/** Picks messages to leave out. It must always say the same of one message, edited or not. */
export type HidingRule = (entry: Entry) => boolean;

function count(counts: Map<string, number>, name: string, change: number): void {
  const total = (counts.get(name) ?? 0) + change;
  if (total > 0) counts.set(name, total);
  else counts.delete(name);
}

function entryOf(id: number, source: MailSource, item: ListedItem): Entry {
  const { key, storedSize, folder, columns } = item;
  return { id, source, key, storedSize, folder, columns, revision: undefined };
}

/**
 * Every message that was opened, as it is now and in the order of the files. One that is deleted or hidden
 * keeps its id, and is in no count.
 */
export class Catalog {
  readonly #entries: Entry[] = [];
  readonly #scratch = new Map<number, Entry>();
  readonly #hidingRules = new Map<string, HidingRule>();
  readonly #hiddenIds = new Set<number>();
  readonly #saved = new SavedChanges();
  readonly #unsavedIds = new Set<number>();
  #present: readonly Entry[] | undefined;
  presentCount = 0;
  deletedCount = 0;
  readonly labelCounts = new Map<string, number>();
  readonly folderCounts = new Map<string, number>();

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
    return !isDeleted(this.entry(id)) && !this.#hiddenIds.has(id);
  }

  entry(id: number): Entry {
    const entry = id < 0 ? this.#scratch.get(id) : this.#entries.at(id);
    if (!entry) throw new RangeError('That message is no longer open.');
    return entry;
  }

  #count(entry: Entry, change: 1 | -1): void {
    this.#present = undefined;
    if (this.#hiddenIds.has(entry.id)) return;
    if (isDeleted(entry)) {
      this.deletedCount += change;
      return;
    }
    this.presentCount += change;
    for (const label of entry.columns.labels) count(this.labelCounts, label, change);
    count(this.folderCounts, entry.folder, change);
  }

  #isHiddenByRule(entry: Entry): boolean {
    for (const rule of this.#hidingRules.values()) if (rule(entry)) return true;
    return false;
  }

  add(source: MailSource, item: ListedItem): void {
    const entry = entryOf(this.#entries.length, source, item);
    this.#entries.push(entry);
    if (this.#isHiddenByRule(entry)) this.#hiddenIds.add(entry.id);
    this.#count(entry, 1);
  }

  /** Sets or lifts the rule of that name. It also holds for messages that are opened later. */
  hide(name: string, rule: HidingRule | undefined): void {
    if (rule) this.#hidingRules.set(name, rule);
    else this.#hidingRules.delete(name);
    for (const entry of this.#entries) {
      const isHidden = this.#isHiddenByRule(entry);
      if (isHidden === this.#hiddenIds.has(entry.id)) continue;
      this.#count(entry, -1);
      if (isHidden) this.#hiddenIds.add(entry.id);
      else this.#hiddenIds.delete(entry.id);
      this.#count(entry, 1);
      this.#noteWhetherSaved(entry.id);
    }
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

  #noteWhetherSaved(id: number): void {
    const isUnsaved = this.#saved.lacksChangeOf(this.#entries[id]) && !this.#hiddenIds.has(id);
    if (isUnsaved) this.#unsavedIds.add(id);
    else this.#unsavedIds.delete(id);
  }
}
