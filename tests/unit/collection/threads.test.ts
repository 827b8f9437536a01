import { expect, test } from 'vitest';
import { mbox, openMail } from '../support/open-mail.js';

async function threadsOf(...headers: string[]) {
  const messages = headers.map(
    (lines, day) => `${lines}\nDate: ${day + 1} Mar 2024 10:00 +0000\n\n`
  );
  const rows = await (
    await openMail({ 'box.mbox': mbox(...messages) })
  ).arrange({ isThreaded: true });
  return rows
    .map(({ id, threadSize }) => (threadSize ? ` ${id}` : id))
    .join('')
    .trim();
}

test.each([
  [
    'a chain',
    [
      'Message-ID: <a@x>',
      'Message-ID: <z@x>',
      'Message-ID: <b@x>\nIn-Reply-To: <a@x>',
      'References: <b@x>'
    ],
    '023 1'
  ],
  [
    'siblings whose parent is missing',
    ['References: <gone@x>', 'Subject: other', 'References: <gone@x>'],
    '02 1'
  ],
  [
    'a circle',
    ['Message-ID: <a@x>\nReferences: <b@x>', 'Message-ID: <b@x>\nReferences: <a@x> <b@x>'],
    '01'
  ],
  [
    'references that are cut or hold prose',
    ['Message-ID: <a@x>', 'In-Reply-To: your note <a@x> of today\nReferences: <cut'],
    '01'
  ],
  [
    'a reply without references',
    ['Subject: Seeds', 'Subject: Tools', 'Subject: RE: Re: Seeds'],
    '02 1'
  ],
  ['the same subject twice, which is no reply', ['Subject: Hello', 'Subject: Hello'], '0 1'],
  ['Gmail’s thread id', ['X-GM-THRID: 1', 'X-GM-THRID: 2', 'X-GM-THRID: 1'], '02 1']
])('threads with %s', async (_, headers, expected) => {
  expect(await threadsOf(...headers)).toBe(expected);
});
