import { blobOf } from '../../formats/basics/blobs.js';
import type { MailStore, StoreFolder, StoreOutline } from '../../formats/basics/mail-store.js';
import { FileChangedError, isReadFailure } from '../../formats/basics/read-failure.js';
import { RecentReads } from '../../formats/basics/recent.js';
import type { FoundStore } from '../../formats/intake.js';
import { convertOrExplain, openStore, readStore } from '../../formats/stores.js';
import { defaultLimits } from '../../mime/index.js';
import type { ColumnReader, Columns } from './columns.js';
import type { ListedItem, MailSource, SourceItem } from './source.js';

const LISTED_AT_ONCE = 16;
const BATCH_ITEMS = 16;
const BATCH_BYTES = 1024 * 1024;

/** Each open store has caches, so only a few are kept. A helper thread finds its store here from one batch to the next. */
const openStores = new RecentReads<string, MailStore>(4);

function columnsOf({ bytes, hasAttachments }: StoreOutline, columns: ColumnReader): Columns {
  const read = columns.ofBytes(bytes);
  return hasAttachments ? { ...read, hasAttachments } : read;
}

/** An Outlook data file. Its items are converted each time that they are read, and their sizes are the file's own. */
export class StoreSource implements MailSource {
  readonly isSingleMessage = false;
  conversion: string | undefined;
  readonly #folderNames = new Map<StoreFolder, string>();

  constructor(readonly file: FoundStore) {}

  get name(): string {
    return this.file.name;
  }

  #store(): Promise<MailStore> {
    const { id, format, content } = this.file;
    return openStores.get(id, () => openStore(format, content, defaultLimits));
  }

  #nameOf(folder: StoreFolder): string {
    let name = this.#folderNames.get(folder);
    // A slash in a folder's own name would read as another level, so one that looks the same stands in.
    name ??= [this.name, ...folder.path.map((each) => each.replaceAll('/', '\u2215'))].join('/');
    this.#folderNames.set(folder, name);
    return name;
  }

  async *list(columns: ColumnReader): AsyncGenerator<ListedItem[], void> {
    const store = await this.#store();
    this.conversion = [this.file.conversion, store.conversion].filter(Boolean).join(' ');
    for await (const batch of readStore(store, (key) => store.outline(key), LISTED_AT_ONCE))
      yield batch.map(({ place, item }) => ({
        key: place.key,
        // A stated size may be false, and must not keep an item from being tried.
        storedSize: Math.min(item.size, defaultLimits.messageBytes),
        folder: this.#nameOf(place.folder),
        columns: columnsOf(item, columns)
      }));
  }

  async *read(items: readonly SourceItem[]): AsyncGenerator<Uint8Array[], void> {
    try {
      for (let next = 0; next < items.length;) {
        const store = await this.#store();
        const batch: Promise<Uint8Array>[] = [];
        for (
          let bytes = 0;
          next < items.length && batch.length < BATCH_ITEMS && bytes < BATCH_BYTES;
          next++
        ) {
          bytes += items[next].storedSize;
          batch.push(convertOrExplain(store, items[next].key));
        }
        yield await Promise.all(batch);
      }
    } catch (error) {
      throw isReadFailure(error) ? new FileChangedError(this.name, error) : error;
    }
  }

  /** No item is listed as too large to read, and an item has no range of its own. */
  slice(): Blob {
    return blobOf([]);
  }
}
