export type SortKey = 'file' | 'sender' | 'subject' | 'date' | 'size' | 'attachment';

/** A file, folder or label, with all that lies below it. */
export interface Place {
  readonly kind: 'folder' | 'label';
  readonly path: readonly string[];
}

/** Messages that no query can name, such as duplicates. */
export interface Picked {
  readonly name: string;
  readonly ids: Uint32Array;
}

/** How the list is ordered and narrowed. */
export interface Arrangement {
  readonly sortBy: SortKey;
  readonly isDescending: boolean;
  readonly isThreaded: boolean;
  readonly place: Place | undefined;
  readonly picked: Picked | undefined;
  readonly query: string;
}

/** Everything, in the order of the files. */
export const PLAIN_ARRANGEMENT: Arrangement = {
  sortBy: 'file',
  isDescending: false,
  isThreaded: false,
  place: undefined,
  picked: undefined,
  query: ''
};

export const NEWEST_FIRST: Arrangement = {
  ...PLAIN_ARRANGEMENT,
  sortBy: 'date',
  isDescending: true
};

export const isWithin = (inner: Place, outer: Place): boolean =>
  inner.kind === outer.kind && outer.path.every((name, depth) => inner.path[depth] === name);

export const keyOfPlace = ({ kind, path }: Place): string => [kind, ...path].join('/');
