import type { ListedDate } from '../sources/listed-date.js';
import { isEdited, sizeOf, wasMarkedDeleted, type Entry } from '../store/entry.js';
import type { Owners } from './owners.js';

export interface Row extends ListedDate {
  readonly id: number;
  readonly sender: string;
  /** For sent mail: whom to show in place of the sender. */
  readonly recipient: string | undefined;
  readonly subject: string;
  readonly size: number;
  readonly hasAttachments: boolean;
  readonly isEdited: boolean;
  readonly isMarkedDeleted: boolean;
  /** With threads on: the size of the thread that it starts, or 0 for a reply. */
  readonly threadSize?: number | undefined;
  /** For a folded thread: all its messages. The date is then that of the last, and the size that of all. */
  readonly foldedIds?: Uint32Array | undefined;
}

export function rowOf(entry: Entry, owners: Owners): Row {
  const { sender, subject, time, timeSource, hasAttachments } = entry.columns;
  return {
    id: entry.id,
    sender,
    recipient: owners.recipientOf(entry),
    subject,
    time,
    timeSource,
    hasAttachments,
    size: sizeOf(entry),
    isEdited: isEdited(entry),
    isMarkedDeleted: wasMarkedDeleted(entry)
  };
}

export function foldedRowOf(thread: readonly Entry[], owners: Owners): Row {
  const rows = thread.map((entry) => rowOf(entry, owners));
  const { time, timeSource } = rows.findLast((row) => !Number.isNaN(row.time)) ?? rows[0];
  return {
    ...rows[0],
    time,
    timeSource,
    size: rows.reduce((total, { size }) => total + size, 0),
    hasAttachments: rows.some((row) => row.hasAttachments),
    isEdited: rows.some((row) => row.isEdited),
    isMarkedDeleted: rows.every((row) => row.isMarkedDeleted),
    foldedIds: Uint32Array.from(rows, ({ id }) => id)
  };
}
