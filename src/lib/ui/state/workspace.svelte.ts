import { reasonOf } from '../../mime/basics/errors.js';
import type { NamedFile } from '../../collection/opening.js';
import type { Problem } from '../../collection/refusal-list.js';
import { PLAIN_ARRANGEMENT, type Arrangement } from '../../collection/list/arrangement.js';
import type { CollectionStatus } from '../../collection/status.js';
import { Bridge } from './bridge.js';
import { Exporter } from './exporter.svelte.js';
import { Selection } from './selection.svelte.js';
import { Reader } from './reader.svelte.js';

const NOTHING_OPEN: CollectionStatus = {
  revision: 0,
  changeCount: 0,
  total: 0,
  shown: 0,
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
  arrangement: Arrangement = $state.raw(PLAIN_ARRANGEMENT);
  /** Above zero while the worker sorts or threads the list. */
  pendingArrangements = $state(0);
  problems: readonly Problem[] = $state.raw([]);
  /** On a phone, the one pane that is on show. */
  pane: 'messages' | 'parts' | 'detail' = $state('detail');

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

  #receive(status: CollectionStatus): void {
    if (this.status.total <= 1 && status.total > 1) this.pane = 'messages';
    this.status = status;
    if (status.total > 0 && this.reader.id === undefined) void this.reader.show(0);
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
    const wasEmpty = this.status.total === 0;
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
    this.arrangement = PLAIN_ARRANGEMENT;
    this.problems = [];
    this.pane = 'detail';
    this.selection.clear();
    this.exporter.outcome = undefined;
    this.reader.tab = 'Message';
    void this.reader.show(undefined);
  }
}

export const workspace = new Workspace();
