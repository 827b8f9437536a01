import { MboxSource } from '../sources/mbox-source.js';
import { isEdited, isRedacted, type Entry } from '../store/entry.js';
import { CSV_START, csvLine } from './csv-line.js';

export const MANIFEST_NAME = 'manifest.csv';

export const MANIFEST_HEAD =
  CSV_START +
  csvLine(['File', 'Bytes', 'SHA-256', 'Source', 'Offset', 'Number', 'Messages', 'Changes']);

/** The name of a message's own file may hold what was redacted from it. */
export const sourceNameOf = (entry: Entry): string =>
  entry.source.isSingleMessage && isRedacted(entry) ? '' : entry.source.name;

const MAX_SOURCES = 20;

function changesOf(entry: Entry): string[] {
  return [
    ...(entry.source.conversion === undefined ? [] : ['converted']),
    ...(isEdited(entry) ? [isRedacted(entry) ? 'redacted' : 'edited'] : [])
  ];
}

/** `entries` are the messages that the file was made from. */
export function manifestLineOf(
  file: { path: string; size: number; sha256: string },
  entries: readonly Entry[]
): string {
  const only = entries.length === 1 ? entries[0] : undefined;
  const sources = [...new Set(entries.map(sourceNameOf))];
  return csvLine([
    file.path,
    String(file.size),
    file.sha256,
    [...sources.slice(0, MAX_SOURCES), ...(sources.length > MAX_SOURCES ? ['…'] : [])].join(' | '),
    only?.source instanceof MboxSource ? String(only.key) : '',
    only ? String(only.id + 1) : '',
    String(entries.length),
    [...new Set(entries.flatMap(changesOf))].join(', ')
  ]);
}
