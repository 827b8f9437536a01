import type { NamedFile } from '../../collection/opening.js';

const byName = new Intl.Collator(undefined, { numeric: true });

export function named(files: Iterable<File>): NamedFile[] {
  const list = Array.from(files, (file) => ({ file, name: file.webkitRelativePath || file.name }));
  return list.some(({ name }) => name.includes('/'))
    ? list.sort((a, b) => byName.compare(a.name, b.name))
    : list;
}

/** A reader gives a folder's entries a hundred at a time. */
async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject)
    );
    if (batch.length === 0) return entries.sort((a, b) => byName.compare(a.name, b.name));
    entries.push(...batch);
  }
}

async function filesIn(entry: FileSystemEntry): Promise<NamedFile[]> {
  if (entry.isDirectory)
    return (
      await Promise.all((await entriesOf(entry as FileSystemDirectoryEntry)).map(filesIn))
    ).flat();
  const file = await new Promise<File>((resolve, reject) =>
    (entry as FileSystemFileEntry).file(resolve, reject)
  );
  return [{ file, name: entry.fullPath.replace(/^\//, '') }];
}

/** Every file of a drop, those in folders too. Call it in the event: the items are gone afterwards. */
export async function droppedFiles(transfer: DataTransfer): Promise<NamedFile[]> {
  const found = [...transfer.items].map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? filesIn(entry) : Promise.resolve(named(file ? [file] : []));
  });
  return (await Promise.all(found)).flat();
}

export function pasted(text: string): NamedFile[] {
  return [{ name: 'Pasted text', file: new Blob([text]) }];
}
