import { sourceOf } from '../../sources/open-source.js';
import { ReusedBuffer } from '../../sources/reused-buffer.js';
import type { MailSource, SourceFile, SourceItem } from '../../sources/source.js';
import type { Entry } from '../../store/entry.js';
import { applyPatch, keptBytesOf, type Patch } from '../../store/patch.js';
import { readOriginals } from '../../store/read-entries.js';

/** What it takes to read an entry. With a `SourceFile` it is plain values only, and can be sent to another thread. */
export interface Item<Source> extends SourceItem {
  readonly id: number;
  readonly source: Source;
  readonly patch: Patch | undefined;
}

function itemOf<Source>(entry: Entry, source: Source): Item<Source> {
  const { id, key, storedSize, revision } = entry;
  return { id, source, key, storedSize, patch: revision?.patch };
}

export const ownItemOf = (entry: Entry): Item<MailSource> => itemOf(entry, entry.source);

/** Undefined for a message that only this thread can read. */
function sharedFileOf({ source, revision }: Entry): SourceFile | undefined {
  return revision?.patch?.some(keptBytesOf) ? undefined : source.file;
}

/** Parts the messages that another thread can read from those that only this one can. `moreOf` adds to each item. */
export function splitItems<More extends object>(
  entries: readonly Entry[],
  moreOf: (entry: Entry) => More
): { shared: (Item<SourceFile> & More)[]; own: (Item<MailSource> & More)[] } {
  const shared: (Item<SourceFile> & More)[] = [];
  const own: (Item<MailSource> & More)[] = [];
  for (const entry of entries) {
    const file = sharedFileOf(entry);
    if (file) shared.push({ ...itemOf(entry, file), ...moreOf(entry) });
    else own.push({ ...ownItemOf(entry), ...moreOf(entry) });
  }
  return { shared, own };
}

/** Gives items that came from another thread their sources. */
export function withSources<Shared extends Item<SourceFile>>(
  items: readonly Shared[]
): (Omit<Shared, 'source'> & { readonly source: MailSource })[] {
  const sources = new Map<SourceFile, MailSource>();
  return items.map((item) => {
    const source = sources.get(item.source) ?? sourceOf(item.source);
    sources.set(item.source, source);
    return { ...item, source };
  });
}

/** A batch of a cancelled query may still be running when the next begins, so each takes a buffer of its own. */
const idleBuffers: ReusedBuffer[] = [];

/** Shows `visit` each message with its edits, but for those that are too large. The bytes hold only until it has settled. */
export async function visitItems<Own extends Item<MailSource>>(
  items: readonly Own[],
  visit: (item: Own, bytes: Uint8Array) => Promise<void> | undefined
): Promise<void> {
  const buffer = idleBuffers.pop() ?? new ReusedBuffer();
  for await (const batch of readOriginals(items, { readRange: buffer.read })) {
    for (const { item, bytes } of batch) {
      const pause = bytes && visit(item, item.patch ? await applyPatch(bytes, item.patch) : bytes);
      if (pause) await pause;
    }
  }
  idleBuffers.push(buffer);
}
