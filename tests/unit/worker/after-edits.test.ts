import { InspectorApi } from '$lib/worker/api/inspector.js';
import { PLAIN_ARRANGEMENT } from '$lib/worker/mailbox/arrangement.js';
import { expect, test } from 'vitest';
import { filePart, signedData } from '../support/packed-mail';
import { mbox, openDesk } from './open-desk.js';

const setHeader = (name, value) => ({ kind: 'set-header', part: 0, name, value });

test.each(['mbox', 'csv', 'messages'])(
  'the %s export of a redacted message does not tell the name of its file',
  async (format) => {
    const { desk, exported } = await openDesk({ 'Orla Venn.eml': 'Subject: From Orla\n\nx\n' });
    const targets = [{ kind: 'name', text: 'Orla', standIn: 'Person1' }];
    await desk.store.edit(desk.entry(0), {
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
    const { exported } = await openDesk({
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
    const { desk } = await openDesk({
      'a.eml': `Subject: a\nContent-Type: multipart/related; boundary=b\n\n--b\nContent-Type: text/html\n\n<img src="${source}">\n--b\nContent-Type: image/png\nContent-ID: <a@example.org>\n\nx\n--b\nContent-Type: application/pdf\n\nx\n--b--\n`
    });
    await desk.store.edit(desk.entry(0), { kind: 'remove-attachments', part: 0 });
    expect((await desk.load(0)).asString().includes('image/png')).toBe(isKept);
  }
);

test('the labels are counted again after an edit', async () => {
  const { desk } = await openDesk({
    'box.mbox': mbox('X-Gmail-Labels: Inbox\nSubject: a\n\nx\n', 'Subject: b\n\nx\n')
  });
  await desk.store.edit(desk.entry(0), setHeader('X-Gmail-Labels', 'Garden'));
  desk.mailbox.noteEdit();
  expect(desk.mailbox.facets().labels).toEqual([['Garden', 1]]);
});

test('an inspection says that a message was edited, until it is reverted', async () => {
  const { desk } = await openDesk({ 'a.eml': 'Subject: a\n\nx\n' });
  const saysEdited = async () =>
    (await new InspectorApi(desk).inspection(0, 0, {})).findings.some(
      ({ code }) => code === 'edited'
    );
  await desk.store.edit(desk.entry(0), setHeader('Subject', 'b'));
  expect(await saysEdited()).toBe(true);
  await desk.store.edit(desk.entry(0), { kind: 'revert' });
  expect(await saysEdited()).toBe(false);
});

test('replies and forwards in any language sort beside their subject', async () => {
  const subjects = ['AW: Peas', 'Fwd: Re: Beans', 'Leeks'];
  const { desk } = await openDesk({
    'box.mbox': mbox(...subjects.map((each) => `Subject: ${each}\n\nx\n`))
  });
  desk.mailbox.arrange({ ...PLAIN_ARRANGEMENT, sortBy: 'subject' });
  expect([...desk.mailbox.ids(0, 3)]).toEqual([1, 2, 0]);
});
