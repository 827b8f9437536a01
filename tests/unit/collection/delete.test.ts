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

const marked = (status: string, text: string) => `X-Mozilla-Status: ${status}\n${text}`;

test.each([
  ['X-Mozilla-Status: 0009', true],
  ['X-Mozilla-Status: 0008', true],
  ['X-Mozilla-Status: 0007', false],
  ['X-Mozilla-Status: 0001\nX-Mozilla-Status2: 00200000', true],
  ['X-Mozilla-Status: 0001\nX-Mozilla-Status2: 10000000', false],
  ['X-Status: AD', true],
  ['X-Status: Delivered', false]
])('%j marks a message as deleted: %s', async (header, isMarkedDeleted) => {
  const { arrange } = await openMail({ 'box.mbox': mbox(`${header}\n${QUINCE}`) });
  expect(await arrange({})).toMatchObject([{ isMarkedDeleted }]);
});

test('marked messages can be hidden, also those opened later, and that leaves nothing unsaved', async () => {
  const { collection, status, arrange, exported } = await openMail({
    'box.mbox': mbox(QUINCE, marked('0009', MEDLAR))
  });
  await collection.changes.hideMarked(true);
  const file = new Blob([mbox(marked('0008', MEDLAR), DAMSON)]);
  await collection.open([{ name: 'more.mbox', file }]);
  expect(status()).toMatchObject({ total: 2, markedCount: 2, hasUndownloadedEdits: false });
  expect((await exported({ format: 'mbox' })).text).toBe(mbox(QUINCE, DAMSON));
  await collection.changes.hideMarked(false);
  expect(await arrange({})).toHaveLength(4);
});

test('a closed file takes its unsaved edits along, and is not counted in the last step', async () => {
  const { collection, status, arrange } = await openMail({
    'a.mbox': mbox(QUINCE, MEDLAR),
    'b.mbox': mbox(DAMSON, QUINCE)
  });
  const file = (name: string) => ({ kind: 'folder', path: [name] });
  await collection.changes.editMany([0, 2], DELETE);
  await collection.close(file('a.mbox'));
  expect(status()).toMatchObject({ total: 1, openCount: 2, lastBatch: { count: 1 } });
  expect(['a.mbox', 'b.mbox'].map((name) => collection.hasUnsavedEditsIn(file(name)))).toEqual([
    false,
    true
  ]);
  await collection.changes.undoLastBatch();
  expect(subjects(await arrange({}))).toEqual(['damson', 'quince']);
  expect(status().hasUndownloadedEdits).toBe(false);
});

test('the next row stands in for a deleted message, or else the one before', async () => {
  const { collection, arrange } = await openMail({ 'box.mbox': mbox(QUINCE, MEDLAR, DAMSON) });
  await arrange({ sortBy: 'subject' });
  await collection.changes.editMany([1], DELETE);
  expect([0, 1].map((id) => collection.list.standInFor(id))).toEqual([0, 0]);
  await collection.changes.editMany([0], DELETE);
  expect(collection.list.standInFor(0)).toBe(2);
});
