import { describe, expect, test } from 'vitest';
import { multipart } from '../support/open-editor.js';
import { ENVELOPE, mbox, openMail, utf8 } from '../support/open-mail.js';
import { askPython } from '../support/python.js';
import { readZip } from '../support/zip.js';

const note = (subject: string, date: string, more = '', body = 'x') =>
  utf8(`Subject: ${subject}\nDate: ${date} 09:05:07 +0000\n${more}\n${body}\n`);
const DAY = '2 Mar 2024';

async function zipOf(files, request, prepare?) {
  const { exported, collection } = await openMail(files);
  await prepare?.(collection.changes);
  const { downloads, report } = await exported(request);
  const found = await readZip(downloads[0]);
  const paths = found.map(({ path }) => path.replace(/(\d{4})-[\d-]+ \d{6}/, '$1'));
  return { found, paths, report };
}

describe('a ZIP of .eml files', () => {
  test('has names that sort in time and differ, in the folders of the mail', async () => {
    const { paths } = await zipOf(
      {
        'Mail/Inbox': mbox(note('Zoë', '2 Mar 2021'), note('ZOË', '2 Mar 2021')),
        'Mail/Inbox.sbd/Garden': mbox(
          note('a/b', DAY),
          note('c', DAY, 'X-Gmail-Labels: Unread,../../x\n')
        ),
        'Mail/old.eml': 'Subject: Lost\nFrom: a@x\n\nx\n'
      },
      { format: 'messages' }
    );
    expect(paths).toEqual([
      'Inbox/2021 Zoë.eml',
      'Inbox/2021 ZOË (2).eml',
      'Inbox/Garden/2024 a b.eml',
      'Inbox/Garden/folder/folder/x/2024 c.eml',
      'undated Lost.eml'
    ]);
  });

  test('has the bytes of large messages, whether they are sliced, quoted or edited', async () => {
    const long = 'A line of it.\n'.repeat(2000);
    const messages = [long, `${long}From here`, long, long].map((body, at) =>
      note(`${at}`, DAY, '', body)
    );
    const { found } = await zipOf(
      {
        'box.mbox': mbox(...messages.slice(0, 3)).replace('\nFrom here', '\n>From here'),
        'a.eml': messages[3]
      },
      { format: 'messages' },
      (changes) => changes.edit(2, { kind: 'set-header', part: 0, name: 'Subject', value: 'new' })
    );
    expect(found.map(({ text }) => text)).toEqual(
      messages.with(2, messages[2].replace('2', 'new'))
    );
  });

  test('has the small messages of each stretch that is read into the same buffer', async () => {
    const messages = Array.from({ length: 900 }, (_, at) =>
      note(`${at}`, DAY, '', `${at} `.repeat(3000))
    );
    const { found } = await zipOf({ 'box.mbox': mbox(...messages) }, { format: 'messages' });
    expect(found.filter(({ text }, at) => text !== messages[at])).toEqual([]);
    expect(found).toHaveLength(900);
  });

  test('has a manifest with the hash that Python finds, and the place that each came from', async () => {
    const first = note('a', DAY);
    const { found } = await zipOf(
      { 'box.mbox': mbox(first, note('b', DAY)) },
      { format: 'messages', hasManifest: true },
      (changes) => changes.edit(1, { kind: 'set-header', part: 0, name: 'To', value: 'a@x' })
    );
    const manifest = found.pop();
    const rows = askPython('tests/compare/read_csv.py', manifest.text.slice(3));
    expect(manifest.path).toBe('manifest.csv');
    expect(rows).toMatchObject(
      found.map(({ path, text, sha256 }) => ({
        File: path,
        Bytes: `${text.length}`,
        'SHA-256': sha256,
        Source: 'box.mbox'
      }))
    );
    expect(rows).toMatchObject([
      { Offset: '0', Number: '1', Changes: '' },
      { Offset: `${mbox(first).length}`, Number: '2', Changes: 'edited' }
    ]);
  });
});

describe('a split mailbox', () => {
  const MESSAGES = [
    note('a', '2 Mar 2021', 'X-Gmail-Labels: Inbox,Garden/Beds,Unread\n'),
    note('b', DAY, 'X-Gmail-Labels: Inbox\n'),
    note('c', '9 Mar 2021')
  ];
  const FILES = { 'all.mbox': mbox(...MESSAGES.slice(0, 2)), 'old.mbox': mbox(MESSAGES[2]) };
  const ALL = mbox(...MESSAGES).length;

  test.each([
    ['folder', { 'all.mbox': [0, 1], 'old.mbox': [2] }],
    ['year', { '2021.mbox': [0, 2], '2024.mbox': [1] }],
    ['label', { 'Inbox.mbox': [0, 1], 'Garden/Beds.mbox': [0], 'No label.mbox': [2] }],
    [ALL, { 'mail.mbox': [0, 1, 2] }],
    [ALL - 1, { 'mail-001.mbox': [0, 1], 'mail-002.mbox': [2] }],
    [1, { 'mail-001.mbox': [0], 'mail-002.mbox': [1], 'mail-003.mbox': [2] }]
  ])('by %s has %j', async (splitBy, expected) => {
    const { found, report } = await zipOf(FILES, { format: 'mbox', splitBy, hasManifest: true });
    const manifest = found.pop().text;
    expect(found.map(({ path, text }) => [path, text])).toEqual(
      Object.entries(expected).map(([path, ids]) => [path, mbox(...ids.map((id) => MESSAGES[id]))])
    );
    expect(found.filter(({ sha256 }) => !manifest.includes(sha256))).toEqual([]);
    expect(report.written).toBe(3);
  });

  test('by size fills each file from a long run of messages', async () => {
    const entry = `${ENVELOPE}${note('a', DAY)}\n`;
    const { found } = await zipOf(
      { 'a.mbox': entry.repeat(10) },
      { format: 'mbox', splitBy: entry.length * 4 }
    );
    expect(found.map(({ text }) => text.length / entry.length)).toEqual([4, 4, 2]);
  });
});

test('a message that cannot be drawn is named, and the other PDF files have their attachments beside them', async () => {
  const attached = multipart(
    'mixed',
    'b',
    '\nx',
    'Content-Type: application/pdf; name=plan.pdf\n\n%PDF'
  );
  const { collection } = await openMail({
    'box.mbox': mbox(note('Broken', DAY), `Subject: Plan\nDate: ${DAY} 09:05:07 +0000\n${attached}`)
  });
  let download;
  const report = await collection.export(
    { format: 'pdfs', includesAttachments: true },
    {
      progress() {},
      file: (file) => (download = file),
      draw: async (_, { id }) => (id === 0 ? Promise.reject(new Error('No room.')) : [])
    }
  );
  expect(report).toMatchObject({
    written: 1,
    skipped: [{ reason: 'It could not be drawn. No room.', examples: ['Message 1, “Broken”'] }]
  });
  expect((await readZip(download)).map(({ path }) => path.slice(18))).toEqual([
    'Plan.pdf',
    'Plan attachments/plan.pdf'
  ]);
});
