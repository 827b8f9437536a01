import { performEdit } from '$lib/editing/edit.js';
import { randomBytes } from 'node:crypto';
import { beforeEach, expect, test, vi } from 'vitest';
import { gatedBlob } from '../support/gated-blob.js';
import { openEditor } from '../support/open-editor.js';
import { mbox } from '../support/open-mail.js';

vi.mock('$lib/editing/edit.js', { spy: true });
beforeEach(() => vi.clearAllMocks());

const MAIL = 'Subject: a\n\nx\n';
const setSubject = (value) => ({ kind: 'set-header', part: 0, name: 'Subject', value });
const attach = (content) => ({ kind: 'attach-file', part: 0, file: { name: 'a.bin', content } });

test('undo and redo make no edit again', async () => {
  const { edit, editor, written } = await openEditor(MAIL);
  for (let count = 1; count <= 20; count++) await edit(setSubject(`v${count}`));
  await editor.undo(0);
  await editor.undo(0);
  await editor.redo(0);
  expect(await written()).toBe('Subject: v19\n\nx\n');
  expect(performEdit).toHaveBeenCalledTimes(20);
});

test('a search and an export run no recipe again', async () => {
  const { recipes, arrange, exported } = await openEditor(mbox(MAIL, MAIL));
  for (const value of ['one', 'two', 'three']) {
    const steps = [{ action: 'add', header: 'Keywords', value }];
    await recipes.apply({ version: 1, name: '', steps }, Uint32Array.of(0, 1));
  }
  expect(await arrange({ query: 'one three' })).toHaveLength(2);
  expect((await exported({ format: 'mbox' })).text).toContain('Keywords: two');
  expect(performEdit).toHaveBeenCalledTimes(6);
});

test('an attached file is held while it is in the message, and let go after a revert', async () => {
  let reads = 0;
  const file = gatedBlob(randomBytes(100_000), () => void reads++);
  const { edit, editor, written } = await openEditor(MAIL);
  await edit(attach(file));
  const withFile = await edit(setSubject('b'));
  await editor.undo(0);
  await editor.redo(0);
  expect([await written(), reads]).toEqual([withFile, 1]);

  await edit({ kind: 'revert' });
  await editor.undo(0);
  expect([await written(), reads]).toEqual([withFile, 2]);
  await editor.redo(0);
  expect(await written()).toBe(MAIL);
  await editor.undo(0);
  expect([await written(), reads]).toEqual([withFile, 3]);
});

test('a revert cannot be undone while its attached file is gone, and says so', async () => {
  let isGone = false;
  const file = gatedBlob(randomBytes(100_000), () =>
    isGone ? Promise.reject(new DOMException('', 'NotFoundError')) : undefined
  );
  const { edit, editor, written } = await openEditor(MAIL);
  const withFile = await edit(attach(file));
  await edit({ kind: 'revert' });
  isGone = true;
  await expect(editor.undo(0)).rejects.toThrow('a.bin has changed, moved or been deleted');
  expect(await written()).toBe(MAIL);
  isGone = false;
  await editor.undo(0);
  expect(await written()).toBe(withFile);
});

test('a file that has other bytes since it was attached is not put in its place', async () => {
  const content = randomBytes(100_000);
  const { edit, editor } = await openEditor(MAIL);
  await edit(attach(content));
  await edit({ kind: 'revert' });
  content[50_000] ^= 1;
  await expect(editor.undo(0)).rejects.toThrow('a.bin has changed since it was attached');
});
