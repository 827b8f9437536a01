import type { Edit } from '../editing/edit.js';
import type { Message } from '../mime/index.js';
import { reviseAll, type BatchReport } from './batch-change.js';
import { planOf, type Cleanup } from './cleanup.js';
import { runPaced, type JobControl } from './jobs/pace.js';
import type { PatternGuard } from './jobs/pattern-guard.js';
import { Queue } from './jobs/queue.js';
import { Reviser, releaseAttachedFiles, type Revised } from './revise.js';
import type { ColumnReader } from './sources/columns.js';
import type { ListedItem, MailSource } from './sources/source.js';
import type { Catalog } from './store/catalog.js';
import { isDeleted, type Entry, type Step } from './store/entry.js';
import { History } from './store/history.js';
import type { MessageCache } from './store/message-cache.js';

/**
 * The one way to change open mail. Changes run one at a time in the order of the calls, so each sees what
 * the last one left. One that is refused or cancelled rejects, and has changed nothing.
 */
export class Changes {
  readonly #queue = new Queue();
  readonly #history: History;

  constructor(
    private readonly catalog: Catalog,
    private readonly cache: MessageCache,
    private readonly columns: ColumnReader,
    private readonly patterns: PatternGuard,
    private readonly onChange: (step?: Step) => void
  ) {
    this.#history = new History(catalog);
  }

  get lastBatch(): Step | undefined {
    return this.#history.lastBatch;
  }

  nextRedo(id: number): Edit | undefined {
    return this.#history.nextRedo(id)?.edit;
  }

  #reviserFor(control: JobControl): Reviser {
    return new Reviser(this.columns, {
      runPattern: this.patterns.run,
      runSteps: (steps) => runPaced(steps, control)
    });
  }

  async #revise(entry: Entry, step: Step, control: JobControl): Promise<Revised> {
    const [{ source: original }, message] = await Promise.all([
      this.cache.loadOriginal(entry),
      this.cache.load(entry)
    ]);
    return this.#reviserFor(control).revise({ entry, original, message }, step);
  }

  /** In the order of their ids, each once, and none that is deleted or hidden. */
  #entriesOf(ids: Iterable<number> | undefined): Entry[] {
    if (!ids) return [...this.catalog.present];
    return [...new Set(ids)]
      .filter((id) => this.catalog.isPresent(id))
      .sort((a, b) => a - b)
      .map((id) => this.catalog.entry(id));
  }

  /** These messages, or all, as the changes that were asked for before this call leave them. */
  snapshot(ids?: Iterable<number>): Promise<readonly Entry[]> {
    return this.#queue.run(() => this.#entriesOf(ids));
  }

  /** A snapshot, and the deleted messages whose deletion is saved once it has been written as mail. */
  snapshotToSave(
    ids?: Iterable<number>
  ): Promise<{ entries: readonly Entry[]; deletions: readonly Entry[] }> {
    return this.#queue.run(() => {
      const entries = this.#entriesOf(ids);
      return { entries, deletions: this.catalog.deletionsSavedBy(entries) };
    });
  }

  /** One message, even if it is deleted or hidden. */
  snapshotOf(id: number): Promise<Entry> {
    return this.#queue.run(() => this.catalog.entry(id));
  }

  /** Leaves out the messages that their mail program has marked as deleted. It is no step, and leaves nothing unsaved. */
  hideMarked(isOn: boolean): Promise<void> {
    return this.#queue.run(() => {
      this.catalog.hidesMarked = isOn;
      this.onChange();
    });
  }

  /** For good, with any edits. */
  close(sources: ReadonlySet<MailSource>): Promise<void> {
    return this.#queue.run(() => {
      this.catalog.close(sources);
      this.#history.dropClosed();
      this.onChange();
    });
  }

  /** What an edit would make of an entry. */
  async preview(entry: Entry, edit: Edit): Promise<Message> {
    return (await this.#revise(entry, { edit, isBatch: false, results: [] }, {})).message;
  }

  /** Gives the place of the part to look at next. */
  edit(id: number, edit: Edit, control: JobControl = {}): Promise<number> {
    return this.#queue.run(async () => {
      if (isDeleted(this.catalog.entry(id))) throw new Error('That message has been deleted.');
      const step: Step = { edit, isBatch: edit.kind === 'delete', results: [] };
      const { entry, message, focus } = await this.#revise(this.catalog.entry(id), step, control);
      step.results.push(entry);
      this.#history.commit(step);
      this.cache.remember(entry, message);
      this.#settle(step);
      return focus;
    });
  }

  /** One step for all the messages that it changes. */
  editMany(ids: Iterable<number>, edit: Edit, control: JobControl = {}): Promise<BatchReport> {
    return this.#queue.run(() => this.#editAll(edit, this.#entriesOf(ids), control));
  }

  /** One step too. Without `ids`, it is for all messages. */
  cleanUp(
    ids: Iterable<number> | undefined,
    cleanup: Cleanup,
    control: JobControl = {}
  ): Promise<BatchReport> {
    return this.#queue.run(async () => {
      const all = this.#entriesOf(ids);
      const [edit, entries] = await planOf(cleanup, all, control);
      const report = await this.#editAll(edit, entries, control);
      return { ...report, unchanged: report.unchanged + all.length - entries.length };
    });
  }

  async #editAll(edit: Edit, entries: readonly Entry[], control: JobControl): Promise<BatchReport> {
    const step: Step = { edit, isBatch: true, results: [] };
    const reviser = this.#reviserFor({ signal: control.signal });
    const report = await reviseAll(entries, step, reviser, control);
    if (step.results.length > 0) {
      this.#history.commit(step);
      this.#settle(step);
    }
    return report;
  }

  undo(id: number): Promise<void> {
    return this.#queue.run(async () => {
      const { revision } = this.catalog.entry(id);
      if (!revision) return;
      // Undoing a revert needs the attached files again. Without them, the message stays as it is.
      if (revision.step.edit.kind !== 'delete') await this.cache.load(revision.previous);
      this.#history.undo(revision.step);
      this.onChange(revision.step);
    });
  }

  redo(id: number): Promise<void> {
    return this.#queue.run(() => {
      const step = this.#history.nextRedo(id);
      if (!step) return;
      this.#history.redo(step);
      this.#settle(step);
    });
  }

  undoLastBatch(): Promise<void> {
    return this.#queue.run(() => {
      const step = this.#history.lastBatch;
      if (!step) return;
      this.#history.undo(step);
      this.onChange(step);
    });
  }

  /** A scratch message has an id below zero. It can be viewed and edited like any other, and is in no list. */
  putScratch(id: number, source: MailSource, item: ListedItem): Promise<void> {
    return this.#queue.run(() => {
      this.#history.dropUndone(id);
      this.catalog.putScratch(id, source, item);
    });
  }

  /** After a step is done or redone. */
  #settle(step: Step): void {
    if (step.edit.kind === 'revert') step.results.forEach(releaseAttachedFiles);
    this.onChange(step);
  }
}
