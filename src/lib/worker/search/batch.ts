import { defaultLimits, parse } from '../../index.js';
import { originalBytesOf } from '../edits/message-store.js';
import { withinLimits } from '../limits.js';
import { readEntries, type Entry } from '../mailbox/catalog.js';
import { matchMessage } from './match.js';
import type { Query } from './query.js';
import { ReusedBuffer } from './reused-buffer.js';

export interface BatchResult {
  readonly found: number[];
  /** Messages past a limit, which could not be searched. */
  readonly unread: number;
}

/** Searches messages as they are in their files. It needs no state, so any worker can do it. */
export type SearchBatch = (query: Query, entries: readonly Entry[]) => Promise<BatchResult>;

/** Undoing a mailbox's ">From " quoting costs a pass over every byte, and few queries could tell the difference. */
function couldSeeQuoting(query: Query): boolean {
  return query.flat().some((term) => 'text' in term && />| f(?:$|r(?:$|o(?:$|m)))/.test(term.text));
}

/** A batch of a cancelled query may still be running when the next begins, so each takes a buffer of its own. */
const idleBuffers: ReusedBuffer[] = [];

export const searchBatch: SearchBatch = async (query, entries) => {
  const unquotes = couldSeeQuoting(query);
  const found: number[] = [];
  let searched = 0;
  const buffer = idleBuffers.pop() ?? new ReusedBuffer();
  for await (const batch of readEntries(entries, defaultLimits.messageBytes, buffer.read)) {
    for (const { entry, bytes } of batch) {
      if (!bytes) continue;
      const matches = withinLimits(() =>
        matchMessage(query, entry, parse(unquotes ? originalBytesOf(entry, bytes) : bytes))
      );
      if (matches instanceof Error) continue;
      if (matches) found.push(entry.id);
      searched++;
    }
  }
  idleBuffers.push(buffer);
  return { found, unread: entries.length - searched };
};
