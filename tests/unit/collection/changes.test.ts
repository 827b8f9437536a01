import { SINGLE_THREAD } from '$lib/collection/host.js';
import { searchBatch } from '$lib/collection/search/batch.js';
import { isRedacted } from '$lib/collection/store/entry.js';
import { expect, test } from 'vitest';
import { mbox, openMail } from '../support/open-mail.js';

const MAILBOX = mbox(...['a', 'b', 'c'].map((name) => `Subject: ${name}\n\nx\n`));
const setHeader = (name, value) => ({ kind: 'set-header', part: 0, name, value });
const editText = (text) => ({ kind: 'edit-text', part: 0, text });

test('an edit ends the chance to redo a batch, and each batch that was built on that one', async () => {
  const { changes } = (await openMail({ 'box.mbox': MAILBOX })).collection;
  await changes.editMany([0, 1], setHeader('Keywords', 'first'));
  await changes.editMany([1, 2], setHeader('Comments', 'second'));
  await changes.undoLastBatch();
  await changes.undoLastBatch();
  expect(changes.nextRedo(2)).toBeDefined();
  await changes.edit(0, setHeader('Subject', 'new'));
  expect([changes.nextRedo(1), changes.nextRedo(2)]).toEqual([undefined, undefined]);
});

test.each(['1', '12', '123', '1234'])(
  'a change to the last byte of “%s” is unsaved',
  async (text) => {
    const { collection, status } = await openMail({ 'a.eml': 'Subject: a\n\nx' });
    await collection.changes.edit(0, editText(text));
    await collection.download(0);
    await collection.changes.edit(0, editText(text.replace(/.$/, '9')));
    expect(status().hasUndownloadedEdits).toBe(true);
  }
);

test('a copy for use inside the app does not count as saving', async () => {
  const { collection, status } = await openMail({ 'box.mbox': MAILBOX });
  await collection.changes.edit(0, setHeader('Subject', 'new'));
  expect(await (await collection.copyOf(0)).blob.text()).toBe('Subject: new\n\nx\n');
  expect(status().hasUndownloadedEdits).toBe(true);
});

test('a scratch message is in no list, is never unsaved, and starts afresh when it is replaced', async () => {
  const { collection, status } = await openMail({ 'box.mbox': MAILBOX });
  await collection.putScratch(-1, 'lesson.eml', new Blob(['Subject: one\n\n']));
  await collection.changes.edit(-1, setHeader('Subject', 'edited'));
  expect(status()).toMatchObject({ total: 3, hasUndownloadedEdits: false });
  await collection.changes.undo(-1);
  await collection.putScratch(-1, 'lesson.eml', new Blob(['Subject: two\n\n']));
  await collection.changes.redo(-1);
  expect((await collection.load(-1)).get('Subject')).toBe('two');
});

test('a message is no longer redacted after a revert, whatever is edited next', async () => {
  const { collection } = await openMail({ 'a.eml': 'Subject: Orla\n\nx\n' });
  const targets = [{ kind: 'name', text: 'Orla', standIn: 'Person1' }];
  await collection.changes.edit(0, { kind: 'redact', redaction: { targets } });
  expect(isRedacted(collection.entry(0))).toBe(true);
  await collection.changes.edit(0, { kind: 'revert' });
  await collection.changes.edit(0, setHeader('Keywords', 'a'));
  expect(isRedacted(collection.entry(0))).toBe(false);
});

test('an edited row stays in place, and moves when the list is next arranged', async () => {
  const { collection, arrange } = await openMail({ 'box.mbox': MAILBOX });
  await arrange({ sortBy: 'subject' });
  await collection.changes.edit(0, setHeader('Subject', 'z'));
  expect([...collection.list.ids(0, 3)]).toEqual([0, 1, 2]);
  expect((await arrange({ sortBy: 'subject' })).map(({ id }) => id)).toEqual([1, 2, 0]);
});

test('a search in another thread, which gets only copies, sees short and long edits', async () => {
  const elsewhere = (query, items) => searchBatch(...structuredClone([query, items]));
  const host = { ...SINGLE_THREAD, searchersFor: () => [elsewhere] };
  const { collection, arrange } = await openMail({ 'box.mbox': MAILBOX }, host);
  await collection.changes.edit(0, editText('quince'));
  await collection.changes.edit(2, editText(`${'filler\n'.repeat(5000)}quince`));
  expect(await arrange({ query: 'quince' })).toMatchObject([{ id: 0 }, { id: 2 }]);
});
