import type { BatchReport } from '../../collection/batch-change.js';
import type { Cleanup } from '../../collection/cleanup.js';
import type { JobControl } from '../../collection/jobs/pace.js';
import type { Place } from '../../collection/list/arrangement.js';
import type { MailCollection } from '../../collection/mail-collection.js';
import { describeEntry, totalSizeOf, type Entry } from '../../collection/store/entry.js';
import { previewRemoval, type RemovalPreview } from '../../collection/survey/attached-files.js';
import { findDuplicates } from '../../collection/survey/duplicates.js';
import { findLeftovers, findPeople, type Leftovers } from '../../collection/survey/people.js';
import type { AttachmentRule } from '../../editing/attachment-rule.js';
import type { People, Target } from '../../editing/redaction/stand-ins.js';
import { Cancellable } from './cancellable.js';

/** The messages that would be deleted. */
export interface DeletionPreview {
  readonly count: number;
  readonly bytes: number;
  readonly examples: readonly string[];
}

type OnProgress = JobControl['onProgress'];

const MAX_EXAMPLES = 5;

const previewOf = (entries: readonly Entry[]): DeletionPreview => ({
  count: entries.length,
  bytes: totalSizeOf(entries),
  examples: entries.slice(0, MAX_EXAMPLES).map(describeEntry)
});

/** A call that reads messages gives undefined if it is cancelled, and has then changed nothing. */
export class CleanupApi {
  readonly #jobs = new Cancellable();

  constructor(private readonly collection: MailCollection) {}

  /** Only the latest question matters, so it cancels those before it. */
  #survey<Result>(
    ids: Uint32Array,
    onProgress: OnProgress,
    look: (entries: readonly Entry[], control: JobControl) => Result | Promise<Result>
  ): Promise<Result | undefined> {
    this.#jobs.cancel();
    return this.#jobs.run(async (signal) =>
      look(await this.collection.changes.snapshot(ids), { signal, onProgress })
    );
  }

  previewDeletion(ids: Uint32Array): Promise<DeletionPreview | undefined> {
    return this.#survey(ids, undefined, previewOf);
  }

  previewDuplicates(
    ids: Uint32Array,
    onProgress: OnProgress
  ): Promise<DeletionPreview | undefined> {
    return this.#survey(ids, onProgress, async (entries, control) =>
      previewOf(await findDuplicates(entries, control))
    );
  }

  previewRemoval(
    ids: Uint32Array,
    rule: AttachmentRule,
    onProgress: OnProgress
  ): Promise<RemovalPreview | undefined> {
    return this.#survey(ids, onProgress, (entries, control) =>
      previewRemoval(entries, rule, control)
    );
  }

  people(ids: Uint32Array, onProgress: OnProgress): Promise<People | undefined> {
    return this.#survey(ids, onProgress, async (entries, control) =>
      findPeople(entries, await this.collection.changes.snapshot(), control)
    );
  }

  leftovers(
    ids: Uint32Array,
    targets: readonly Target[],
    onProgress: OnProgress
  ): Promise<Leftovers | undefined> {
    return this.#survey(ids, onProgress, (entries, control) =>
      findLeftovers(entries, targets, control)
    );
  }

  run(
    ids: Uint32Array,
    cleanup: Cleanup,
    onProgress?: OnProgress
  ): Promise<BatchReport | undefined> {
    return this.#jobs.run((signal) =>
      this.collection.changes.cleanUp(ids, cleanup, { signal, onProgress })
    );
  }

  cancel(): void {
    this.#jobs.cancel();
  }

  undoLast(): Promise<void> {
    return this.collection.changes.undoLastBatch();
  }

  hideMarked(isOn: boolean): Promise<void> {
    return this.collection.changes.hideMarked(isOn);
  }

  hasUnsavedEditsIn(which: Place | number): boolean {
    return this.collection.hasUnsavedEditsIn(which);
  }

  /** Tells whether any file is still open. */
  close(which: Place | number): Promise<boolean> {
    return this.collection.close(which);
  }
}
