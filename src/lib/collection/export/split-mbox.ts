import { labelPathOf, placeLabelsAmong, plainFilePathOf } from '../sources/folder-path.js';
import type { Entry } from '../store/entry.js';
import { Archive } from './archive.js';
import type { ExportJob } from './job.js';
import { writeMailboxes } from './mbox.js';
import { folderNamerFor, safeFolderName } from './paths.js';
import { readersDay } from './reader-clock.js';
import type { Split } from './request.js';

/** The names of the files that a message goes into, each with its folders. */
type PathsOf = (entry: Entry) => string[][];

function pathsFor(splitBy: Split, entries: readonly Entry[], name: string): PathsOf {
  if (splitBy === 'year')
    return ({ columns }) => [
      [Number.isNaN(columns.time) ? 'undated' : readersDay(columns.time).slice(0, 4)]
    ];
  if (splitBy === 'label')
    return ({ columns }) => {
      const labels = placeLabelsAmong(columns.labels);
      return labels.length > 0 ? labels.map(labelPathOf) : [['No label']];
    };
  if (splitBy !== 'folder') return () => [[name]];
  const foldersOf = folderNamerFor(entries, plainFilePathOf);
  return (entry) => {
    const path = foldersOf(entry);
    return [path.length > 0 ? path : [plainFilePathOf(entry).at(0) ?? name]];
  };
}

function grouped(entries: readonly Entry[], pathsOf: PathsOf): [string[], Entry[]][] {
  const groups = new Map<string, [string[], Entry[]]>();
  for (const entry of entries) {
    for (const path of pathsOf(entry)) {
      const group = groups.get(path.join('/')) ?? [path, []];
      groups.set(path.join('/'), group);
      if (group[1].at(-1) !== entry) group[1].push(entry);
    }
  }
  return [...groups.values()];
}

/** A ZIP of mbox files. A message with several labels is in the file of each. */
export async function exportSplitMbox(
  job: ExportJob,
  name: string,
  splitBy: Split,
  hasManifest: boolean | undefined
): Promise<void> {
  const archive = new Archive(job, hasManifest);
  const groups = grouped(job.entries, pathsFor(splitBy, job.entries, name));
  // Each message is passed twice: to write its file, and for the file's checksum.
  job.total = 2 * groups.reduce((total, [, entries]) => total + entries.length, 0);
  const saved = new Set<Entry>();
  for (const [path, entries] of groups) {
    const folder = archive.root.below(path.slice(0, -1));
    const files = await writeMailboxes(
      job,
      entries,
      typeof splitBy === 'number' ? splitBy : Infinity
    );
    for (const [index, { blob, written }] of files.entries()) {
      const digits = Math.max(3, String(files.length).length);
      const suffix = files.length > 1 ? `-${String(index + 1).padStart(digits, '0')}` : '';
      const fileName = `${safeFolderName(path[path.length - 1])}${suffix}.mbox`;
      await archive.addBlob(folder.newFile(fileName), blob, written);
      for (const entry of written) saved.add(entry);
      await job.advance(written.length);
    }
  }
  await archive.deliver(name, saved.size, [...saved]);
}
