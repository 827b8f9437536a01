export type SortKey = 'file' | 'sender' | 'subject' | 'date' | 'size' | 'attachment';

/** How the list is ordered and narrowed. */
export interface Arrangement {
  readonly sortBy: SortKey;
  readonly isDescending: boolean;
  readonly isThreaded: boolean;
  readonly label: string | undefined;
  readonly group: string | undefined;
  readonly query: string;
}

export const PLAIN_ARRANGEMENT: Arrangement = {
  sortBy: 'file',
  isDescending: false,
  isThreaded: false,
  label: undefined,
  group: undefined,
  query: ''
};

/** Takeout writes the label in the language of the account. */
const SENT_LABELS = new Set(['Sent', 'Gesendet', 'Envoyés', 'Enviados', 'Inviati', 'Verzonden']);

/** Under such a label every sender is the user, so the list shows recipients. */
export function isSentLabel(label: string | undefined): boolean {
  return label !== undefined && SENT_LABELS.has(label);
}
