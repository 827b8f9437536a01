export interface DraftFile {
  /** Names the content for as long as it is attached, so that it is encoded only once. */
  readonly key: number;
  readonly name: string;
  readonly content: Blob;
  /** The user's choice; empty for the type that is detected. */
  readonly contentType: string;
  /** Makes it a picture of the HTML. */
  readonly cid: string | undefined;
}

export interface DraftHeader {
  readonly action: 'set' | 'add';
  readonly name: string;
  readonly value: string;
}

/** What would otherwise differ each time that a message is written. */
export interface Stamp {
  readonly time: number;
  /** Random hex digits, for the Message-ID and the boundaries. */
  readonly seed: string;
}

export const FIELD_LABELS = {
  from: 'From',
  to: 'To',
  cc: 'Cc',
  bcc: 'Bcc',
  replyTo: 'Reply-To',
  subject: 'Subject',
  date: 'Date'
} as const;

export type FieldName = keyof typeof FIELD_LABELS;

/** The Build page as it was typed. The same form always gives the same bytes. */
export interface DraftForm extends Readonly<Record<FieldName, string>> {
  readonly headers: readonly DraftHeader[];
  readonly text: string;
  readonly html: string;
  readonly files: readonly DraftFile[];
  readonly stamp: Stamp;
}

/** What keeps a draft from being downloaded. */
export interface DraftProblem {
  /** A field, a further header or the key of a file. */
  readonly place: FieldName | 'headers' | number;
  readonly reason: string;
}

export const isInline = (file: DraftFile, form: DraftForm): boolean =>
  file.cid !== undefined && form.html !== '';
