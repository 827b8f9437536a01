import { reasonOf } from '../../mime/basics/errors.js';
import type { NamedFile } from '../../collection/opening.js';
import type { Problem } from '../../collection/refusal-list.js';
import {
  NEWEST_FIRST,
  isWithin,
  type Arrangement,
  type Place
} from '../../collection/list/arrangement.js';
import type { CollectionStatus } from '../../collection/status.js';
import { Bridge, type Api } from './bridge.js';
import { Exporter } from './exporter.svelte.js';
import { Selection } from './selection.svelte.js';
import { Reader } from './reader.svelte.js';

const NOTHING_OPEN: CollectionStatus = {
  revision: 0,
  changeCount: 0,
  total: 0,
  totalBytes: 0,
  openCount: 0,
  deletedCount: 0,
  markedCount: 0,
  hidesMarked: false,
  shown: 0,
  shownBytes: 0,
  rowCount: 0,
  isOrderProvisional: false,
  showsOnlySentMail: false,
  lastBatch: undefined,
  isBatchLatest: false,
  query: '',
  reading: undefined,
  isPartial: false,
  search: undefined,
  hint: undefined,
  hasUndownloadedEdits: false
};

/** What is open in this tab. It outlives the pages, so mail and edits survive moving between them. */
class Workspace {
  status: CollectionStatus = $state.raw(NOTHING_OPEN);
  arrangement: Arrangement = $state.raw(NEWEST_FIRST);
  /** Above zero while the worker sorts or threads the list. */
  pendingArrangements = $state(0);
  problems: readonly Problem[] = $state.raw([]);
  /** On a phone, the one pane that is on show. On a wider screen, the overview takes the place of the message. */
  pane: 'messages' | 'parts' | 'detail' | 'overview' = $state('detail');
  /** What goes on with a closing that would lose edits, while the user is asked. */
  closing: (() => void) | undefined = $state.raw();
  /** Until someone does anything, the message on show is that of the first row. */
  followsFirstRow = true;
  /** The count of changes at which the message on show was last known to be there. */
  #checkedAt = 0;

  readonly bridge: Bridge = new Bridge({
    status: (status) => this.#receive(status),
    restarted: (reason, isRestored) => this.#restarted(reason, isRestored)
  });
  readonly reader = new Reader(this.bridge);
  readonly selection = new Selection();
  readonly exporter = new Exporter(
    this.bridge,
    () => void this.reader.refreshUnsaved().catch(() => undefined)
  );

  /** Whether there may be messages in the files that the list does not have. */
  get isIncomplete(): boolean {
    return this.status.isPartial || this.status.reading !== undefined;
  }

  get hasList(): boolean {
    return this.status.openCount > 1 || this.status.deletedCount > 0 || this.status.isPartial;
  }

  /** Whether a search or a filter is on, whatever it lets through. */
  get isNarrowed(): boolean {
    const { place, picked } = this.arrangement;
    return (this.status.search ?? place ?? picked) !== undefined;
  }

