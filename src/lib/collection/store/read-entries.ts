import { withinLimits } from '../../mime/basics/limits.js';
import { LimitError, defaultLimits, parse, type Message } from '../../mime/index.js';
import type { MailSource, ReadOptions, SourceItem } from '../sources/source.js';
import type { Entry } from './entry.js';
import { applyPatch } from './patch.js';

export const isTooLarge = ({ storedSize }: SourceItem): boolean =>
  storedSize > defaultLimits.messageBytes;

export const tooLargeError = (): LimitError =>
  new LimitError('messageBytes', defaultLimits.messageBytes);

/** Cuts a list wherever `belongTogether` says no of two neighbours. */
export function* runsOf<Item>(
  items: readonly Item[],
  belongTogether: (before: Item, after: Item) => boolean
): Generator<readonly Item[], void> {
  for (let from = 0, to = 1; from < items.length; from = to++) {
    while (to < items.length && belongTogether(items[to - 1], items[to])) to++;
    yield items.slice(from, to);
  }
}

/** Reads messages as their sources have them, in large stretches. There are no bytes for one that is too large. */
export async function* readOriginals<Item extends SourceItem & { readonly source: MailSource }>(
  items: readonly Item[],
  options?: ReadOptions
): AsyncGenerator<{ item: Item; bytes: Uint8Array | undefined }[], void> {
  const runs = runsOf(items, (a, b) => a.source === b.source && !isTooLarge(a) && !isTooLarge(b));
  for (const run of runs) {
    if (isTooLarge(run[0])) {
      yield [{ item: run[0], bytes: undefined }];
      continue;
    }
    let next = 0;
    for await (const batch of run[0].source.read(run, options))
      yield batch.map((bytes) => ({ item: run[next++], bytes }));
  }
}

export async function readOriginal(entry: Entry): Promise<Uint8Array> {
  for await (const [{ bytes }] of readOriginals([entry])) if (bytes) return bytes;
  throw tooLargeError();
}

export interface ReadEntry {
  readonly entry: Entry;
  /** Undefined if it is too large to hold. */
  readonly original: Uint8Array | undefined;
  /** With its edits; or the limit that keeps it from being read. */
  readonly message: Message | LimitError;
}

/** For jobs over many messages. It keeps nothing. */
export async function* readEntries(entries: readonly Entry[]): AsyncGenerator<ReadEntry, void> {
  for await (const batch of readOriginals(entries)) {
    for (const { item: entry, bytes: original } of batch) {
      const patch = entry.revision?.patch;
      const bytes = original && patch ? await applyPatch(original, patch) : original;
      yield {
        entry,
        original,
        message: bytes ? withinLimits(() => parse(bytes)) : tooLargeError()
      };
    }
  }
}
