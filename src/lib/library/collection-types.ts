/** What a collection knows of a message without reading it. */
export interface ListedMessage {
  /** Stays the same for as long as the collection lives. */
  readonly id: number;
  /** Its first 300 characters. */
  readonly subject: string;
  /** The sender's address. */
  readonly from: string;
  readonly date: Date | undefined;
  /** In bytes, with the changes. */
  readonly size: number;
  readonly hasAttachments: boolean;
  /** From the opened file down, with "/" between the names. */
  readonly folder: string;
  /** Gmail's. */
  readonly labels: readonly string[];
  /** The same for all the messages of one thread in this list. */
  readonly thread: number;
}

/** What `change` can do. */
export type CollectionChange =
  | { readonly kind: 'delete' | 'remove-duplicates' }
  | {
      readonly kind: 'remove-attachments';
      /** In bytes. */
      readonly largerThan?: number | undefined;
      /** Extensions, such as "pdf". */
      readonly types?: readonly string[] | undefined;
    }
  /** Hides everyone in the headers, and these texts, and drops the routing headers. */
  | { readonly kind: 'redact'; readonly texts?: readonly string[] | undefined }
  /** The parsed JSON of a recipe that the app saved. */
  | { readonly kind: 'recipe'; readonly recipe: unknown };

/** Options of each method that can take long. */
export interface CollectionOptions {
  /** Every message by default. */
  readonly ids?: Iterable<number> | undefined;
  readonly signal?: AbortSignal | undefined;
  /** From 0 to 1. */
  readonly onProgress?: ((fraction: number) => void) | undefined;
}

/** Options of `export`. */
export interface CollectionExportOptions extends CollectionOptions {
  /** Makes a ZIP of mbox files. A number is the most bytes of each. */
  readonly splitBy?: 'folder' | 'label' | 'year' | number | undefined;
  /** Adds manifest.csv to a ZIP. */
  readonly manifest?: boolean | undefined;
}

/** What a change or an export did. */
export interface CollectionReport {
  /** The messages that were changed or written; for attachments, the files. */
  readonly count: number;
  /** What was left out, by the reason. */
  readonly skipped: readonly { readonly reason: string; readonly count: number }[];
}
