import { expect, test } from 'vitest';
import { mbox, openMail } from '../support/open-mail.js';

const DELETE = { kind: 'delete' };
const note = (word: string) => `Subject: ${word}\nX-Gmail-Labels: Fruit,${word}\n\nA ${word}.\n`;
const [QUINCE, MEDLAR, DAMSON] = ['quince', 'medlar', 'damson'].map(note);
const subjects = (rows) => rows.map(({ subject }) => subject);

test('a deleted message is in no row, count, result or export, and comes back on undo', async () => {
  const { collection, status, arrange, exported } = await openMail({
    'box.mbox': mbox(QUINCE, MEDLAR, DAMSON)
  });
  await collection.changes.editMany([1], DELETE);
  expect(status()).toMatchObject({ total: 2, shown: 2, deletedCount: 1 });
  expect(subjects(await arrange({ query: 'medlar' }))).toEqual([]);
  expect(subjects(await arrange({ sortBy: 'subject' }))).toEqual(['damson', 'quince']);
  const { text, downloads } = await exported({ format: 'mbox', ids: Uint32Array.of(0, 1, 2) });
  expect([downloads[0].name, text]).toEqual(['box.mbox', mbox(QUINCE, DAMSON)]);
  await expect(collection.changes.edit(1, { kind: 'revert' })).rejects.toThrow('deleted');

  await collection.changes.undoLastBatch();
  expect(status()).toMatchObject({ total: 3, shown: 3, deletedCount: 0 });
  expect((await exported({ format: 'mbox' })).text).toBe(mbox(QUINCE, MEDLAR, DAMSON));
});

test('a deletion is unsaved until all that is left of its file has been written as mail', async () => {
  const { collection, status, exported } = await openMail({
    'box.mbox': mbox(QUINCE, MEDLAR, DAMSON),
    'other.mbox': mbox(QUINCE)
  });
  await collection.changes.editMany([1], DELETE);
  await exported({ format: 'csv' });
  await exported({ format: 'mbox', ids: Uint32Array.of(0, 3) });
  await exported({ format: 'mbox' }, AbortSignal.abort());
  expect(status().hasUndownloadedEdits).toBe(true);
  await exported({ format: 'mbox', ids: Uint32Array.of(0, 2) });
  expect(status().hasUndownloadedEdits).toBe(false);
});

test('a hidden message is left out, also if it is opened later, and leaves nothing unsaved', async () => {
  const { collection, status, arrange, exported } = await openMail({
    'box.mbox': mbox(QUINCE, MEDLAR)
  });
  await collection.changes.hide('medlars', ({ columns }) => columns.subject === 'medlar');
  await collection.open([{ name: 'more.mbox', file: new Blob([mbox(MEDLAR, DAMSON)]) }]);
  expect(status()).toMatchObject({ total: 2, deletedCount: 0, hasUndownloadedEdits: false });
  expect((await exported({ format: 'mbox' })).text).toBe(mbox(QUINCE, DAMSON));
  await collection.changes.hide('medlars', undefined);
  expect(await arrange({})).toHaveLength(4);
});
