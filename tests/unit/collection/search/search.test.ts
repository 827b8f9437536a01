import { expect, test } from 'vitest';
import { mbox, openMail, utf8 } from '../../support/open-mail.js';

const MAILBOX = mbox(
  utf8(
    'From: =?utf-8?q?Zo=C3=AB?= <zoe@example.org>\nTo: pell@example.net\nSubject: A\nDate: 10 Jan 2024 12:00 +0000\nX-Gmail-Labels: Inbox,"Beds, raised",Gärten\n\nCrème brûlée in the\nStraße. 畑の水やり\nWalk\n>From here\n'
  ),
  'From: wren@example.org\nCc: Zoe <z@example.net>\nSubject: B\nDate: 10 Jun 2024 12:00 +0000\nList-Id: <growers.example.org>\nContent-Type: text/html\n\n<style>p{color:teal}</style><p class="hidden">C<b>af</b>&eacute;</p><p>open</p>\n',
  `Subject: C\nContent-Type: multipart/mixed; boundary=b\n\n--b\nContent-Transfer-Encoding: base64\n\n${btoa('a marrow')}\n--b\nContent-Type: application/pdf; name*=utf-8''Pl%C3%A1n.pdf\n\n${'x'.repeat(3000)}\n--b\nContent-Type: message/rfc822\n\nSubject: Forwarded\n\nrhubarb\n--b--\n`
);

test.each([
  ['CREME', 'A'],
  ['strasse', 'A'],
  ['"walk from here"', 'A'],
  ['>from', ''],
  ['水やり', 'A'],
  ['"the straße"', 'A'],
  ['“brulee in”', 'A'],
  ['"in brulee"', ''],
  ['"café open"', 'B'],
  ['teal OR hidden', ''],
  ['marrow', 'C'],
  ['rhubarb', 'C'],
  ['plan.pdf', 'C'],
  ['zoe', 'AB'],
  ['zoe -creme', 'B'],
  ['from:zoe', 'A'],
  ['to:zoe', 'B'],
  ['-from:zoe', 'BC'],
  ['subject:a OR marrow', 'AC'],
  ['zoe marrow OR creme', 'A'],
  ['label:garten', 'A'],
  ['label:"beds, raised"', 'A'],
  ['label:beds', ''],
  ['before:2024-03-01', 'A'],
  ['after:2024/03', 'BC'],
  ['has:attachment', 'C'],
  ['-has:attachment', 'AB'],
  ['filename:PLÁN', 'C'],
  ['larger:2k', 'C'],
  ['header:list-id', 'B'],
  ['header:List-Id=growers', 'B'],
  ['header:List-Id:other', ''],
  ['https://example.org/', '']
])('%s finds “%s”', async (query, subjects) => {
  const { arrange, status } = await openMail({ 'box.mbox': MAILBOX });
  expect((await arrange({ query })).map(({ subject }) => subject).join('')).toBe(subjects);
  expect(status().hint).toBeUndefined();
});

test.each([
  ['"open', 'not closed'],
  ['a OR', 'between two'],
  ['form:zoe', 'Did you mean from:?'],
  ['subjct:a', 'Did you mean subject:?'],
  ['labels:a', 'Did you mean label:?'],
  ['-befora:2024', 'Did you mean before:?'],
  ['older:5y', 'Use before:'],
  ['is:unread', 'Use label:'],
  ['colour:red', 'looked for as text'],
  ['from: zoe', 'no space'],
  ['before:01/02/2024', 'year-month-day'],
  ['after:2024-02-31', 'year-month-day'],
  ['larger:big', 'K, M or G'],
  ['has:pdf', 'attachment']
])('%s gets a hint', async (query, hint) => {
  const { arrange, status } = await openMail({ 'box.mbox': MAILBOX });
  await arrange({ query });
  expect(status().hint).toContain(hint);
});

const ODD_MAILBOX = mbox(
  'Subject: Re: Invoice 594\n\nAW: TR:Devis at 10:30, ref:A7, mailto:a@example.org, https://example.org/a?b=c\n',
  'Subject: Plumbing\nMIME-Version: 1.0\nDKIM-Signature: b=kale\nARC-Seal: b=leek\nX-Google-Smtp-Source: okra\nX-Mailer: Trowel\nContent-Description: Sowing\nContent-Type: multipart/mixed; boundary=4471\n\n--4471\n\nx\n--4471--\n',
  'Subject: Named\nContent-Disposition: inline; filename=rota.txt\n\nx\n'
);

test.each([
  ...[
    'Re: Invoice 594',
    'aw:',
    'TR:Devis',
    '10:30',
    'ref:A7',
    'mailto:a@example.org',
    'https://example.org/a?b=c'
  ].map((query) => [query, 'Re: Invoice 594']),
  ['Fwd: Invoice', ''],
  ['Date: tomorrow', ''],
  ['boundary OR 4471 OR 1.0 OR kale OR leek OR okra OR inline', ''],
  ['trowel sowing', 'Plumbing'],
  ['header:Content-Type=4471 header:DKIM-Signature=kale', 'Plumbing'],
  ['rota.txt', 'Named']
])('among colons and plumbing, %s finds “%s”', async (query, subjects) => {
  const { arrange, status } = await openMail({ 'box.mbox': ODD_MAILBOX });
  expect((await arrange({ query })).map(({ subject }) => subject).join('')).toBe(subjects);
  expect(status().hint).toBeUndefined();
});

test('a new query ends the old one, and goes on to files that are opened later', async () => {
  const { collection, arrange } = await openMail({ 'box.mbox': MAILBOX });
  void arrange({ query: 'creme' });
  await arrange({ query: 'marrow' });
  await collection.open([
    { name: 'd.eml', file: new Blob(['From: a@example.org\nSubject: D\n\nmarrow']) }
  ]);
  await expect
    .poll(() => collection.list.rows(0, 9).map(({ subject }) => subject))
    .toEqual(['C', 'D']);
});
