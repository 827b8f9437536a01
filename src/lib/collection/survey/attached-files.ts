import { fitsRule, type AttachmentRule, type FileFacts } from '../../editing/attachment-rule.js';
import { factsOfFile, removableFilesIn } from '../../editing/strip-attachments.js';
import { Contents } from '../../reading/contents.js';
import { sentFilesIn } from '../../reading/extract.js';
import type { JobControl } from '../jobs/pace.js';
import type { Entry } from '../store/entry.js';
import { lookAtEach } from './look-at-each.js';
import { Tally, type Group } from './tally.js';

interface CountedFile extends FileFacts {
  readonly isRemovable: boolean;
}

/** What a rule would take out. */
export interface RemovalPreview {
  readonly fileCount: number;
  readonly messageCount: number;
  /** Of the files as they would be saved. In the mail they take about a third more. */
  readonly bytes: number;
  /** Of all that could be taken out, the largest first. */
  readonly types: readonly Group[];
}

/** So that another rule, or the same overview after a search, needs no reading. */
const counted = new WeakMap<Entry, readonly CountedFile[]>();

export const withAttachments = (entries: readonly Entry[]): Entry[] =>
  entries.filter(({ columns }) => columns.hasAttachments);

async function filesByMessage(
  entries: readonly Entry[],
  control: JobControl
): Promise<(readonly CountedFile[])[]> {
  const holders = withAttachments(entries);
  const unread = holders.filter((entry) => !counted.has(entry));
  await lookAtEach(unread, control, (message, entry) => {
    const contents = new Contents(message, {});
    const removable = new Set(removableFilesIn(contents));
    const files = sentFilesIn(contents, false).map((file) => ({
      ...factsOfFile(file),
      isRemovable: removable.has(file)
    }));
    counted.set(entry, files);
  });
  return holders.map((entry) => counted.get(entry) ?? []);
}

function typesOf(files: readonly FileFacts[]): Group[] {
  const tally = new Tally();
  for (const { type, size } of files) tally.add(type, size);
  return tally.groups.sort((a, b) => b.bytes - a.bytes);
}

/** Each group counts files, and not messages. */
export async function countFileTypes(
  entries: readonly Entry[],
  control: JobControl
): Promise<Group[]> {
  return typesOf((await filesByMessage(entries, control)).flat());
}

export async function previewRemoval(
  entries: readonly Entry[],
  rule: AttachmentRule,
  control: JobControl
): Promise<RemovalPreview> {
  const removable = (await filesByMessage(entries, control)).map((files) =>
    files.filter(({ isRemovable }) => isRemovable)
  );
  const fitting = removable.map((files) => files.filter((file) => fitsRule(file, rule)));
  return {
    fileCount: fitting.flat().length,
    messageCount: fitting.filter((files) => files.length > 0).length,
    bytes: fitting.flat().reduce((total, { size }) => total + size, 0),
    types: typesOf(removable.flat())
  };
}
