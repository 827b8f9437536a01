import { DistinctNames, nameFromSubject, safeFileName } from '../../reading/file-names.js';
import { folderPathOf } from '../sources/folder-path.js';
import type { Entry } from '../store/entry.js';
import { readersDay, readersTime } from './reader-clock.js';

/** Deeper folders are no use, and make paths that no system can unpack. */
const MAX_DEPTH = 16;

/** A folder in an archive. It hands out paths that are safe and differ in any case, whatever the mail calls things. */
export class Folder {
  readonly #names = new DistinctNames();
  readonly #children = new Map<string, Folder>();

  constructor(readonly prefix = '') {}

  /** `name` must be safe. */
  newFile(name: string): string {
    return this.prefix + this.#names.take(name);
  }

  /** `name` must be safe. */
  newFolder(name: string): Folder {
    return new Folder(`${this.newFile(name)}/`);
  }

  /** The same names give the same folder again. */
  below(names: readonly string[]): Folder {
    if (names.length === 0) return this;
    const child = this.#children.get(names[0]) ?? this.newFolder(safeFolderName(names[0]));
    this.#children.set(names[0], child);
    return child.below(names.slice(1, MAX_DEPTH));
  }
}

export const safeFolderName = (name: string): string =>
  safeFileName(name.replace(/[/\\]/g, '_'), 'folder');

/** Starts with the date, so that names sort in time. */
export function stemOf({ columns }: Entry): string {
  const { time, timeSource, subject } = columns;
  const name = nameFromSubject(subject, '');
  if (Number.isNaN(time)) return `undated ${name}`;
  const clock = timeSource === 'day' ? '' : ` ${readersTime(time).replaceAll(':', '')}`;
  return `${readersDay(time)}${clock} ${name}`;
}

/** The folders of each message, without the file or folder that they were all opened from. */
export function folderNamerFor(
  entries: readonly Entry[],
  pathOf: (entry: Entry) => string[] = folderPathOf
): (entry: Entry) => string[] {
  const known = new Map<string, Map<unknown, string[]>>();
  const wholePathOf = (entry: Entry): string[] => {
    const byLabels = known.get(entry.folder) ?? new Map<unknown, string[]>();
    const path = byLabels.get(entry.columns.labels) ?? pathOf(entry);
    known.set(entry.folder, byLabels.set(entry.columns.labels, path));
    return path;
  };
  const isTopShared = entries.every(
    (entry) => wholePathOf(entry)[0] === wholePathOf(entries[0])[0]
  );
  return (entry) => wholePathOf(entry).slice(isTopShared ? 1 : 0);
}
