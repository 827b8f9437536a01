import {
  LimitError,
  defaultLimits,
  parse,
  policies,
  writeMbox,
  type Message,
  type Policy
} from '../../index.js';
import type { Download } from '../download.js';
import { blobOf } from '../../formats/blobs.js';
import { originalBytesOf, type MessageStore } from '../edits/message-store.js';
import { nameFromSubject, withExtension } from '../file-names.js';
import { readSource, type Entry } from '../mailbox/catalog.js';

async function contentOf(entry: Entry, store: MessageStore): Promise<Uint8Array | Blob> {
  const { source, start, end } = entry;
  if (end - start > defaultLimits.messageBytes) return source.content.slice(start, end);
  try {
    return (await store.load(entry)).source;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return originalBytesOf(entry, await readSource(source, start, end));
  }
}

function fileNameOf(entry: Entry, store: MessageStore, extension: string): string {
  const { source, columns } = entry;
  // The name of the file may hold what was redacted from the message.
  return source.isMailbox || store.isRedacted(entry)
    ? nameFromSubject(columns.subject, extension)
    : withExtension(source.name, extension);
}

/** A message as an .eml file. One that is past a limit comes as it is. */
export async function downloadOf(entry: Entry, store: MessageStore): Promise<Download> {
  return { name: fileNameOf(entry, store, '.eml'), blob: blobOf([await contentOf(entry, store)]) };
}

const FORMS = {
  faithful: policies.faithful,
  smtp: policies.smtp,
  smtpUtf8: policies.smtpUtf8,
  sevenBit: policies.smtp.clone({ cteType: '7bit' }),
  mbox: policies.mbox
};

export interface DownloadOptions {
  readonly form: keyof typeof FORMS;
  /** 0 for none. */
  readonly lineLength: number;
  readonly refold: Policy['refoldSource'];
  readonly isDraft: boolean;
}

const SHORTEST_LINE = 30;
const LONGEST_LINE = 998;

/** The message as the options would have it written, read back. */
export function rewritten(message: Message, options: DownloadOptions): Message {
  const { form, lineLength, refold, isDraft } = options;
  const isInRange =
    Number.isInteger(lineLength) && lineLength >= SHORTEST_LINE && lineLength <= LONGEST_LINE;
  if (lineLength !== 0 && !isInRange)
    throw new RangeError(
      `The line length must be a whole number from ${SHORTEST_LINE} to ${LONGEST_LINE}, or 0 for none.`
    );
  const copy = message.clone();
  if (isDraft) copy.setHeader('X-Unsent', '1');
  // Quoting and the envelope are left to the mailbox writer, which would otherwise add them twice.
  const unquoted = {
    mangleFrom: false,
    unixFrom: false,
    keepLeadIn: form === 'faithful' || form === 'mbox'
  };
  const policy = FORMS[form].clone({
    ...unquoted,
    maxLineLength: lineLength,
    refoldSource: refold
  });
  return parse(copy.asBytes({ policy }));
}

export async function downloadWith(
  entry: Entry,
  store: MessageStore,
  options: DownloadOptions
): Promise<Download> {
  const message = rewritten(await store.load(entry), options);
  if (options.form !== 'mbox')
    return { name: fileNameOf(entry, store, '.eml'), blob: blobOf([message.source]) };
  return { name: fileNameOf(entry, store, '.mbox'), blob: blobOf([await writeMbox([message])]) };
}
