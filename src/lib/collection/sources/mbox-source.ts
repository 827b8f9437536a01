import { messageBytesOf, skipLeadIn } from '../../formats/mbox/entry.js';
import { scanMbox, type MboxEntry } from '../../formats/mbox/scan.js';
import { missingEndingOf } from '../../formats/mbox/writer.js';
import { firstEnding, type LineEnding } from '../../mime/basics/lines.js';
import type { ColumnReader } from './columns.js';
import { readFileRange } from './file-ranges.js';
import type { ListedItem, MailSource, ReadOptions, SourceFile, SourceItem } from './source.js';

const LARGEST_READ = 8 * 1024 * 1024;
/** A read costs about as much as this many unwanted bytes. */
const LARGEST_GAP = 256 * 1024;
/** Two line breaks. */
const TAIL_BYTES = 4;

export const endOf = ({ key, storedSize }: SourceItem): number => key + storedSize;

/** The items from `from` on that lie close enough together to be read at one go. */
function neighbours(items: readonly SourceItem[], from: number): readonly SourceItem[] {
  let to = from + 1;
  for (; to < items.length; to++) {
    const gap = items[to].key - endOf(items[to - 1]);
    if (gap < 0 || gap > LARGEST_GAP || endOf(items[to]) - items[from].key > LARGEST_READ) break;
  }
  return items.slice(from, to);
}

/** An mbox file. An item is an entry, with its envelope line, and its key is its offset. */
export class MboxSource implements MailSource {
  readonly isSingleMessage = false;
  /** That of its first envelope line, once it is listed. */
  lineEnding: LineEnding | undefined;
  /** By key, for the few entries that do not end in an empty line. */
  readonly #missingEndings = new Map<number, string>();

  constructor(readonly file: SourceFile) {}

  get name(): string {
    return this.file.name;
  }

  get conversion(): string | undefined {
    return this.file.conversion;
  }

  *#itemsOf(batch: readonly MboxEntry[], columns: ColumnReader): Generator<ListedItem, void> {
    for (const { start, end, bytes } of batch)
      yield {
        key: start,
        storedSize: end - start,
        folder: this.name,
        columns: columns.ofBytes(bytes)
      };
  }

  async *list(columns: ColumnReader): AsyncGenerator<Iterable<ListedItem>, void> {
    for await (const batch of scanMbox(this.file.content)) {
      for (const { start, end, bytes } of batch) {
        this.lineEnding ??= firstEnding(bytes, skipLeadIn(bytes));
        const isWhole = bytes.length === end - start;
        const tail = isWhole ? bytes : await readFileRange(this.file, end - TAIL_BYTES, end);
        const missing = missingEndingOf(bytes, tail);
        if (missing) this.#missingEndings.set(start, missing);
      }
      yield this.#itemsOf(batch, columns);
    }
  }

  async *read(
    items: readonly SourceItem[],
    { readRange, allowsWrapping = false }: ReadOptions = {}
  ): AsyncGenerator<Uint8Array[], void> {
    for (let from = 0; from < items.length;) {
      const batch = neighbours(items, from);
      const start = batch[0].key;
      const bytes = await readFileRange(
        this.file,
        start,
        endOf(batch[batch.length - 1]),
        readRange
      );
      const entries = batch.map((item) => bytes.subarray(item.key - start, endOf(item) - start));
      yield allowsWrapping ? entries : entries.map((entry) => messageBytesOf(entry));
      from += batch.length;
    }
  }

  slice(first: SourceItem, last: SourceItem = first): Blob {
    return this.file.content.slice(first.key, endOf(last));
  }

  /** The line breaks that an entry lacks before another could follow it. */
  missingEndingOf({ key }: SourceItem): string {
    return this.#missingEndings.get(key) ?? '';
  }
}
