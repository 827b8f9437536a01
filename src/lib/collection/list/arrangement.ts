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
