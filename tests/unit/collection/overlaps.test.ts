import { describe, expect, test } from 'vitest';
import { gatedBlob, makeGate } from '../support/gated-blob.js';
import { openEditor, textOf } from '../support/open-editor.js';
import { mbox } from '../support/open-mail.js';

const MAILBOX = mbox(...['a', 'b', 'c'].map((name) => `Subject: ${name}\n\n${name}\n`));
const ALL = Uint32Array.of(0, 1, 2);
const TAG = {
  version: 1,
  name: 'Tag',
  steps: [{ action: 'set', header: 'Subject', value: 'tag {{Subject}}' }]
};
const addHeader = (name) => ({ kind: 'add-header', part: 0, name, value: '1' });

async function openGated() {
  const { gate, hold } = makeGate();
  return { ...(await openEditor(gatedBlob(MAILBOX, gate))), hold };
}

describe('an export', () => {
  test.each(['mbox', 'messages'])(
    'to %s leaves out an edit that is made during it, and that stays unsaved',
    async (format) => {
      const { edit, exported, status, hold } = await openGated();
      await edit(addHeader('X-Before'));
      const held = hold();
      const running = exported({ format });
      const release = await held;
      await edit(addHeader('X-During'));
      release();
      const { text } = await running;
      expect([text.includes('X-Before'), text.includes('X-During')]).toEqual([true, false]);
      expect(status().hasUndownloadedEdits).toBe(true);
    }
  );

  test('has the whole of a recipe that is undone during it', async () => {
    const { recipes, exported, hold } = await openGated();
    await recipes.apply(TAG, ALL);
    const held = hold();
    const running = exported({ format: 'mbox' });
    const release = await held;
    await recipes.collection.changes.undoLastBatch();
    release();
    expect((await running).text).toBe(MAILBOX.replaceAll('Subject: ', 'Subject: tag '));
  });

  test('has an edit that was asked for just before it', async () => {
    const { editor, exported, status } = await openGated();
    const [, { text }, download] = await Promise.all([
      editor.edit(1, addHeader('X-Before')),
      exported({ format: 'mbox' }),
      editor.download(1)
    ]);
    expect(text).toContain('X-Before');
    expect(await textOf(download)).toContain('X-Before');
    expect(status().hasUndownloadedEdits).toBe(false);
  });
});

test('a download marks as saved only the bytes that it has', async () => {
  const { editor, status } = await openGated();
  await editor.edit(0, addHeader('X-Before'));
  await Promise.all([editor.download(0), editor.edit(0, addHeader('X-After'))]);
  expect(status().hasUndownloadedEdits).toBe(true);
});

test('two edits at once are both made, in the order of the calls', async () => {
  const { editor, written } = await openGated();
  await Promise.all([editor.edit(0, addHeader('X-One')), editor.edit(0, addHeader('X-Two'))]);
  expect(await written()).toBe('Subject: a\nX-One: 1\nX-Two: 1\n\na\n');
});

test('an edit that is asked for during a recipe is made after it', async () => {
  const { editor, recipes, written, hold } = await openGated();
  await written(1);
  const held = hold();
  const running = recipes.apply(TAG, ALL);
  const release = await held;
  const editing = editor.edit(1, addHeader('X-During'));
  await new Promise((resolve) => setTimeout(resolve, 20));
  release();
  await Promise.all([running, editing]);
  expect(await written(1)).toBe('Subject: tag b\nX-During: 1\n\nb\n');
});

test('a search gives the results for the mail as it was when it began', async () => {
  const { gate, hold } = makeGate();
  const many = mbox(...Array(900).fill('Subject: a\n\nx\n'));
  const { edit, arrange, written } = await openEditor(gatedBlob(many, gate));
  await written(899);
  const held = hold();
  const searching = arrange({ query: 'header:X-Late' });
  const release = await held;
  await edit(addHeader('X-Late'), 899);
  release();
  expect(await searching).toEqual([]);
  expect(await arrange({ query: 'header:X-Late' })).toMatchObject([{ id: 899 }]);
});

test('a cancelled redaction changes nothing, and the next one runs', async () => {
  const { redaction, written, status } = await openEditor('Subject: For Orla\n\nOrla\n');
  const targets = [{ kind: 'name', text: 'Orla', standIn: 'Person1' }];
  const wanted = { targets, dropsRouting: false, dropsAttachments: false };
  const running = redaction.redact(0, wanted);
  redaction.cancel();
  expect([await running, await written(), status().hasUndownloadedEdits]).toEqual([
    false,
    'Subject: For Orla\n\nOrla\n',
    false
  ]);
  expect(await redaction.redact(0, wanted)).toBe(true);
  expect(await written()).toBe('Subject: For Person1\n\nPerson1\n');
});
