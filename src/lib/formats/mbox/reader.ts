import { concatBytes } from '../../mime/basics/bytes.js';
import {
  LimitError,
  defaultLimits,
  enforceLimit,
  resolveLimits,
  type Limits
} from '../../mime/basics/limits.js';
import { FUNCTION, OBJECT, POLICY, readOptions, type Rules } from '../../mime/basics/options.js';
import type { Message } from '../../mime/message/message.js';
import { parse, type ParseOptions } from '../../mime/parse.js';
import { envelopeOf, layoutOf, messageBytesOf, type MboxFormat } from './entry.js';
import { blobOf } from '../basics/blobs.js';
import { isBlob, openSource, type ByteSource } from '../basics/byte-source.js';
import { BlobFile, type MailboxFile } from './file-reader.js';
import { scanMbox, type MboxEntry } from './scan.js';
import { LOOKAHEAD, LOOKBEHIND } from './separator.js';
import { StreamedFile } from './streamed-file.js';

const FORMATS: readonly unknown[] = ['mboxo', 'mboxrd', 'mboxcl', 'mboxcl2'] satisfies MboxFormat[];

const RULES: Rules<ReadMboxOptions> = {
  policy: POLICY,
  limits: OBJECT,
  format: [`one of ${FORMATS.join(', ')}`, (value) => FORMATS.includes(value)],
  onRefused: FUNCTION
};

/** Options of `readMbox`. */
export interface ReadMboxOptions extends ParseOptions {
  /** Found from each message by default. */
  readonly format?: MboxFormat;
  /** Takes each message that is past a limit, with its bytes. Without it, the first such error is thrown after the last message. */
  readonly onRefused?: (error: LimitError, entry: Blob) => void;
}

async function readEntry(
  file: MailboxFile,
  { start, end, bytes }: MboxEntry,
  options: ReadMboxOptions
): Promise<Message> {
  enforceLimit(resolveLimits(options.limits), 'messageBytes', end - start);
  const entry = bytes.length === end - start ? bytes : await file.read(start, end);
  const layout = layoutOf(entry);
  return parse(
    concatBytes([envelopeOf(entry, layout), messageBytesOf(entry, layout, options.format)]),
    options
  );
}

function openMailbox(opened: ReturnType<typeof openSource>, limits: Limits): MailboxFile {
  if (opened instanceof Uint8Array) return new BlobFile(blobOf([opened]));
  if (isBlob(opened)) return new BlobFile(opened);
  // A lower limit must not change where messages end.
  return new StreamedFile(opened, Math.max(limits.messageBytes, defaultLimits.messageBytes));
}

async function* readMessages(
  opened: ReturnType<typeof openSource>,
  options: ReadMboxOptions
): AsyncGenerator<Message, void> {
  const limits = resolveLimits(options.limits);
  const file = openMailbox(opened, limits);
  let firstRefusal: LimitError | undefined;
  let nextEntry = 0;
  for await (const batch of scanMbox(file)) {
    for (const entry of batch) {
      nextEntry = entry.end;
      try {
        yield await readEntry(file, entry, options);
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
        if (options.onRefused) options.onRefused(error, file.slice(entry.start, entry.end));
        else firstRefusal ??= error;
      }
    }
    if (!(file instanceof StreamedFile)) continue;
    const searched = file.position - LOOKAHEAD - LOOKBEHIND;
    const isUnwanted = !options.onRefused && searched - nextEntry > limits.messageBytes;
    file.release(isUnwanted ? searched : nextEntry);
  }
  if (firstRefusal) throw firstRefusal;
}

/** Streams the messages of an mbox file, with their "From " lines unquoted and their envelope in `getUnixFrom`. */
export function readMbox(
  file: ByteSource,
  options?: ReadMboxOptions
): AsyncGenerator<Message, void> {
  const opened = openSource(file, 'readMbox');
  return readMessages(opened, readOptions(options, 'readMbox', RULES, arguments.length));
}
