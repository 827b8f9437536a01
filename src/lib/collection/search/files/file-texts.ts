import type { DocumentText, NoTextReason } from '../../../formats/documents/document-text.js';
import { utf8Bytes } from '../../../mime/basics/bytes.js';
import { reasonOf } from '../../../mime/basics/errors.js';
import { withinLimits } from '../../../mime/basics/limits.js';
import type { Message } from '../../../mime/index.js';
import type { Attachment } from '../../../reading/attachment.js';
import { listedFileName } from '../../../reading/attachment-names.js';
import { Pace } from '../../jobs/pace.js';
import type { Catalog } from '../../store/catalog.js';
import type { Entry } from '../../store/entry.js';
import { fingerprintOf } from '../../store/fingerprint.js';
import { readEntries } from '../../store/read-entries.js';
import { MessageText, type FileText } from '../text/message-text.js';
import type { DocumentReader } from './document-reader.js';

/** A file that gave no text. */
export interface Textless {
  readonly id: number;
  readonly filename: string;
  readonly reason: NoTextReason;
}

export interface FileTextsStatus {
  /** From 0 to 1, while files are being read. */
  readonly progress: number | undefined;
  /** These three are brought up to date when the reading ends. */
  readonly readCount: number;
  readonly textlessCount: number;
  readonly messagesLeft: number;
  readonly failure: string | undefined;
}

export interface TextlessGroup {
  readonly reason: NoTextReason;
  readonly count: number;
  readonly first: readonly Textless[];
}

interface Outcome {
  readonly texts: FileText[];
  readonly textless: Textless[];
}

const MAX_CHARACTERS = 100_000_000;
const MAX_LISTED = 20;

const filesOf = (message: Message): Attachment[] =>
  new MessageText(message).files.filter((file) => file.detachedTo === undefined);

/** The text of all attachments, read in the background for as long as the user wants them searched. */
export class FileTexts {
  readonly #outcomes = new WeakMap<Entry, Outcome>();
  /** By a fingerprint of the content. A file comes again in forwards, and after each edit of its message. */
  readonly #known = new Map<number, DocumentText>();
  #characters = 0;
  #controller = new AbortController();
  #progress: number | undefined;
  #failure: string | undefined;
  #counts = { readCount: 0, textlessCount: 0, messagesLeft: 0 };

  constructor(
    private readonly catalog: Catalog,
    private readonly reader: DocumentReader,
    private readonly onProgress: () => void
  ) {}

  get status(): FileTextsStatus {
    return { ...this.#counts, progress: this.#progress, failure: this.#failure };
  }

  readonly textsOf = (entry: Entry): readonly FileText[] | undefined =>
    this.#outcomes.get(entry)?.texts;

  readonly #isUnread = (entry: Entry): boolean =>
    entry.columns.hasAttachments && !this.#outcomes.has(entry);

  /** Whether its files will be read. */
  isAwaited(entry: Entry): boolean {
    return (
      !this.#controller.signal.aborted &&
      this.#isUnread(entry) &&
      this.catalog.entry(entry.id) === entry
    );
  }

  textless(): TextlessGroup[] {
    const groups = new Map<NoTextReason, TextlessGroup & { count: number; first: Textless[] }>();
    for (const entry of this.catalog.present) {
      for (const file of this.#outcomes.get(entry)?.textless ?? []) {
        const group = groups.get(file.reason) ?? { reason: file.reason, count: 0, first: [] };
        groups.set(file.reason, group);
        if (group.count++ < MAX_LISTED) group.first.push(file);
      }
    }
    return [...groups.values()].sort((a, b) => b.count - a.count);
  }

  /** What has been read stays. */
  cancel(): void {
    this.#controller.abort();
  }

  resume(): void {
    if (this.#controller.signal.aborted) this.#controller = new AbortController();
    this.#failure = undefined;
    void this.catchUp();
  }

  /** Reads the files of messages that are new or changed. */
  async catchUp(): Promise<void> {
    if (this.#progress !== undefined) return;
    try {
      while (!this.#controller.signal.aborted) {
        const unread = this.catalog.entries.filter(this.#isUnread);
        if (unread.length === 0) break;
        await this.#readAll(unread, this.#controller.signal);
      }
    } catch (error) {
      this.#failure = reasonOf(error);
      this.cancel();
    }
    this.#progress = undefined;
    this.#count();
    this.reader.rest();
    this.onProgress();
  }

  #count(): void {
    const counts = { readCount: 0, textlessCount: 0, messagesLeft: 0 };
    for (const entry of this.catalog.present) {
      const outcome = this.#outcomes.get(entry);
      counts.readCount += outcome?.texts.length ?? 0;
      counts.textlessCount += outcome?.textless.length ?? 0;
      counts.messagesLeft += Number(this.#isUnread(entry));
    }
    this.#counts = counts;
  }

  async #readAll(entries: readonly Entry[], signal: AbortSignal): Promise<void> {
    const pace = new Pace(this.onProgress);
    let doneCount = 0;
    this.#progress = 0;
    this.onProgress();
    for await (const { entry, message } of readEntries(entries)) {
      const files = message instanceof Error ? [] : withinLimits(() => filesOf(message));
      const outcome: Outcome = { texts: [], textless: [] };
      for (const file of files instanceof Error ? [] : files) {
        const { text, reason } = await this.#textOf(file, signal);
        const filename = listedFileName(file);
        if (text === undefined) outcome.textless.push({ id: entry.id, filename, reason });
        else outcome.texts.push({ filename, text });
        if (pace.isDue) await pace.pause();
      }
      if (signal.aborted) return;
      this.#outcomes.set(entry, outcome);
      this.#progress = ++doneCount / entries.length;
      if (pace.isDue) await pace.pause();
    }
  }

  async #textOf(file: Attachment, signal: AbortSignal): Promise<DocumentText> {
    const content = withinLimits(() => file.bytes());
    if (content instanceof Error) return { reason: 'too-large' };
    // The labels decide how the same bytes are read.
    const label = [file.contentType, file.part.getContentCharset(), file.filename].join();
    const key = fingerprintOf(fingerprintOf(0, utf8Bytes(label)) % 2 ** 31, content);
    const known = this.#known.get(key);
    if (known) return known;
    let result = await this.reader.read(file, content, signal);
    if (signal.aborted) return result;
    const length = result.text?.length ?? 0;
    if (this.#characters + length > MAX_CHARACTERS) result = { reason: 'no-room' };
    else this.#characters += length;
    this.#known.set(key, result);
    return result;
  }
}
