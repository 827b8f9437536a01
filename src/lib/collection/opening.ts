import { FileChangedError, isReadFailure } from '../formats/basics/read-failure.js';
import { findFiles } from '../formats/intake.js';
import { reasonOf } from '../mime/basics/errors.js';
import { Pace } from './jobs/pace.js';
import { RefusalList, type Problem } from './refusal-list.js';
import type { ColumnReader } from './sources/columns.js';
import { openSource } from './sources/open-source.js';
import type { MailSource } from './sources/source.js';
import type { Catalog } from './store/catalog.js';

/** A file, with its path inside what was dropped. */
export interface NamedFile {
  readonly name: string;
  readonly file: Blob;
}

/** A file whose kind is found from its content, or a source that is made already. */
export type Openable = NamedFile | MailSource;

export interface OpenResult {
  readonly firstId: number;
  readonly count: number;
  readonly problems: Problem[];
  /** Whether the reading was cancelled, or failed partway through a file. */
  readonly isPartial: boolean;
}

export interface OpeningListener {
  progress(): void;
  /** The first rows of a long read are listed. It goes on when this settles. */
  firstRows(): Promise<void>;
}

const LONG_READ = 64 * 1024 * 1024;
/** Files this small are mostly listed within that time, and their rows then come once and in their places. */
const SHORT_READ = { bytes: 16 * 1024 * 1024, seconds: 0.4 };

const bytesOf = (openable: Openable): number =>
  'list' in openable ? (openable.file?.content.size ?? 0) : openable.file.size;

/** Lists one set of dropped files into the catalog. */
export class Opening {
  readonly totalBytes: number;
  doneBytes = 0;
  readonly #refusals = new RefusalList();
  #isCancelled = false;
  #isPartial = false;
  #hasShownRows = false;
  #lastId = Infinity;
  #startedAt = 0;
  /** Where `doneBytes` ends for the file that is being read. What is unpacked from it may be larger. */
  #fileEnd = 0;
  readonly #pace = new Pace(() => this.#report());

  constructor(
    private readonly files: readonly Openable[],
    private readonly catalog: Catalog,
    private readonly columns: ColumnReader,
    private readonly listener: OpeningListener
  ) {
    this.totalBytes = files.reduce((total, file) => total + bytesOf(file), 0);
  }

  get seconds(): number {
    return (performance.now() - this.#startedAt) / 1000;
  }

  #report(): void {
    if (this.totalBytes > SHORT_READ.bytes || this.seconds > SHORT_READ.seconds)
      this.listener.progress();
  }

  cancel(): void {
    this.#isCancelled = true;
  }

  /** Asked only where there is more to read. */
  #mustStop(): boolean {
    const stops = this.#isCancelled || this.catalog.entries.length >= this.#lastId;
    this.#isPartial ||= stops;
    return stops;
  }

  /** `most` repeats a read that was cancelled after that many messages. */
  async run(most = Infinity): Promise<OpenResult> {
    const firstId = this.catalog.entries.length;
    this.#lastId = firstId + most;
    this.#startedAt = performance.now();
    for (const file of this.files) {
      if (this.#mustStop()) break;
      this.#fileEnd += bytesOf(file);
      await this.#attempt(file.name, () =>
        'list' in file ? this.#list(file) : this.#findSources(file)
      );
      this.doneBytes = this.#fileEnd;
    }
    return {
      firstId,
      count: this.catalog.entries.length - firstId,
      problems: this.#refusals.problems,
      isPartial: this.#isPartial
    };
  }

  /** What fails is named, and does not keep the files after it from being read. */
  async #attempt(name: string, read: () => Promise<void>): Promise<void> {
    const countBefore = this.catalog.entries.length;
    try {
      await read();
    } catch (error) {
      const hasChanged = isReadFailure(error) || error instanceof FileChangedError;
      this.#refusals.add({
        name,
        reason: hasChanged
          ? 'The file changed, moved or was deleted while it was being read. Open it again.'
          : reasonOf(error)
      });
      this.#isPartial ||= this.catalog.entries.length > countBefore;
    }
  }

  async #findSources({ name, file }: NamedFile): Promise<void> {
    for await (const found of findFiles(file, name)) {
      if (this.#mustStop()) return;
      this.#refusals.note(found);
      if (found.kind !== 'refused')
        await this.#attempt(found.name, async () => this.#list(await openSource(found)));
      if (this.#pace.isDue) await this.#pace.pause();
    }
  }

  async #list(source: MailSource): Promise<void> {
    for await (const batch of source.list(this.columns)) {
      const countBefore = this.catalog.entries.length;
      for (const item of batch) {
        if (this.#mustStop()) return;
        this.catalog.add(source, item);
        this.doneBytes = Math.min(this.#fileEnd, this.doneBytes + item.storedSize);
        if (this.#pace.isDue) await this.#pace.pause();
      }
      if (!source.isSingleMessage && this.catalog.entries.length > countBefore)
        await this.#showFirstRows();
    }
  }

  async #showFirstRows(): Promise<void> {
    if (this.#hasShownRows) return;
    this.#hasShownRows = true;
    this.#report();
    if (this.totalBytes > LONG_READ) await this.listener.firstRows();
  }
}
