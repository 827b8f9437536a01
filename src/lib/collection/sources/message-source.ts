import type { ColumnReader } from './columns.js';
import { readFileRange } from './file-ranges.js';
import { SINGLE_FILES } from './folder-path.js';
import type { ListedItem, MailSource, ReadOptions, SourceFile, SourceItem } from './source.js';

/** Of a larger message, only the start is read for the list. */
const LARGEST_LISTED = 48 * 1024 * 1024;

/** The cur and new folders of a Maildir are one mailbox, and Apple Mail's Messages is no folder of its own. */
function folderOf(name: string): string {
  const storage = /\.emlx$/i.test(name) ? /\/Messages$/ : /\/(?:cur|new)$/;
  return name.replace(/\/?[^/]*$/, '').replace(storage, '') || SINGLE_FILES;
}

/** A file that is one message. */
export class MessageSource implements MailSource {
  readonly isSingleMessage = true;

  constructor(readonly file: SourceFile) {}

  get name(): string {
    return this.file.name;
  }

  get conversion(): string | undefined {
    return this.file.conversion;
  }

  async *list(columns: ColumnReader): AsyncGenerator<ListedItem[], void> {
    const storedSize = this.file.content.size;
    const bytes = await readFileRange(this.file, 0, Math.min(storedSize, LARGEST_LISTED));
    yield [{ key: 0, storedSize, folder: folderOf(this.name), columns: columns.ofBytes(bytes) }];
  }

  async *read(
    items: readonly SourceItem[],
    { readRange }: ReadOptions = {}
  ): AsyncGenerator<Uint8Array[], void> {
    for (const { storedSize } of items)
      yield [await readFileRange(this.file, 0, storedSize, readRange)];
  }

  slice(): Blob {
    return this.file.content;
  }
}
