/** The files that hold folders of items, which are converted one at a time. */
export type StoreFormat = 'pst';

export interface StoreFolder {
  /** Its name and those above it, from the top down. Empty for the top itself. */
  readonly path: readonly string[];
  /** How many items it should have, where its list of them is lost; undefined if that is lost too. Otherwise 0. */
  readonly expectedCount: number | undefined;
}

export interface StorePlace {
  /** The same each time that the file is opened. */
  readonly key: number;
  readonly folder: StoreFolder;
}

export interface StoreContents {
  readonly folders: readonly StoreFolder[];
  /** In the order in which they are quickest to read. */
  readonly places: readonly StorePlace[];
  /** What is wrong with the folders, in sentences. */
  readonly faults: readonly string[];
}

export interface StoreMessage {
  readonly bytes: Uint8Array;
  /** Whether damage has cost it nothing. */
  readonly isWhole: boolean;
  /** What it lacks, in a sentence that the message holds too. */
  readonly note?: string | undefined;
}

/** Enough of an item to list it: the headers of its message, or all of that if `hasAttachments` is undefined. */
export interface StoreOutline extends StoreMessage {
  readonly size: number;
  readonly hasAttachments: boolean | undefined;
}

/** A file of folders that is read by ranges. An item that cannot be read rejects with a `MessageError`. */
export interface MailStore {
  readonly conversion: string;
  /** What has been found wrong with the file as a whole so far, in sentences. */
  readonly faults: readonly string[];
  contents(): Promise<StoreContents>;
  outline(key: number): Promise<StoreOutline>;
  /** The same key always gives the same bytes. */
  convert(key: number): Promise<StoreMessage>;
}
