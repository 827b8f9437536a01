/** The dialog that is open over the list. */
export type Task = 'export' | 'delete' | 'remove-duplicates' | 'strip' | 'redact' | 'recipe';
