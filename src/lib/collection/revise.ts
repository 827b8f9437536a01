import { performEdit, type Edit, type EditRunner } from '../editing/edit.js';
import { concatBytes, isSameBytes } from '../mime/basics/bytes.js';
import { MessageError, parse, type Message } from '../mime/index.js';
import type { ColumnReader } from './sources/columns.js';
import { MboxSource } from './sources/mbox-source.js';
import { deletedBy, originalOf, revisionsOf, type Entry, type Step } from './store/entry.js';
import { fingerprintOf } from './store/fingerprint.js';
import { KeptBytes } from './store/kept-bytes.js';
import { applyPatch, extendPatch, keptBytesOf, type Keep } from './store/patch.js';
import { readOriginal } from './store/read-entries.js';

/** A message that is about to be edited. */
export interface Editable {
  readonly entry: Entry;
  readonly original: Uint8Array;
  /** With the edits that it has so far. */
  readonly message: Message;
}

export interface Revised {
  readonly entry: Entry;
  readonly message: Message;
  /** The place in `walk` order of the part to look at next. */
  readonly focus: number;
}

type FileEdit = Extract<Edit, { file: unknown }>;

/** Makes the next entry of a message from a step. Nothing has changed until the step is committed. */
export class Reviser {
  constructor(
    private readonly columns: ColumnReader,
    private readonly runner: EditRunner
  ) {}

  /** A refused edit throws its reason. */
  async revise({ entry, original, message }: Editable, step: Step): Promise<Revised> {
    const { edit } = step;
    if (edit.kind === 'delete') return { entry: deletedBy(step, entry), message, focus: 0 };
    if (edit.kind === 'revert') {
      const revision = { step, previous: entry, patch: undefined, growth: 0, fingerprint: 0 };
      return { entry: { ...originalOf(entry), revision }, message: parse(original), focus: 0 };
    }
    const copy = message.clone();
    const focus = await performEdit(copy, edit, this.runner);
    const chunks = copy.asChunks();
    const bytes = concatBytes(chunks);
    const result = parse(bytes);

    const fingerprint = fingerprintOf(entry.id, bytes);
    const keep = this.#keeperFor(entry, edit, fingerprint);
    const patch = isSameBytes(bytes, original)
      ? undefined
      : extendPatch(entry.revision?.patch, message.source, chunks, keep);
    // A mailbox keeps its envelope line and quoting. The size that any other source states may be an estimate.
    const isWrapped = !patch || entry.source instanceof MboxSource;
    const growth = bytes.length - (isWrapped ? original.length : entry.storedSize);
    return {
      entry: {
        ...entry,
        columns: this.columns.ofEdited(result, entry.columns),
        revision: { step, previous: entry, patch, growth, fingerprint }
      },
      message: result,
      focus: focus === copy ? 0 : Math.max(0, [...copy.walk()].indexOf(focus))
    };
  }

  // The functions that these two return outlive the edit, so no bytes may be in their scope.
  #keeperFor(before: Entry, edit: Edit, fingerprint: number): Keep {
    if (!('file' in edit)) return (bytes) => new KeptBytes(bytes);
    return (bytes, offset) =>
      new KeptBytes(bytes, this.#remakerOf(before, edit, fingerprint, offset, bytes.length));
  }

  #remakerOf(
    before: Entry,
    edit: FileEdit,
    fingerprint: number,
    offset: number,
    length: number
  ): () => Promise<Uint8Array> {
    return async () => {
      const original = await readOriginal(before);
      const patch = before.revision?.patch;
      const message = parse(patch ? await applyPatch(original, patch) : original);
      await performEdit(message, edit, this.runner);
      const bytes = message.asBytes();
      if (fingerprintOf(before.id, bytes) !== fingerprint)
        throw new MessageError(`${edit.file.name} has changed since it was attached.`);
      return bytes.subarray(offset, offset + length);
    };
  }
}

/** After a revert, only Undo could want the attached files, and it reads them from the disk again. */
export function releaseAttachedFiles(entry: Entry): void {
  for (const { patch = [] } of revisionsOf(entry))
    for (const piece of patch) keptBytesOf(piece)?.release();
}
