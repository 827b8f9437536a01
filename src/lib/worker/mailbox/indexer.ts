import { findMail, type FoundMail } from '../../formats/intake.js';
import { scanMbox } from '../../formats/mbox/scan.js';
import { beforeBreak, endingBefore } from '../../mime/basics/lines.js';
import { FileChangedError, isReadFailure, reasonOf } from '../failures.js';
import { Pace } from '../pace.js';
import { readSource, type Catalog, type Source } from './catalog.js';
import type { ColumnReader } from './columns.js';
import { RefusalList, type Problem } from './refusal-list.js';

export type { Problem };

/** A file, with its path inside what was dropped. */
export interface NamedFile {
  readonly name: string;
  readonly file: Blob;
}

export interface OpenResult {
  readonly firstId: number;
  readonly count: number;
  readonly problems: Problem[];
  /** Whether the reading was cancelled, or failed partway through a file. */
  readonly isPartial: boolean;
}

type OpenableMail = Extract<FoundMail, { content: Blob }>;

/** Of a larger single message, only the start is read for the list. */
const LARGEST_LISTED = 48 * 1024 * 1024;

const LONG_READ = 64 * 1024 * 1024;
const FIRST_DRAWING_MS = 150;

function missingEndingOf(entry: Uint8Array): string {
  const ending = endingBefore(entry, entry.length);
  if (!ending) return '\n\n';
  return endingBefore(entry, beforeBreak(entry, entry.length)) ? '' : ending;
}

/** The cur and new folders of a Maildir are one mailbox. */
function folderOf(name: string): string {
  return name.replace(/\/?[^/]*$/, '').replace(/\/(?:cur|new|Messages)$/, '') || 'Single files';
}

/** Reads one set of dropped files into the catalog. */
export class Indexer {
  readonly totalBytes: number;
  doneBytes = 0;
  readonly #refusals = new RefusalList();
  #isCancelled = false;
  #isPartial = false;
  #hasShownRows = false;
  #lastId = Infinity;
  #startedAt = 0;
  readonly #pace: Pace;

  constructor(
    private readonly files: readonly NamedFile[],
    private readonly catalog: Catalog,
    private readonly columns: ColumnReader,
    private readonly onProgress: () => void
  ) {
    this.totalBytes = files.reduce((total, { file }) => total + file.size, 0);
    this.#pace = new Pace(onProgress);
  }

  get seconds(): number {
    return (performance.now() - this.#startedAt) / 1000;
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
    for (const named of this.files) {
      if (this.#mustStop()) break;
      const doneBefore = this.doneBytes;
      await this.#readFile(named);
      this.doneBytes = doneBefore + named.file.size;
    }
    return {
      firstId,
      count: this.catalog.entries.length - firstId,
      problems: this.#refusals.problems,
      isPartial: this.#isPartial
    };
  }

  async #readFile({ name, file }: NamedFile): Promise<void> {
    const countBefore = this.catalog.entries.length;
    try {
      for await (const found of findMail(file, name)) {
        if (this.#mustStop()) return;
        this.#refusals.note(found);
        if (found.kind !== 'refused')
          await (found.kind === 'mailbox'
            ? this.#readMailbox(found, file.size)
            : this.#readMessage(found));
        if (this.#pace.isDue) await this.#pace.pause();
      }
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

  async #readMessage({ name, content, conversion }: OpenableMail): Promise<void> {
    const source: Source = { name, group: folderOf(name), content, conversion, isMailbox: false };
    const bytes = await readSource(source, 0, Math.min(content.size, LARGEST_LISTED));
    this.catalog.add(
      { source, start: 0, end: content.size, missingEnding: '' },
      this.columns.ofBytes(bytes)
    );
  }

  /** On two cores, a read at full speed makes each task of the page's first drawing three times as long. */
  async #showFirstRows(): Promise<void> {
    const isFirstShowing = !this.#hasShownRows;
    this.#hasShownRows = true;
    this.onProgress();
    if (isFirstShowing && this.totalBytes > LONG_READ && navigator.hardwareConcurrency <= 2)
      await new Promise((resolve) => setTimeout(resolve, FIRST_DRAWING_MS));
  }

  async #readMailbox(found: OpenableMail, fileSize: number): Promise<void> {
    const { name, content, conversion } = found;
    const source: Source = { name, group: name, content, conversion, isMailbox: true };
    const doneBefore = this.doneBytes;
    for await (const batch of scanMbox(content)) {
      for (const { start, end, bytes } of batch) {
        if (this.#mustStop()) return;
        // Many programs save one message with its envelope line. It must download as the file that it is.
        if (end - start === content.size && !/(?:^|[./])(?:mbox|mbx)(?:\.gz)?$/i.test(name))
          return this.#readMessage(found);
        const tail = bytes.length === end - start ? bytes : await readSource(source, end - 4, end);
        this.catalog.add(
          { source, start, end, missingEnding: missingEndingOf(tail) },
          this.columns.ofBytes(bytes)
        );
        this.doneBytes = doneBefore + Math.min(end, fileSize);
        if (this.#pace.isDue) await this.#pace.pause();
      }
      if (batch.at(0)?.start === 0) await this.#showFirstRows();
    }
  }
}
