import type { FoundMail, FoundStore } from '../../formats/intake.js';
import type { ColumnReader, Columns } from './columns.js';
import type { ReadRange } from './file-ranges.js';

/** Where a source keeps one message. */
export interface SourceItem {
  /** Its meaning is the source's own: an offset in a file, or the number of a node. */
  readonly key: number;
  /** The bytes that it takes in the source. It may be an estimate where the message is converted. */
  readonly storedSize: number;
}

export interface ListedItem extends SourceItem {
  /** What the list can be filtered by. */
  readonly folder: string;
  readonly columns: Columns;
}

export interface ReadOptions {
  /** For a reader that has a buffer to lend. The bytes then hold only until the next batch. */
  readonly readRange?: ReadRange | undefined;
  /** Whether the reader can do with an envelope line and quoted "From " lines, which saves a pass. */
  readonly allowsWrapping?: boolean;
}

export type SourceFile = Extract<FoundMail, { content: Blob }> | FoundStore;

/** Something that holds mail. It lists and reads, and keeps no message in memory. */
export interface MailSource {
  /** With its folder, if it was dropped in one. */
  readonly name: string;
  /** How its messages were made from another format, if they were. */
  readonly conversion: string | undefined;
  /** Whether it is one message, whose download is then named after it. */
  readonly isSingleMessage: boolean;
  /** What `sourceOf` makes the same source from in a helper. Without it, no helper shares a search of it. */
  readonly file: SourceFile | undefined;

  /** Every message, in batches. The items of a batch are taken one by one, with pauses. */
  list(columns: ColumnReader): AsyncIterable<Iterable<ListedItem>>;
  /** The bytes of these messages, in the same order and in batches. An item always gives the same bytes. */
  read(items: readonly SourceItem[], options?: ReadOptions): AsyncIterable<readonly Uint8Array[]>;
  /** A message that is too large to read, as it is stored. */
  slice(item: SourceItem): Blob;
}
