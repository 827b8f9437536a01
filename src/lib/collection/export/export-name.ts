import { nameFromSubject, withExtension } from '../../reading/file-names.js';
import type { Catalog } from '../store/catalog.js';
import { isRedacted, type Entry } from '../store/entry.js';

/** Without an extension. Only the whole of a file is named like it, so that a part is never taken for the whole. */
export function exportNameOf(
  entries: readonly Entry[],
  catalog: Catalog,
  subsetName = 'selection'
): string {
  const first = entries.at(0);
  const source = entries.every((entry) => entry.source === first?.source)
    ? first?.source
    : undefined;
  // The name of a message's own file may hold what was redacted from it.
  if (first && source?.isSingleMessage && isRedacted(first))
    return nameFromSubject(first.columns.subject, '');
  const whole = source ? withExtension(source.name, '') : 'mail';
  const all = source ? catalog.present.filter((entry) => entry.source === source) : catalog.present;
  if (entries.length === all.length) return whole;
  return first && entries.length === 1
    ? nameFromSubject(first.columns.subject, '')
    : `${whole}-${nameFromSubject(subsetName, '')}`;
}
