import { readBlob } from '../../formats/blobs.js';
import { FileChangedError, isReadFailure } from '../failures.js';
import type { Columns } from './columns.js';

/** An open file, or a file inside an archive. */
export interface Source {
  /** With its folder, if it was dropped in one. */
  readonly name: string;
  /** Its mailbox file or its folder: what the list can be filtered by. */
  readonly group: string;
  readonly content: Blob;
  readonly conversion: string | undefined;
  readonly isMailbox: boolean;
}

/** Where a message is. Its `id` is its place in the catalog. */
export interface Entry {
  readonly id: number;
  readonly source: Source;
  readonly start: number;
  readonly end: number;
  /** The line breaks that it lacks before another entry of a mailbox could follow it. */
  readonly missingEnding: string;
  columns: Columns;
}

export type ReadRange = (file: Blob, start: number, end: number) => Promise<Uint8Array>;

export async function readSource(
  source: Source,
  start: number,
  end: number,
  read: ReadRange = readBlob
): Promise<Uint8Array> {
  try {
    const bytes = await read(source.content, start, end);
    if (bytes.length < end - start)
      throw new DOMException('The file is shorter than it was.', 'NotReadableError');
    return bytes;
  } catch (error) {
    throw isReadFailure(error) ? new FileChangedError(source.name, error) : error;
  }
}

const LARGEST_READ = 8 * 1024 * 1024;
/** A read costs about as much as this many unwanted bytes. */
const LARGEST_GAP = 256 * 1024;

function neighbours(entries: readonly Entry[], from: number): readonly Entry[] {
  const first = entries[from];
  let to = from + 1;
  for (; to < entries.length; to++) {
    const { source, start, end } = entries[to];
    const gap = start - entries[to - 1].end;
    if (source !== first.source || gap < 0 || gap > LARGEST_GAP || end - first.start > LARGEST_READ)
      break;
  }
  return entries.slice(from, to);
}

/** Reads entries that lie close together at one go. `bytes` is undefined for one that is larger than `largest`. */
export async function* readEntries(
  entries: readonly Entry[],
  largest: number,
  read?: ReadRange
): AsyncGenerator<{ entry: Entry; bytes: Uint8Array | undefined }[], void> {
  for (let from = 0; from < entries.length;) {
    const batch = neighbours(entries, from);
    const [{ source, start }, { end }] = [batch[0], batch[batch.length - 1]];
    const bytes = end - start > largest ? undefined : await readSource(source, start, end, read);
    yield batch.map((entry) => ({
      entry,
      bytes: bytes?.subarray(entry.start - start, entry.end - start)
    }));
    from += batch.length;
  }
}

/** Every open message, in the order of the files. */
export class Catalog {
  readonly entries: Entry[] = [];
  bytes = 0;
  readonly labelCounts = new Map<string, number>();
  readonly groupCounts = new Map<string, number>();

  add(place: Omit<Entry, 'id' | 'columns'>, columns: Columns): void {
    const { source, start, end, missingEnding } = place;
    this.entries.push({ id: this.entries.length, source, start, end, missingEnding, columns });
    this.bytes += end - start;
    this.#countLabels(columns);
    this.groupCounts.set(source.group, (this.groupCounts.get(source.group) ?? 0) + 1);
  }

  #countLabels(columns: Columns): void {
    for (const label of columns.labels)
      this.labelCounts.set(label, (this.labelCounts.get(label) ?? 0) + 1);
  }

  recountLabels(): void {
    this.labelCounts.clear();
    for (const { columns } of this.entries) this.#countLabels(columns);
  }

  entry(id: number): Entry {
    const entry = id < 0 ? undefined : this.entries.at(id);
    if (!entry) throw new RangeError('That message is no longer open.');
    return entry;
  }
}
