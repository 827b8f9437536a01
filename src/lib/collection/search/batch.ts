import { withinLimits } from '../../mime/basics/limits.js';
import { parse } from '../../mime/index.js';
import type { MailSource, SourceFile } from '../sources/source.js';
import { sizeOf, type Entry } from '../store/entry.js';
import type { Listed } from './column-tests.js';
import type { Query } from './query/conditions.js';
import { splitItems, visitItems, withSources, type Item } from './text/items.js';
import { matcherOf } from './match.js';
import { MessageText, type FileText, type FileTextsOf } from './text/message-text.js';

interface SearchItem<Source> extends Item<Source>, Omit<Listed, 'source'> {
  readonly fileTexts: readonly FileText[] | undefined;
}

export interface BatchResult {
  readonly found: number[];
  /** Those that only the wider query finds. */
  readonly foundByWider: number[];
  /** Messages past a limit, which could not be searched. */
  readonly unread: number;
}

/** It needs no state, so any thread can do it. */
export type SearchBatch = (
  query: Query,
  items: readonly SearchItem<SourceFile>[],
  wider?: Query
) => Promise<BatchResult>;

/** Those who share a search of this many bytes. */
export type SearchersFor = (bytes: number) => readonly SearchBatch[];

interface SearchTask {
  readonly query: Query;
  readonly wider: Query | undefined;
  readonly fileTextsOf: FileTextsOf | undefined;
}

async function searchItems(
  query: Query,
  items: readonly SearchItem<MailSource>[],
  wider: Query | undefined
): Promise<BatchResult> {
  const found: number[] = [];
  const foundByWider: number[] = [];
  let searched = 0;
  await visitItems(items, (item, bytes) => {
    withinLimits(() => {
      const matches = matcherOf(item, new MessageText(parse(bytes), item.fileTexts));
      const isFound = matches(query);
      searched++;
      if (isFound) found.push(item.id);
      else if (wider && matches(wider)) foundByWider.push(item.id);
    });
    return undefined;
  });
  return { found, foundByWider, unread: items.length - searched };
}

export const searchBatch: SearchBatch = (query, items, wider) =>
  searchItems(query, withSources(items), wider);

/** Hands `searcher` what another thread can read, and searches the rest here. */
export async function searchEntries(
  { query, wider, fileTextsOf }: SearchTask,
  entries: readonly Entry[],
  searcher: SearchBatch
): Promise<BatchResult[]> {
  const { shared, own } = splitItems(entries, (entry) => ({
    folder: entry.folder,
    columns: entry.columns,
    size: sizeOf(entry),
    fileTexts: fileTextsOf?.(entry)
  }));
  const results = shared.length > 0 ? [await searcher(query, shared, wider)] : [];
  return [...results, await searchItems(query, own, wider)];
}
