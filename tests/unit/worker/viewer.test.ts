import { describeDate } from '$lib/ui/common/wording.js';
import { ViewerApi } from '$lib/worker/api/viewer.js';
import { partNodesOf } from '$lib/worker/views/message-view.js';
import { parse } from 'mimescope';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { writeMsg } from '../support/msg.js';
import { mbox, openMail } from '../support/open-mail.js';

test.each([
  ['', /2024.*from the mailbox’s From line$/],
  ['Received: by mx; 15 May 2020 12:00:00 +0000\n', /2020.*from a Received header$/],
  ['Date: 01/02/2026 10:00\n', /2024.*From line\. Date says: 01\/02\/2026 10:00 \(/],
  ['Date: 5 Mar 2021\n', /^(?:Mar 5,|5 Mar) 2021$/]
])('with %j, the message says where its date is from', async (header, words) => {
  const { collection } = await openMail({ 'box.mbox': mbox(`${header}Subject: a\n\nx\n`) });
  const { date } = await new ViewerApi(collection).reading(0, 0, {});
  expect(describeDate(date)).toMatch(words);
  expect(date.date.getTime()).toBe(collection.list.rows(0, 1)[0].time);
});

test('converted mail is new until it is written out, and closing does not ask about it', async () => {
  const file = new Blob([gzipSync('From: a@example.org\nSubject: a\n\nx\n')]);
  const { collection, exported, status } = await openMail({ 'a.eml.gz': file });
  const isUnsaved = async () => (await new ViewerApi(collection).message(0)).isUnsaved;
  expect([await isUnsaved(), status().hasUndownloadedEdits]).toEqual([true, false]);
  await exported({ format: 'messages' });
  expect(await isUnsaved()).toBe(false);
});

test.each([
  ['nothing else', '', ['Inner']],
  ['a text', '--b\n\nSee this.\n', []]
])(
  'beside %s, an attached message is listed, and shown as the body: %j',
  async (_, text, subjects) => {
    const { collection } = await openMail({
      'a.eml': `Subject: Outer\nContent-Type: multipart/mixed; boundary=b\n\n${text}--b\nContent-Type: message/rfc822\n\nSubject: Inner\n\nx\n--b--\n`
    });
    const { digest, attachments } = await new ViewerApi(collection).reading(0, 0, {});
    expect(digest.map(({ subject }) => subject)).toEqual(subjects);
    expect(attachments).toMatchObject([{ isShown: false }]);
  }
);

test('a name without an address is damage in mail, and not in a converted Outlook item', () => {
  const message = parse('From: Orla Venn\n\nx\n');
  const conversions = [undefined, 'Converted from an Outlook item.'];
  expect(conversions.map((each) => partNodesOf(message, each)[0].defects.length > 0)).toEqual([
    true,
    false
  ]);
});

test('the date of an Outlook item claims no clock of the sender', async () => {
  const file = new Blob([
    writeMsg({ subject: 'a', text: 'x', date: new Date(Date.UTC(2024, 2, 5)) })
  ]);
  const { collection } = await openMail({ 'a.msg': file });
  const { date } = await new ViewerApi(collection).reading(0, 0, {});
  expect([date.date.toISOString(), date.offsetMinutes]).toEqual([
    '2024-03-05T00:00:00.000Z',
    undefined
  ]);
});
