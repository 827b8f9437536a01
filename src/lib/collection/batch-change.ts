import { brokenSignatures } from '../crypto/broken-signatures.js';
import type { Edit } from '../editing/edit.js';
import { SlowPatternError } from '../editing/recipes/pattern.js';
import { isSameBytes } from '../mime/basics/bytes.js';
import { reasonOf } from '../mime/basics/errors.js';
import { CancelledError, Pace, type JobControl } from './jobs/pace.js';
import { SkipList, type Skipped } from './jobs/skip-list.js';
import type { Reviser } from './revise.js';
import { deletedBy, describeEntry, totalSizeOf, type Entry, type Step } from './store/entry.js';
import { readEntries } from './store/read-entries.js';

export interface BatchReport {
  readonly changed: number;
  readonly unchanged: number;
  /** How many of the changed ones have a signature that no longer holds. */
  readonly brokenSignatures: number;
  /** Messages that refused the edit, and were left as they were. */
  readonly refused: readonly Skipped[];
}

/** The last change to many messages, in the words of the list. */
export interface BatchSummary {
  readonly kind: Edit['kind'] | 'remove-duplicates';
  /** Of a recipe. */
  readonly name: string;
  readonly count: number;
  /** Below zero if the mail has grown. */
  readonly freedBytes: number;
}

export function summaryOf({ edit, results }: Step): BatchSummary {
  const before = totalSizeOf(results.map((entry) => entry.revision?.previous ?? entry));
  return {
    kind: edit.kind === 'delete' && edit.isDuplicate ? 'remove-duplicates' : edit.kind,
    name: edit.kind === 'recipe' ? edit.recipe.name : '',
    count: results.length,
    freedBytes: before - (edit.kind === 'delete' ? 0 : totalSizeOf(results))
  };
}

/** Tries a step's edit on each message, and adds those that it changes to the step's results. */
export async function reviseAll(
  entries: readonly Entry[],
  step: Step,
  reviser: Reviser,
  { signal, onProgress }: JobControl
): Promise<BatchReport> {
  if (step.edit.kind === 'delete') {
    if (signal?.aborted) throw new CancelledError();
    for (const entry of entries) step.results.push(deletedBy(step, entry));
    return { changed: entries.length, unchanged: 0, brokenSignatures: 0, refused: [] };
  }
  const refused = new SkipList();
  let done = 0;
  let unchanged = 0;
  let broken = 0;
  const pace = new Pace(() => onProgress?.(done / entries.length), signal);
  for await (const { entry, original, message } of readEntries(entries)) {
    await pace.yieldIfDue();
    done++;
    if (message instanceof Error || !original) {
      refused.add(describeEntry(entry), reasonOf(message));
      continue;
    }
    try {
      const revised = await reviser.revise({ entry, original, message }, step);
      if (isSameBytes(revised.message.source, message.source)) {
        unchanged++;
        continue;
      }
      if (brokenSignatures(message, revised.message).length > 0) broken++;
      step.results.push(revised.entry);
    } catch (error) {
      if (error instanceof CancelledError) throw error;
      // It could cost each further message a second too.
      if (error instanceof Error && error.cause instanceof SlowPatternError)
        throw new Error(`${describeEntry(entry)}: ${error.message} No message was changed.`, {
          cause: error
        });
      refused.add(describeEntry(entry), reasonOf(error));
    }
  }
  await pace.yieldIfDue();
  return {
    changed: step.results.length,
    unchanged,
    brokenSignatures: broken,
    refused: refused.all
  };
}
