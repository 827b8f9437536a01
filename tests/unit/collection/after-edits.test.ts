import { lookUpHosts } from '$lib/analysis/host-facts.js';
import { InspectorApi } from '$lib/worker/api/inspector.js';
import { PLAIN_ARRANGEMENT } from '$lib/collection/list/arrangement.js';
import { expect, test } from 'vitest';
import { filePart, signedData } from '../support/packed-mail.js';
import { mbox, openMail } from '../support/open-mail.js';

const setHeader = (name, value) => ({ kind: 'set-header', part: 0, name, value });

test.each(['mbox', 'csv', 'messages'])(
  'the %s export of a redacted message does not tell the name of its file',
  async (format) => {
    const { collection, exported } = await openMail({
      'Orla Venn.eml': 'Subject: From Orla\n\nx\n'
    });
    const targets = [{ kind: 'name', text: 'Orla', standIn: 'Person1' }];
    await collection.changes.edit(0, {
      kind: 'redact',
      redaction: { targets, dropsRouting: true, dropsAttachments: false }
    });
    const { report, text } = await exported({ format });
    expect(report.files[0].name).toMatch(/^From Person1\./);
    expect(text).not.toContain('Orla');
  }
);

test.each(['csv', 'attachments'])(
  'a limit that shows only on unpacking skips one message of the %s export',
  async (format) => {
    const layered = (count) =>
      count === 0 ? '\nCore' : filePart('application/pkcs7-mime', signedData(layered(count - 1)));
    const { exported } = await openMail({
      'deep.eml': `Subject: Deep\n${layered(9)}`,
      'plain.eml': `Subject: Plain\n${filePart('image/png', new Uint8Array(3))}`
    });
    expect((await exported({ format })).report).toMatchObject({
      written: 1,
      skippedCount: 1,
      stoppedBy: undefined
    });
  }
);

test.each([
  ['CID:a%40example.org', true],
  ['cid:a@example.org.uk', false]
])(
  'with HTML that shows %s, removing attachments keeps the picture: %s',
  async (source, isKept) => {
    const { collection } = await openMail({
      'a.eml': `Subject: a\nContent-Type: multipart/related; boundary=b\n\n--b\nContent-Type: text/html\n\n<img src="${source}">\n--b\nContent-Type: image/png\nContent-ID: <a@example.org>\n\nx\n--b\nContent-Type: application/pdf\n\nx\n--b--\n`
    });
    await collection.changes.edit(0, { kind: 'remove-attachments', part: 0 });
    expect((await collection.load(0)).asString().includes('image/png')).toBe(isKept);
  }
);

test('the labels are counted again after an edit', async () => {
  const { collection } = await openMail({
    'box.mbox': mbox('X-Gmail-Labels: Inbox\nSubject: a\n\nx\n', 'Subject: b\n\nx\n')
  });
  await collection.changes.edit(0, setHeader('X-Gmail-Labels', 'Garden'));
  expect(collection.list.facets().labels).toEqual([['Garden', 1]]);
});

test('an inspection says that a message was edited, until it is reverted', async () => {
  const { collection } = await openMail({ 'a.eml': 'Subject: a\n\nx\n' });
  const saysEdited = async () =>
    (await new InspectorApi(collection, lookUpHosts).inspection(0, 0, {})).findings.some(
      ({ code }) => code === 'edited'
    );
  await collection.changes.edit(0, setHeader('Subject', 'b'));
  expect(await saysEdited()).toBe(true);
  await collection.changes.edit(0, { kind: 'revert' });
  expect(await saysEdited()).toBe(false);
});

test('replies and forwards in any language sort beside their subject', async () => {
  const subjects = ['AW: Peas', 'Fwd: Re: Beans', 'Leeks'];
  const { collection } = await openMail({
    'box.mbox': mbox(...subjects.map((each) => `Subject: ${each}\n\nx\n`))
  });
  collection.list.arrange({ ...PLAIN_ARRANGEMENT, sortBy: 'subject' });
  expect([...collection.list.ids(0, 3)]).toEqual([1, 2, 0]);
});

test.each([
  ['a short text', 'quince'],
  ['a text so long that it is kept apart', `${'filler\n'.repeat(5000)}quince`]
])('a search finds what an edit put in, and not what it took out: %s', async (_, text) => {
  const { collection, arrange } = await openMail({
    'box.mbox': mbox('Subject: a\n\nmedlar\n', 'Subject: b\n\n>From me\nmedlar\n')
  });
  expect(await arrange({ query: 'quince' })).toEqual([]);
  await collection.changes.edit(1, { kind: 'edit-text', part: 0, text });
  expect(await arrange({ query: 'quince' })).toMatchObject([{ id: 1 }]);
  expect(await arrange({ query: 'medlar' })).toMatchObject([{ id: 0 }]);
});

test('the size in the list and in a search follows an edit', async () => {
  const { collection, arrange } = await openMail({ 'a.eml': `Subject: a\n\n${'x'.repeat(2000)}` });
  await collection.changes.edit(0, { kind: 'edit-text', part: 0, text: 'x' });
  expect(await arrange({ query: 'smaller:1k' })).toMatchObject([{ size: 13 }]);
});
