import type { BatchReport } from '../collection/batch-change.js';
import type { ExportRequest } from '../collection/export/request.js';
import { CancelledError, type JobControl } from '../collection/jobs/pace.js';
import { MailCollection } from '../collection/mail-collection.js';
import { QueryError } from '../collection/search/query/conditions.js';
import { plainFilePathOf } from '../collection/sources/folder-path.js';
import { sizeOf, type Entry } from '../collection/store/entry.js';
import { findPeople } from '../collection/survey/people.js';
import { checkRecipe } from '../editing/recipes/read.js';
import { targetsFor, typedTargetsOf } from '../editing/redaction/stand-ins.js';
import { blobOf } from '../formats/basics/blobs.js';
import { checkString, hasMethods, isBytesInput, wrongArgument } from '../mime/basics/arguments.js';
import { toBytes } from '../mime/basics/bytes.js';
import type { Message } from '../mime/index.js';
import { EXPORT_RULES, JOB_RULES, checkChange, readKnownOptions } from './collection-arguments.js';
import type {
  CollectionChange,
  CollectionExportOptions,
  CollectionOptions,
  CollectionReport,
  ListedMessage
} from './collection-types.js';

const FORMATS = new Map<unknown, ExportRequest['format']>([
  ['mbox', 'mbox'],
  ['eml', 'messages'],
  ['attachments', 'attachments'],
  ['csv', 'csv']
]);

const reportOf = (count: number, skipped: BatchReport['refused']): CollectionReport => ({
  count,
  skipped: skipped.map(({ reason, count }) => ({ reason, count }))
});

/** Mail from any number of files, of any size. The files are read as they are needed, and are never written to. */
export class Collection {
  readonly #mail = new MailCollection();

  /** Adds the mail in a file of any kind that `findMail` takes, and names what in it could not be opened. */
  async open(
    file: Blob | Uint8Array,
    name?: string
  ): Promise<{ count: number; problems: { name: string; reason: string }[] }> {
    const blob = isBytesInput(file) ? blobOf([toBytes(file)]) : file;
    if (!hasMethods(blob, 'slice', 'arrayBuffer'))
      throw wrongArgument('open', 'a Blob, a File or bytes', file);
    const fileName = name ?? ('name' in blob ? String(blob.name) : 'mail');
    checkString(fileName, 'open', 'the name of the file');
    const { count, problems } = await this.#mail.open([{ name: fileName, file: blob }]);
    return { count, problems };
  }