  #receive(status: CollectionStatus): void {
    const before = this.status;
    if (before.openCount <= 1 && status.openCount > 1) this.pane = 'messages';
    this.status = status;
    const hasReadAll = before.reading !== undefined && status.reading === undefined;
    if (status.total === 1 && status.openCount === 1 && status.changeCount === 0) {
      if (this.reader.id === undefined) void this.reader.show(0);
    } else if (status.total > 0 && this.reader.id === undefined) {
      void this.#showInPlaceOf(undefined);
    } else if (hasReadAll && this.followsFirstRow) {
      void this.#showInPlaceOf(undefined);
    } else if (status.changeCount !== this.#checkedAt && status.search?.progress === undefined) {
      this.#checkedAt = status.changeCount;
      void this.#showInPlaceOf(this.reader.id);
    }
  }

  async #showInPlaceOf(id: number | undefined): Promise<void> {
    const asked = this.reader.id;
    const standIn = await this.bridge.ask((api) => api.list.standInFor(id)).catch(() => asked);
    if (this.reader.id === asked && standIn !== asked) await this.reader.show(standIn);
  }

  /** For a change to the open mail as a whole, which may also change the message on show. */
  async change<Result>(
    call: (api: Api) => Promise<Result>,
    repeatOf?: (result: Result) => (api: Api) => Promise<unknown>
  ): Promise<Result> {
    const result = await this.bridge.change(call, repeatOf);
    await this.reader.refresh();
    return result;
  }

  undoLastBatch(): Promise<void> {
    return this.change((api) => api.cleanup.undoLast());
  }

  #closeOrAsk(losesEdits: boolean, close: () => void): void {
    if (losesEdits) this.closing = close;
    else close();
  }

  closeAll(): void {
    this.#closeOrAsk(this.status.hasUndownloadedEdits, () => this.close());
  }

  /** Closes the files of a folder, or the file of one message. */
  async closeFiles(which: Place | number): Promise<void> {
    const losesEdits = await this.bridge.ask((api) => api.cleanup.hasUnsavedEditsIn(which));
    this.#closeOrAsk(losesEdits, () => {
      const { place } = this.arrangement;
      if (place && typeof which !== 'number' && isWithin(place, which))
        this.arrange({ place: undefined });
      void this.bridge
        .change((api) => api.cleanup.close(which))
        .then((isAnyLeft) => isAnyLeft || this.close());
    });
  }

  #restarted(reason: string, isRestored: boolean): void {
    if (isRestored) {
      this.arrange({});
      void this.reader.refresh();
    } else {
      this.close();
    }
    const outcome = isRestored
      ? 'Another was started, and has your files and edits.'
      : 'Another was started, but could not reopen your files.';
    this.problems = [
      {
        name: 'The worker that reads your mail stopped',
        reason: `${reason.replace(/\.?$/, '.')} ${outcome}`
      }
    ];
  }

  async open(files: readonly NamedFile[]): Promise<void> {
    this.problems = [];
    this.reader.showsPartTools = false;
    const wasEmpty = this.status.openCount === 0;
    this.followsFirstRow = wasEmpty;
    if (wasEmpty) this.arrange({});
    try {
      const { firstId, count, problems } = await this.bridge.change(
        (api) => api.open(files),
        (result) => (api) => api.open(files, result.isPartial ? result.count : undefined)
      );
      this.problems = [...this.problems, ...problems];
      if (count === 0 || wasEmpty) return;
      this.pane = count === 1 ? 'detail' : 'messages';
      await this.reader.show(firstId);
    } catch (error) {
      // Closing everything also ends a read, and that is no failure.
      if (this.status !== NOTHING_OPEN)
        this.problems = [{ name: files.at(0)?.name ?? 'The files', reason: reasonOf(error) }];
    }
  }

  /** Opens and shows the message that some open ones are the pieces of. Rejects with what is missing. */
  async joinPieces(pieceId: string): Promise<void> {
    this.followsFirstRow = false;
    const { firstId } = await this.bridge.change((api) => api.joinPieces(pieceId));
    await this.reader.show(firstId);
  }

  arrange(changes: Partial<Arrangement>): void {
    const arrangement = (this.arrangement = { ...this.arrangement, ...changes });
    this.pendingArrangements++;
    // A worker that dies is arranged again when it has been restored.
    void this.bridge
      .ask((api) => api.list.arrange(arrangement))
      .catch(() => undefined)
      .then(() => this.pendingArrangements--);
  }

  close(): void {
    this.bridge.reset();
    this.status = NOTHING_OPEN;
    this.#checkedAt = 0;
    this.arrangement = NEWEST_FIRST;
    this.problems = [];
    this.pane = 'detail';
    this.selection.clear();
    this.exporter.outcome = undefined;
    this.reader.tab = 'Message';
    void this.reader.show(undefined);
  }
}

export const workspace = new Workspace();
