import { DOCUMENT_TIME_LIMIT_MS } from '$lib/collection/search/files/document-reader.js';
import { PLAIN_ARRANGEMENT } from '$lib/collection/list/arrangement.js';
import { afterEach, expect, test, vi } from 'vitest';
import { bytes } from '../../support/bytes.js';
import { READERS, documentFile } from '../../support/documents.js';
import { mbox, openMail } from '../../support/open-mail.js';
import { indexingHost } from '../../support/searchable-mail.js';

const withFile = (name, content, type = 'application/octet-stream', body = 'See the file.') =>
  `Subject: ${name.slice(0, 1)}\nContent-Type: multipart/mixed; boundary=b\n\n--b\n\n${body}\n--b\nContent-Type: ${type}\nContent-Disposition: attachment; filename="${name}"\nContent-Transfer-Encoding: base64\n\n${Buffer.from(content).toString('base64')}\n--b--\n`;
const withDocument = (name) => withFile(name, documentFile(name));

const MAILBOX = mbox(
  withDocument('letter.pdf'),
  withDocument('harvest.xlsx'),
  withFile('notes.txt', bytes('\xf0\xd2\xc9\xd7\xc5\xd4'), 'text/plain; charset=koi8-r'),
  withFile('page.html', '<p title=secret>pars<b>nip</b>', 'text/html'),
  `Subject: f\nContent-Type: message/rfc822\n\n${withFile('old', documentFile('letter.docx'), 'application/msword')}`,
  withDocument('locked.pdf'),
  withFile('photo.png', '\0', 'image/png'),
  withFile('tool.exe', 'MZ\0\0'),
  'Subject: Rhubarb\n\nx\n'
);

async function open(mailbox, budget = Infinity, readers = READERS) {
  const end = vi.fn();
  const startDocumentHelper = async (kind) => ({ readText: readers[kind], end });
  const mail = await openMail(
    { 'a.mbox': mailbox },
    { ...indexingHost(budget), startDocumentHelper }
  );
  const idsOf = async (query) => (await mail.arrange({ query })).map(({ id }) => id);
  const read = () => vi.waitUntil(() => mail.status().files.progress === undefined, 10_000);
  return { ...mail, end, idsOf, read };
}

afterEach(() => vi.useRealTimers());

test.each([Infinity, 0])(
  'files are searched only when that is on, with an index of %s bytes',
  async (budget) => {
    const { collection, idsOf } = await open(MAILBOX, budget);
    expect(await idsOf('rhubarb')).toEqual([8]);
    collection.searchFiles(true);
    expect(await idsOf('rhubarb')).toEqual([0, 4, 8]);
    expect(await idsOf('привет')).toEqual([0, 2, 4]);
    expect(await idsOf('parsnip "the file"')).toEqual([1, 3]);
    expect(await idsOf('-rhubarb -parsnip')).toEqual([2, 5, 6, 7]);
    expect(await idsOf('secret OR subject:mulch')).toEqual([]);
    collection.searchFiles(false);
    expect(await idsOf('rhubarb')).toEqual([8]);
  }
);

test('files without text are counted by reason, and an excerpt names its file', async () => {
  const { collection, status, read } = await open(MAILBOX);
  collection.searchFiles(true);
  await read();
  expect(status().files).toMatchObject({ readCount: 5, textlessCount: 3, messagesLeft: 0 });
  expect(collection.search.files.textless().flatMap(({ first }) => first)).toEqual([
    { id: 5, filename: 'locked.pdf', reason: 'password' },
    { id: 6, filename: 'photo.png', reason: 'media' },
    { id: 7, filename: 'tool.exe', reason: 'unsupported' }
  ]);
  const [excerpt] = await collection.search.excerpts('mulch', [0]);
  expect(excerpt).toMatchObject({ kind: 'file', name: 'letter.pdf' });
  expect(excerpt.text.slice(...excerpt.hits[0])).toBe('mulch');
});

test('it follows edits and new files, and reads the same file once', async () => {
  const pdf = vi.fn(READERS.pdf);
  const { collection, idsOf } = await open(
    mbox(withDocument('letter.pdf'), 'Subject: b\n\n'),
    Infinity,
    { pdf }
  );
  collection.searchFiles(true);
  expect(await idsOf('mulch')).toEqual([0]);
  await collection.open([{ name: 'b.eml', file: new Blob([withDocument('letter.pdf')]) }]);
  expect(await idsOf('mulch')).toEqual([0, 2]);
  await collection.changes.edit(0, { kind: 'remove-attachments', part: 0 });
  await collection.changes.edit(2, { kind: 'set-header', part: 0, name: 'Subject', value: 'c' });
  expect(await idsOf('mulch')).toEqual([2]);
  await collection.changes.undo(0);
  expect(await idsOf('mulch')).toEqual([0, 2]);
  expect(pdf).toHaveBeenCalledOnce();
});

const STUCK = mbox(
  withFile('stuck.pdf', '%PDF-1.4', 'application/pdf', 'parsnip'),
  withDocument('harvest.xlsx')
);

test('a search is not final while files are read; a cancel ends the helper, and it can go on', async () => {
  const pdf = vi.fn(READERS.pdf).mockReturnValueOnce(new Promise(() => undefined));
  const { collection, status, end, idsOf } = await open(STUCK, Infinity, { ...READERS, pdf });
  collection.searchFiles(true);
  collection.list.arrange({ ...PLAIN_ARRANGEMENT, query: 'parsnip' });
  await vi.waitUntil(() => pdf.mock.calls.length > 0);
  expect(status().search.progress).toBeLessThan(1);
  collection.search.files.cancel();
  expect(await idsOf('parsnip')).toEqual([0]);
  expect(end).toHaveBeenCalledOnce();
  expect(status().files).toMatchObject({ textlessCount: 0, messagesLeft: 2 });
  collection.searchFiles(true);
  expect(await idsOf('parsnip')).toEqual([0, 1]);
});

test('a file that takes too long ends its helper, and the next is read', async () => {
  const pdf = vi.fn(() => new Promise(() => undefined));
  const { collection, end, idsOf } = await open(STUCK, Infinity, { ...READERS, pdf });
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  collection.searchFiles(true);
  await vi.waitUntil(() => pdf.mock.calls.length > 0);
  expect(end).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(DOCUMENT_TIME_LIMIT_MS + 100);
  vi.useRealTimers();
  expect(end).toHaveBeenCalled();
  expect(await idsOf('weight')).toEqual([1]);
  expect(collection.search.files.textless()).toMatchObject([{ reason: 'too-slow', count: 1 }]);
});

test('text past the room for it is counted, and not kept', async () => {
  const pdf = async () => ({ text: 'seed '.repeat(12_000_000) });
  const files = ['a', 'b'].map((name) => withFile(`${name}.pdf`, `%PDF-${name}`));
  const { collection, read } = await open(mbox(...files), Infinity, { pdf });
  collection.searchFiles(true);
  await read();
  expect(collection.search.files.textless()).toMatchObject([{ reason: 'no-room', count: 1 }]);
});
