import { hasAt, isBlank } from '../../mime/basics/bytes.js';
import { isBreak } from '../../mime/basics/lines.js';
import { declaredBodyOf } from './entry.js';
import { BlobFile, type MailboxFile } from './file-reader.js';
import { FileWindow } from './file-window.js';
import { LOOKAHEAD, LOOKBEHIND, findFromLine, isSeparator } from './separator.js';

/** One message of a mailbox file. Entries touch each other, so together they are the whole file. */
export interface MboxEntry {
  readonly start: number;
  readonly end: number;
  /** Its bytes, or just the first of them if it is very large. They are gone when the scan goes on. */
  readonly bytes: Uint8Array;
}

export interface ScanOptions {
  /** Bytes to read at a time. */
  readonly readSize?: number;
  /** An entry larger than this is not held whole, so that one huge message does not set the memory use. */
  readonly largestHeld?: number;
}

const LARGEST_HELD = 48 * 1024 * 1024;
const HELD_OF_LARGER = 4 * 1024 * 1024;
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

/** The longest gap between a counted body and the next entry: two CRLFs. */
const LONGEST_GAP = 4;

class Scanner {
  readonly window: FileWindow;
  #entryStart = 0;
  /** The first bytes of the current entry, once it is too large to hold. */
  #head: Uint8Array | undefined;
  #searchFrom = 1;
  /** Empty lines and a byte order mark above the first message belong to it. */
  #firstText: number | undefined;

  constructor(
    private readonly file: MailboxFile,
    private readonly largestHeld: number,
    readSize: number | undefined
  ) {
    this.window = new FileWindow(file, readSize);
  }

  /** What an entry that ends at `end` shows of itself. It must not depend on how the reads fell. */
  #heldUpTo(end: number): Uint8Array {
    const { bytes, start } = this.window;
    const size = end - this.#entryStart;
    const held = size > this.largestHeld ? Math.min(HELD_OF_LARGER, this.largestHeld) : size;
    return this.#head ?? bytes.subarray(this.#entryStart - start, this.#entryStart - start + held);
  }

  async #readOn(): Promise<void> {
    const { window } = this;
    const searched = Math.min(this.#searchFrom, window.end);
    if (searched - this.#entryStart > this.largestHeld)
      this.#head ??= this.#heldUpTo(searched).slice();
    const readFrom = window.end;
    await window.advance(
      this.#head ? Math.max(window.start, searched - LOOKBEHIND) : this.#entryStart
    );

    for (let at = readFrom; this.#firstText === undefined && at < window.end; at++) {
      const byte = window.bytes[at - window.start];
      if (!isBreak(byte) && !isBlank(byte) && byte !== BYTE_ORDER_MARK.at(at)) this.#firstText = at;
    }
  }

  /** Content-Length is often stale, so it counts only where the file ends or a message starts after it. */
  async #endsEntryAt(offset: number): Promise<boolean> {
    const { file, window } = this;
    if (offset > window.end && !(await file.reaches(offset))) return false;
    const start = offset - LOOKBEHIND;
    const end = Math.min(file.size, offset + LONGEST_GAP + LOOKAHEAD);
    const bytes =
      start >= window.start && end <= window.end
        ? window.bytes.subarray(start - window.start, end - window.start)
        : await file.read(start, end);
    let at = LOOKBEHIND;
    while (at < LOOKBEHIND + LONGEST_GAP && isBreak(bytes[at])) at++;
    return (
      at === bytes.length ||
      (isBreak(bytes[at - 1]) && hasAt(bytes, at, 'From ') && isSeparator(bytes, at))
    );
  }

  /** The file offset of the next separator that the window shows enough of, or -1. */
  #nextSeparator(): number {
    const { bytes, start, end, isAtEnd } = this.window;
    const searchEnd = isAtEnd ? end : end - LOOKAHEAD;
    while (this.#searchFrom < searchEnd) {
      const at = findFromLine(bytes, this.#searchFrom - start);
      if (at < 0 || start + at >= searchEnd) break;
      this.#searchFrom = start + at + 1;
      if (start + at !== this.#firstText && isSeparator(bytes, at)) return start + at;
    }
    this.#searchFrom = Math.max(this.#searchFrom, searchEnd);
    return -1;
  }

  #endEntry(end: number): MboxEntry {
    const entry = { start: this.#entryStart, end, bytes: this.#heldUpTo(end) };
    this.#entryStart = end;
    this.#head = undefined;
    return entry;
  }

  async nextBatch(): Promise<MboxEntry[]> {
    await this.#readOn();
    const batch: MboxEntry[] = [];
    for (let offset = this.#nextSeparator(); offset >= 0; offset = this.#nextSeparator()) {
      const declaredEnd = this.#entryStart + (declaredBodyOf(this.#heldUpTo(offset))?.end ?? 0);
      if (declaredEnd > offset && (await this.#endsEntryAt(declaredEnd)))
        this.#searchFrom = declaredEnd;
      else batch.push(this.#endEntry(offset));
    }
    if (this.window.isAtEnd && this.#firstText !== undefined)
      batch.push(this.#endEntry(this.file.size));
    return batch;
  }
}

/** Finds the messages of an mbox file, a batch for each read, without holding the file in memory. */
export async function* scanMbox(
  source: Blob | MailboxFile,
  options: ScanOptions = {}
): AsyncGenerator<MboxEntry[], void> {
  const file = 'reaches' in source ? source : new BlobFile(source);
  const scanner = new Scanner(file, options.largestHeld ?? LARGEST_HELD, options.readSize);
  try {
    while (!scanner.window.isAtEnd) yield await scanner.nextBatch();
  } finally {
    await file.close();
  }
}
