import { concatBytes, textBytes } from '../../mime/basics/bytes.js';
import { LimitError, enforceLimit, resolveLimits } from '../../mime/basics/limits.js';
import { endingBefore, firstEnding, nextLineStart } from '../../mime/basics/lines.js';
import { policies, type Message, type Policy } from '../../mime/message/message.js';
import { parse, type ParseOptions } from '../../mime/parse.js';
import { envelopeOf, layoutOf, messageBytesOf, withTrueLength, type MboxFormat } from './entry.js';
import { readBlob } from '../blobs.js';
import { scanMbox, type MboxEntry } from './scan.js';
import { isSeparator } from './separator.js';

/** Options of `readMbox`. */
export interface ReadMboxOptions extends ParseOptions {
  /** Found from each message by default. */
  readonly format?: MboxFormat;
  /** Takes each message that is past a limit, with its bytes. Without it, the first such error is thrown after the last message. */
  readonly onRefused?: (error: LimitError, entry: Blob) => void;
}

async function readEntry(
  file: Blob,
  { start, end, bytes }: MboxEntry,
  options: ReadMboxOptions
): Promise<Message> {
  enforceLimit(resolveLimits(options.limits), 'messageBytes', end - start);
  const entry = bytes.length === end - start ? bytes : await readBlob(file, start, end);
  const layout = layoutOf(entry);
  return parse(
    concatBytes([envelopeOf(entry, layout), messageBytesOf(entry, layout, options.format)]),
    options
  );
}

/** Streams the messages of an mbox file, with their "From " lines unquoted and their envelope in `getUnixFrom`. */
export async function* readMbox(
  file: Blob,
  options: ReadMboxOptions = {}
): AsyncGenerator<Message, void> {
  let firstRefusal: LimitError | undefined;
  for await (const batch of scanMbox(file)) {
    for (const entry of batch) {
      try {
        yield await readEntry(file, entry, options);
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
        if (options.onRefused) options.onRefused(error, file.slice(entry.start, entry.end));
        else firstRefusal ??= error;
      }
    }
  }
  if (firstRefusal) throw firstRefusal;
}

/** What must follow `entry` so that an empty line stands before the next one. */
function entryEnding(entry: Uint8Array): Uint8Array {
  const ending = firstEnding(entry) ?? '\n';
  return textBytes(endingBefore(entry, entry.length) ?? ending + ending);
}

/** An entry whose start a reader cannot find would vanish into the one before it. */
function findableEntryOf(message: Message, policy: Policy): Uint8Array {
  const entry = message.asBytes({ policy, unixFrom: true });
  if (isSeparator(entry, 0)) return entry;
  if (message.getUnixFrom() !== undefined) {
    const copy = message.clone();
    copy.setUnixFrom(undefined);
    return findableEntryOf(copy, policy);
  }
  // The message is text without headers, and without the empty line that says so.
  const start = nextLineStart(entry, 0, entry.length);
  const emptyLine = textBytes(firstEnding(entry) ?? '\n');
  return concatBytes([entry.subarray(0, start), emptyLine, entry.subarray(start)]);
}

export function mboxEntryOf(message: Message, policy: Policy = policies.faithful): Uint8Array {
  const entry = withTrueLength(findableEntryOf(message, policy.clone({ mangleFrom: true })));
  return concatBytes([entry, entryEnding(entry)]);
}

/** Writes messages as an mboxrd file. Each keeps its line ends unless a policy is given. A false Content-Length is corrected. */
export async function writeMbox(
  messages: Iterable<Message> | AsyncIterable<Message>,
  options: { policy?: Policy } = {}
): Promise<Blob> {
  const entries: Blob[] = [];
  for await (const message of messages)
    entries.push(new Blob([mboxEntryOf(message, options.policy) as Uint8Array<ArrayBuffer>]));
  return new Blob(entries, { type: 'application/mbox' });
}
