import type { MessageStore } from '../edits/message-store.js';
import { nameFromSubject, withExtension } from '../file-names.js';
import type { Catalog, Entry } from '../mailbox/catalog.js';

/** Without an extension. Only the whole of a file is named like it, so that a part is never taken for the whole. */
export function exportNameOf(
  entries: readonly Entry[],
  catalog: Catalog,
  store: MessageStore,
  subsetName = 'selection'
): string {
  const first = entries.at(0);
  const source = entries.every((entry) => entry.source === first?.source)
    ? first?.source
    : undefined;
  // The name of a message's own file may hold what was redacted from it.
  if (first && source?.isMailbox === false && store.isRedacted(first))
    return nameFromSubject(first.columns.subject, '');
  const whole = source ? withExtension(source.name, '') : 'mail';
  const wholeCount = source?.isMailbox ? catalog.groupCounts.get(source.group) : source && 1;
  if (entries.length === wholeCount || entries.length === catalog.entries.length) return whole;
  return first && entries.length === 1
    ? nameFromSubject(first.columns.subject, '')
    : `${whole}-${nameFromSubject(subsetName, '')}`;
}
