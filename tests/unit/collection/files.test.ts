import { MailCollection } from '$lib/collection/mail-collection.js';
import { defaultLimits } from 'mimescope';
import { expect, test } from 'vitest';
import { gatedBlob } from '../support/gated-blob.js';
import { ENVELOPE, mbox, openMail } from '../support/open-mail.js';

const MAILBOX = mbox('Subject: a\n\nx\n', 'Subject: b\n\nx\n');

test('a mailbox that changed on disk is named, also by an export that only copies', async () => {
  let hasChanged = false;
  const file = gatedBlob(MAILBOX, () =>
    hasChanged ? Promise.reject(new DOMException('', 'NotReadableError')) : undefined
  );
  const { collection, exported } = await openMail({ 'box.mbox': file });
  hasChanged = true;
  await expect(collection.load(1)).rejects.toThrow('box.mbox has changed');
  expect((await exported({ format: 'mbox', ids: Uint32Array.of(1) })).report).toMatchObject({
    written: 0,
    stoppedBy: expect.stringContaining('box.mbox has changed')
  });
});

test('a file that has become shorter gives no cut message', async () => {
  const file = new Blob([MAILBOX]);
  const { collection } = await openMail({ 'box.mbox': file });
  file.slice = (start, end) => new Blob([MAILBOX.slice(0, -3)]).slice(start, end);
  await expect(collection.load(1)).rejects.toThrow('box.mbox has changed');
});

test('one message with an envelope line downloads as the file that it is', async () => {
  const text = `${ENVELOPE}Subject: a\n\n>From me\n`;
  const { collection } = await openMail({ 'saved.eml': text, 'one.mbox': text });
  const downloads = await Promise.all([0, 1].map((id) => collection.download(id)));
  expect(await Promise.all(downloads.map(({ blob }) => blob.text()))).toEqual([
    text,
    'Subject: a\n\nFrom me\n'
  ]);
});

test('a cancelled opening keeps what it has listed, and says that it is partial', async () => {
  const collection = new MailCollection();
  const { count, isPartial } = await collection.open([
    { name: 'one.mbox', file: new Blob([MAILBOX]) },
    { name: 'two.mbox', file: gatedBlob(MAILBOX, () => collection.cancelOpening()) }
  ]);
  expect([count, isPartial]).toEqual([2, true]);
});

test('a message that is too large is never read: it downloads as it is, and exports name it', async () => {
  const stored = new Blob(['stands for 500 MB']);
  const source = {
    name: 'store',
    async *list(columns) {
      const storedSize = defaultLimits.messageBytes + 1;
      yield [{ key: 0, storedSize, folder: '', columns: columns.ofBytes(new Uint8Array()) }];
    },
    read: () => expect.unreachable(),
    slice: () => stored
  };
  const { collection, exported } = await openMail({});
  await collection.open([source]);
  expect(await (await collection.download(0)).blob.text()).toBe(await stored.text());
  expect((await exported({ format: 'messages' })).report).toMatchObject({
    skippedCount: 1,
    stoppedBy: undefined
  });
});
