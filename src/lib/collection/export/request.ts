import type { AttachmentRule } from '../../editing/attachment-rule.js';

/** With a number, no file has more bytes than that, unless one message alone does. */
export type Split = 'folder' | 'label' | 'year' | number;

export interface ExportRequest {
  /** `messages` is a ZIP of .eml files, and `pdfs` a ZIP with a PDF for each. */
  readonly format: 'mbox' | 'messages' | 'attachments' | 'csv' | 'pdf' | 'pdfs';
  /** Every open message by default. */
  readonly ids?: Uint32Array | undefined;
  /** What picked the `ids`, for the file's name. */
  readonly subsetName?: string | undefined;
  /** Makes a ZIP of mbox files in place of one. */
  readonly splitBy?: Split | undefined;
  /** For any ZIP. */
  readonly hasManifest?: boolean | undefined;
  /** Whether a ZIP of PDF files has each message's attachments beside it. */
  readonly includesAttachments?: boolean | undefined;
  /** Whether a ZIP of attachments also has the pictures that the HTML shows. */
  readonly includesEmbedded?: boolean | undefined;
  /** Narrows a ZIP of attachments to those that a clean-up with this rule takes out. */
  readonly rule?: AttachmentRule | undefined;
}
