import { checkMessage, hasMethods, wrongArgument } from '../../mime/basics/arguments.js';
import { concatBytes, textBytes, type Bytes } from '../../mime/basics/bytes.js';
import { beforeBreak, endingBefore, firstEnding, nextLineStart } from '../../mime/basics/lines.js';
import { POLICY, readOptions } from '../../mime/basics/options.js';
import { policies, type Message, type Policy } from '../../mime/message/message.js';
import { parse } from '../../mime/parse.js';
import { BlobBuilder, blobOf } from '../basics/blobs.js';
import { withEditedMessage } from './edited-entry.js';
import { messageBytesOf, skipLeadIn, withTrueLength } from './entry.js';
import { LOOKAHEAD, isSeparator } from './separator.js';

/** The line breaks that an entry lacks of ending in an empty line. `head` and `tail` are its first and last bytes. */
export function missingEndingOf(head: Uint8Array, tail: Uint8Array = head): string {
  const ending = endingBefore(tail, tail.length);
  if (!ending) return (firstEnding(head, skipLeadIn(head)) ?? '\n').repeat(2);
  return endingBefore(tail, beforeBreak(tail, tail.length)) ? '' : ending;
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

/** A message with its envelope line, its "From " lines quoted, and the empty line that ends it. */
export function mboxEntryOf(message: Message, policy: Policy = policies.faithful): Bytes {
  const entry = withTrueLength(findableEntryOf(message, policy.clone({ mangleFrom: true })));
  const ending = endingBefore(entry, entry.length) ?? (firstEnding(entry) ?? '\n').repeat(2);
  return concatBytes([entry, textBytes(ending)]);
}

/** Some separators count only after an empty line. */
function needsEmptyLine(entry: Uint8Array): boolean {
  const lineBefore = textBytes('.\n');
  return !isSeparator(concatBytes([lineBefore, entry.subarray(0, LOOKAHEAD)]), lineBefore.length);
}

/**
 * Writes an mbox file so that each entry can be found again. `follows` tells that an entry came straight after
 * the last one in the file that both are from; what lay between them is then left as it was, if it can be.
 */
export class MboxWriter {
  #output = new BlobBuilder();
  readonly #files = [this.#output];
  /** The line breaks that the last entry lacks of ending in an empty line. */
  #missingEnding = '';

  /** An entry that would take a file past `mostBytes` starts another. */
  constructor(private readonly mostBytes = Infinity) {}

  get fileCount(): number {
    return this.#files.length;
  }

  /** How many bytes of entries still fit in the last file. */
  get room(): number {
    return this.mostBytes - this.#output.size - this.#missingEnding.length;
  }

  #add(entry: Uint8Array | Blob, missingEnding: string, needsGap: boolean): void {
    const size = entry instanceof Blob ? entry.size : entry.length;
    if (size > this.room && this.#output.size > 0) {
      // What waits in a builder is held in memory.
      this.#output.toBlob();
      this.#output = new BlobBuilder();
      this.#files.push(this.#output);
    } else if (needsGap) {
      this.#output.add(this.#missingEnding);
    }
    this.#output.add(entry);
    this.#missingEnding = missingEnding;
  }

  /** A message that has no entry yet, or must lose its old envelope line. */
  addMessage(message: Message, policy?: Policy): void {
    this.#add(mboxEntryOf(message, policy), '', true);
  }

  /** Whole entries of another mailbox, which are not read. The first entry of a file goes through `addEntry`. */
  copyEntries(entries: Blob, missingEnding: string, follows: boolean): void {
    this.#add(entries, missingEnding, !follows);
  }

  /** An entry of another mailbox, with `edited` in place of its message if that is given. */
  addEntry(stored: Uint8Array, edited: Uint8Array | undefined, follows: boolean): void {
    const whole = edited ? withEditedMessage(stored, edited) : stored;
    // A byte order mark or an empty line is harmless at the start of a file, and belongs to a stranger in the middle.
    const entry = whole.subarray(skipLeadIn(whole));
    if (this.#output.size === 0) this.#add(whole, missingEndingOf(whole), false);
    else if (isSeparator(entry, 0))
      this.#add(entry, missingEndingOf(entry), !follows || needsEmptyLine(entry));
    else this.addMessage(parse(edited ?? messageBytesOf(stored)));
  }

  finish(): Promise<Blob[]> {
    return Promise.all(this.#files.map((file) => file.finish()));
  }
}

type Messages = Iterable<Message> | AsyncIterable<Message>;

/** Checks the arguments at once, and each message as it comes. */
function entriesOf(
  messages: Messages,
  options: { policy?: Policy } | undefined,
  where: string,
  argumentCount: number
): AsyncGenerator<Bytes, void> {
  const wanted = 'a list or an async iterable of Message objects';
  if (!hasMethods(messages, Symbol.iterator) && !hasMethods(messages, Symbol.asyncIterator))
    throw wrongArgument(where, wanted, messages);
  const { policy } = readOptions(options, where, { policy: POLICY }, argumentCount);
  return (async function* () {
    for await (const message of messages) {
      checkMessage(message, where, wanted);
      yield mboxEntryOf(message, policy);
    }
  })();
}

/** Writes messages as an mboxrd file. Each keeps its line ends unless a policy is given. A false Content-Length is corrected. */
export async function writeMbox(messages: Messages, options?: { policy?: Policy }): Promise<Blob> {
  const output = new BlobBuilder();
  const entries = entriesOf(messages, options, 'writeMbox', arguments.length);
  for await (const entry of entries) output.add(entry);
  return blobOf([await output.finish()], 'application/mbox');
}

/** The bytes of `writeMbox` as a stream, which takes each message only when its reader asks for more. */
export function writeMboxStream(
  messages: Messages,
  options?: { policy?: Policy }
): ReadableStream<Bytes> {
  const entries = entriesOf(messages, options, 'writeMboxStream', arguments.length);
  return new ReadableStream(
    {
      async pull(controller) {
        const next = await entries.next();
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
      async cancel() {
        await entries.return();
      }
    },
    { highWaterMark: 0 }
  );
}
