import type { Columns } from '../sources/columns.js';
import { filePathOf, type Filed } from '../sources/folder-path.js';
import { isSentLabel } from '../sources/sent-label.js';
import { sizeOf, type Entry } from '../store/entry.js';
import type { ColumnTest } from './query/conditions.js';
import { plainOf } from './query/terms.js';

/** What the list knows of a message. */
export interface Listed extends Filed {
  readonly columns: Columns;
  readonly size: number;
}

export function listedOf(entry: Entry): Listed {
  const { source, folder, columns } = entry;
  return { source, folder, columns, size: sizeOf(entry) };
}

type NameTest = Extract<ColumnTest, { name: string }>;

/** Gmail writes the spaces of a label as dashes in its own queries. */
const nameOf = (text: string): string => plainOf(text).replaceAll('-', ' ');

const pathOf = (text: string): string =>
  `/${nameOf(text)}/`.replace(/\.(?:mbox|mbx|sbd|pst|ost|olm|zip)(?=\/)/g, '').replace(/\/+/g, '/');

function isNamed({ kind, name }: NameTest, place: string): boolean {
  if (kind === 'label') return nameOf(place) === nameOf(name);
  if (name === 'anywhere' || (name === 'sent' && place.split('/').some(isSentLabel))) return true;
  return pathOf(place).includes(pathOf(name));
}

/** Few names are shared by a great many messages. */
const answers = new WeakMap<NameTest, Map<string, boolean>>();

/** A folder goes by its name on the disk, and by the one that its mail program gave it. */
function namesPlace(test: NameTest, place: string, filed?: Filed): boolean {
  let known = answers.get(test);
  if (!known) answers.set(test, (known = new Map<string, boolean>()));
  let answer = known.get(place);
  if (answer === undefined) {
    const names = filed ? [place, filePathOf(filed).join('/')] : [place];
    known.set(place, (answer = names.some((name) => isNamed(test, name))));
  }
  return answer;
}

export function testColumns(test: ColumnTest, listed: Listed): boolean {
  const { columns, folder, size } = listed;
  switch (test.kind) {
    case 'before':
      return columns.time < test.bound;
    case 'after':
      return columns.time >= test.bound;
    case 'larger':
      return size > test.bound;
    case 'smaller':
      return size < test.bound;
    case 'has':
      return test.what === 'date' ? !Number.isNaN(columns.time) : columns.hasAttachments;
    case 'label':
    case 'in':
      return (
        (test.kind === 'in' && namesPlace(test, folder, listed)) ||
        columns.labels.some((label) => namesPlace(test, label))
      );
  }
}
