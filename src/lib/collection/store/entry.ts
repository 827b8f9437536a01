import type { Edit } from '../../editing/edit.js';
import type { Redaction } from '../../editing/redaction/redact.js';
import type { ListedItem, MailSource } from '../sources/source.js';
import type { Patch } from './patch.js';

/** One edit, made to one message or to many, and undone for all of them at once. */
export interface Step {
  readonly edit: Edit;
  /** Whether it was aimed at many messages, however few it changed. */
  readonly isBatch: boolean;
  /** Each message that it changed, as it left it. */
  readonly results: Entry[];
}

/** How a message came to be as it is. */
export interface Revision {
  readonly step: Step;
  readonly previous: Entry;
  /** Undefined where the bytes are those of the original again. */
  readonly patch: Patch | undefined;
  /** How many bytes longer than its `storedSize` it is. */
  readonly growth: number;
  /** The same wherever this message has these bytes. */
  readonly fingerprint: number;
}

/**
 * A message at one moment. It never changes: an edit makes another entry with the same `id`.
 * So a list of entries is a snapshot, and a job that holds one sees no later change.
 */
export interface Entry extends ListedItem {
  /** Its place in the catalog. Below zero for a scratch message, which is in no list. */
  readonly id: number;
  readonly source: MailSource;
  readonly revision: Revision | undefined;
}

export const isEdited = (entry: Entry): boolean => entry.revision?.patch !== undefined;

export const isDeleted = (entry: Entry): boolean => entry.revision?.step.edit.kind === 'delete';

/** A deleted message keeps its bytes, so that it can still be read by a job that began earlier. */
export function deletedBy(step: Step, entry: Entry): Entry {
  const { patch, growth = 0, fingerprint = 0 } = entry.revision ?? {};
  return { ...entry, revision: { step, previous: entry, patch, growth, fingerprint } };
}

export const sizeOf = (entry: Entry): number => entry.storedSize + (entry.revision?.growth ?? 0);

export const totalSizeOf = (entries: readonly Entry[]): number =>
  entries.reduce((total, entry) => total + sizeOf(entry), 0);

const timeOf = ({ columns }: Entry): number =>
  Number.isNaN(columns.time) ? Number.MAX_VALUE : columns.time;

/** Sorts from old to new, with the undated last. */
export const byTime = (a: Entry, b: Entry): number => timeOf(a) - timeOf(b) || a.id - b.id;

/** Newest first. */
export function* revisionsOf(entry: Entry): Generator<Revision, void> {
  for (let at = entry.revision; at; at = at.previous.revision) yield at;
}

export function originalOf(entry: Entry): Entry {
  return [...revisionsOf(entry)].at(-1)?.previous ?? entry;
}

/** As it was opened, so that an edit does not hide or show it. */
export const wasMarkedDeleted = (entry: Entry): boolean =>
  (entry.revision ? originalOf(entry) : entry).columns.isMarkedDeleted;

/** Oldest first. */
export function editsOf(entry: Entry): Edit[] {
  return Array.from(revisionsOf(entry), ({ step }) => step.edit).reverse();
}

/** The edits since the last revert: those that make the message what it is. */
function effectiveEditsOf(entry: Entry): Edit[] {
  const edits = editsOf(entry);
  return edits.slice(edits.findLastIndex(({ kind }) => kind === 'revert') + 1);
}

export function redactionsOf(entry: Entry): Redaction[] {
  return effectiveEditsOf(entry).flatMap((edit) => (edit.kind === 'redact' ? edit.redaction : []));
}

export const isRedacted = (entry: Entry): boolean =>
  isEdited(entry) && redactionsOf(entry).length > 0;

export function describeEntry({ id, columns }: Entry): string {
  return `Message ${id + 1}${columns.subject ? `, “${columns.subject}”` : ''}`;
}