  #listed(entry: Entry): ListedMessage {
    const { subject, senderAddress, time, hasAttachments, labels } = entry.columns;
    return {
      id: entry.id,
      subject,
      from: senderAddress,
      date: Number.isNaN(time) ? undefined : new Date(time),
      size: sizeOf(entry),
      hasAttachments,
      folder: plainFilePathOf(entry).join('/'),
      labels: [...labels],
      thread: this.#mail.list.threads.threadOf(entry.id)
    };
  }

  /** In the order of the files, without the deleted. */
  async list(): Promise<ListedMessage[]> {
    return (await this.#mail.changes.snapshot()).map((entry) => this.#listed(entry));
  }

  /** Takes the queries of the app's search box, and rejects with a `SyntaxError` for one that it cannot read. */
  async search(query: string): Promise<ListedMessage[]> {
    checkString(query, 'search', 'a query as a string');
    const entries = await this.#mail.changes.snapshot();
    let search;
    try {
      search = this.#mail.search.start(query, () => undefined);
    } catch (error) {
      throw error instanceof QueryError ? new SyntaxError(error.message) : error;
    }
    await search?.catchUp();
    const failure = search?.statusAmong(() => false).failure;
    if (failure !== undefined) throw new Error(failure);
    const found = search?.found;
    return entries.filter(({ id }) => found?.has(id) ?? true).map((entry) => this.#listed(entry));
  }

  #checkedId(id: unknown, where: string): number {
    if (typeof id !== 'number' || !Number.isInteger(id) || id < 0)
      throw wrongArgument(where, 'the id of a message, as list and search give it', id);
    return this.#mail.entry(id).id;
  }

  /** A copy of the message with its changes. Editing the copy does not change the collection. */
  async read(id: number): Promise<Message> {
    const entry = await this.#mail.changes.snapshotOf(this.#checkedId(id, 'read'));
    return (await this.#mail.load(entry)).clone();
  }

  #idsOf({ ids }: CollectionOptions, where: string): Uint32Array | undefined {
    return (
      ids && Uint32Array.from(ids, (id) => this.#checkedId(id, `The option “ids” of ${where}`))
    );
  }

  async #apply(
    change: CollectionChange,
    ids: Uint32Array | undefined,
    control: JobControl
  ): Promise<BatchReport> {
    const { changes, list } = this.#mail;
    if (change.kind === 'recipe') {
      const edit = { kind: 'recipe', recipe: checkRecipe(change.recipe) } as const;
      return changes.editMany(ids ?? list.allIds(), edit, control);
    }
    if (change.kind === 'remove-attachments') {
      const types = change.types?.map((type) =>
        type
          .toLowerCase()
          .replace(/^\./, '')
          .replace(/^jpeg$/, 'jpg')
      );
      const rule = { largerThan: change.largerThan ?? 0, types };
      return changes.cleanUp(ids, { kind: 'strip-attachments', rule }, control);
    }
    if (change.kind !== 'redact') return changes.cleanUp(ids, change, control);
    const [entries, all] = await Promise.all([changes.snapshot(ids), changes.snapshot()]);
    const people = await findPeople(entries, all, { signal: control.signal });
    const typed = typedTargetsOf(change.texts?.join('\n') ?? '', people.nextNumber);
    const targets = [...typed, ...targetsFor(people)];
    const redaction = { targets, dropsRouting: true, dropsAttachments: false };
    const chosen = entries.map(({ id }) => id);
    return changes.cleanUp(chosen, { kind: 'redact', redaction }, control);
  }

  /** One step for all the messages. If it is aborted or fails, nothing has changed. */
  async change(change: CollectionChange, options?: CollectionOptions): Promise<CollectionReport> {
    checkChange(change);
    const given = readKnownOptions(options, 'change', JOB_RULES);
    try {
      const { changed, refused } = await this.#apply(change, this.#idsOf(given, 'change'), given);
      return reportOf(changed, refused);
    } catch (error) {
      if (error instanceof CancelledError) given.signal?.throwIfAborted();
      throw error;
    }
  }

  /** Takes back the last `change` that changed anything, if there is one. */
  undo(): Promise<void> {
    return this.#mail.changes.undoLastBatch();
  }

  /** "eml" and "attachments" give a ZIP. There is no `file` where there was nothing to write. */
  async export(
    format: 'mbox' | 'eml' | 'attachments' | 'csv',
    options?: CollectionExportOptions
  ): Promise<CollectionReport & { file: File | undefined }> {
    const known = FORMATS.get(format);
    if (!known) throw wrongArgument('export', '"mbox", "eml", "attachments" or "csv"', format);
    const given = readKnownOptions(options, 'export', EXPORT_RULES);
    const { splitBy, manifest, signal, onProgress } = given;
    if (splitBy !== undefined && format !== 'mbox')
      throw new TypeError('The option “splitBy” of export goes only with "mbox".');
    let file: File | undefined;
    const { written, skipped, stoppedBy } = await this.#mail.export(
      { format: known, ids: this.#idsOf(given, 'export'), splitBy, hasManifest: manifest },
      {
        progress: (fraction) => onProgress?.(fraction),
        file: ({ name, blob }) => (file = new File([blob], name))
      },
      signal
    );
    if (stoppedBy === undefined) return { ...reportOf(written, skipped), file };
    signal?.throwIfAborted();
    throw new Error(stoppedBy);
  }
}
