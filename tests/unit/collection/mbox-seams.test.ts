import { expect, test } from 'vitest';
import { openEditor } from '../support/open-editor.js';
import { ENVELOPE, mbox, openMail } from '../support/open-mail.js';

const editText = (text) => ({ kind: 'edit-text', part: 0, text });
const removeHeaders = (name) => ({ kind: 'remove-headers', part: 0, name });

async function exportAfter(text, id, ...edits) {
  const { edit, exported } = await openEditor(text);
  for (const each of edits) await edit(each, id);
  return (await exported({ format: 'mbox' })).text;
}

async function messagesOf(text) {
  const { written, status } = await openEditor(text);
  const messages = [];
  for (let id = 0; id < status().total; id++) messages.push(await written(id));
  return messages;
}

const [A, B, C] = ['a', 'b', 'c'].map((name) => `Subject: ${name}\n\n${name}\n`);
const withoutGaps = (...messages) => messages.map((message) => ENVELOPE + message).join('');

test.each([
  ['LF', mbox(A, B, C), '\n'],
  ['CRLF', mbox(A, B, C).replaceAll('\n', '\r\n'), '\r\n'],
  ['no empty lines', withoutGaps(A, B, C), '\n']
])(
  'with %s, a text without a final line break swallows nothing, however often',
  async (_, text, ending) => {
    const once = await exportAfter(text, 1, editText('one'));
    expect(await messagesOf(await exportAfter(once, 1, editText('two')))).toEqual(
      [A, 'Subject: b\n\ntwo\n', C].map((message) => message.replaceAll('\n', ending))
    );
  }
);

test('a text that ends in an empty line keeps it in a mailbox that has none', async () => {
  expect(await messagesOf(await exportAfter(withoutGaps(A, B, C), 1, editText('b\n\n')))).toEqual([
    A,
    `${B}\n`,
    C
  ]);
});

test('a message that loses every header is still found in a mailbox without empty lines', async () => {
  const text = await exportAfter(withoutGaps(A, B, C), 1, removeHeaders('Subject'));
  expect(await messagesOf(text)).toEqual([A, '\nb\n', C]);
});

test('a loose envelope line is replaced when the headers no longer vouch for it', async () => {
  const loose = `${mbox(A)}From someone\nTo: a@example.org\n${B}\n${mbox(C)}`;
  expect(await messagesOf(await exportAfter(loose, 1, removeHeaders('To')))).toEqual([A, B, C]);
});

test('a bare “From ” line is quoted when an edit would make it a separator', async () => {
  const pasted = `Pasted:\n${ENVELOPE}`;
  const text = await exportAfter(
    mbox(`Subject: a\n\n${pasted}more\n`, B),
    0,
    editText(`${pasted}To: x\n`)
  );
  expect(await messagesOf(text)).toEqual([`Subject: a\n\n${pasted}To: x\n`, B]);
});

test.each([
  ['a loose envelope line', `From someone\n${B}\n${mbox(C)}`],
  ['empty lines', `\n\n${mbox(B, C)}`],
  ['a byte order mark', `\xef\xbb\xbf${mbox(B, C)}`]
])('a file that starts with %s joins another and changes no message', async (_, second) => {
  const { exported } = await openMail({ 'one.mbox': mbox(A), 'two.mbox': second });
  expect(await messagesOf((await exported({ format: 'mbox' })).text)).toEqual([A, B, C]);
});

test('a CRLF mailbox without a final line break is ended with CRLF when another follows', async () => {
  const first = `${ENVELOPE}Subject: a\n\na`.replaceAll('\n', '\r\n');
  const { exported } = await openMail({ 'one.mbox': first, 'two.mbox': mbox(B) });
  expect((await exported({ format: 'mbox' })).text).toBe(`${first}\r\n\r\n${mbox(B)}`);
});

test('an entry that is copied from the middle of a file starts a line of its own', async () => {
  const cut = `${ENVELOPE}Subject: a\n\na`;
  const { exported } = await openMail({ 'one.mbox': cut, 'two.mbox': mbox(B, C) });
  expect((await exported({ format: 'mbox', ids: Uint32Array.of(0, 2) })).text).toBe(mbox(A, C));
});
