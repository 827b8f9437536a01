import { expect, test } from 'vitest';
import { mbox, openMail } from '../support/open-mail.js';

function openDaily(headers: string[]) {
  const messages = headers.map(
    (lines, day) => `${lines}\nDate: ${day + 1} Mar 2024 10:00 +0000\n\n`
  );
  return openMail({ 'box.mbox': mbox(...messages) });
}

const groupsOf = (rows) => rows.map(({ id, foldedIds }) => (foldedIds ?? [id]).join(''));

/** Also checks that no order changes them. */
async function threadsOf(...headers: string[]) {
  const { arrange } = await openDaily(headers);
  const threads = groupsOf(await arrange({ isThreaded: true }));
  for (const sortBy of ['file', 'subject'])
    expect(
      groupsOf(await arrange({ isThreaded: true, sortBy, isDescending: true })).sort()
    ).toEqual(threads);
  return threads.join(' ');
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
  ['Gmail’s thread id', ['X-GM-THRID: 1', 'X-GM-THRID: 2', 'X-GM-THRID: 1'], '02 1'],
  [
    'Gmail threads of one subject',
    ['Invoice', 'Invoice', 'Re: Invoice'].map((text, id) => `Subject: ${text}\nX-GM-THRID: ${id}`),
    '0 1 2'
  ],
  [
    'a reply between two messages with its subject',
    ['Subject: Rota', 'Subject: Rota', 'Subject: Re: Rota', 'Subject: Rota'],
    '0 12 3'
  ],
  [
    'replies to a reply whose parent is lost',
    [
      'Subject: Rota',
      'Subject: Re: Rota\nMessage-ID: <b@x>\nReferences: <gone@x>',
      'References: <b@x>'
    ],
    '012'
  ],
  [
    'a reply a year later',
    ['Subject: Rota', 'Date: 1 Mar 2025 10:00 +0000\nSubject: Re: Rota'],
    '0 1'
  ],
  ...[
    'Message from Ana <ana@x> of "Mon, 05 Jan 2026" <ID>',
    '<ID>; from Ana <ana@x> on Monday',
    '<ID> (Ana <ana@x>)',
    "Ana <ana@x>'s message of today <ID>",
    'Message from ana@x (Ana) of "Monday" <ID>'
  ].map((form) => [
    `the address in ${form}`,
    [
      'Message-ID: <a@x>',
      'Message-ID: <b@x>',
      ...['a@x', 'b@x'].map((id) => `In-Reply-To: ${form.replace('ID', id)}`)
    ],
    '02 13'
  ]),
  [
    'nothing but the address of the person answered',
    Array(2).fill('To: Ana <ana@x>\nIn-Reply-To: <ana@x>'),
    '0 1'
  ]
])('threads with %s', async (_, headers, expected) => {
  expect(await threadsOf(...headers)).toBe(expected);
});

const CHAIN = [
  'Subject: quince\nMessage-ID: <a@x>',
  'Subject: medlar\nMessage-ID: <b@x>\nIn-Reply-To: <a@x>',
  'Subject: quince\nIn-Reply-To: <b@x>',
  'Subject: damson'
];

test('a search or a deletion does not cut a thread, and the conversation is whole', async () => {
  const { collection, arrange } = await openDaily(CHAIN);
  const conversation = () => collection.list.conversationOf(2).map(({ id }) => id);
  expect(groupsOf(await arrange({ isThreaded: true, query: 'quince' }))).toEqual(['02']);
  expect(conversation()).toEqual([0, 1, 2]);
  await collection.changes.editMany([1], { kind: 'delete' });
  expect(conversation()).toEqual([0, 2]);
});

test('an edit of its references moves a message to another thread', async () => {
  const { collection } = await openDaily(CHAIN);
  expect(collection.list.conversationOf(3)).toHaveLength(1);
  await collection.changes.edit(3, {
    kind: 'set-header',
    part: 0,
    name: 'References',
    value: '<a@x>'
  });
  expect(collection.list.conversationOf(3)).toHaveLength(4);
});

test('a folded row stands for its messages, and has the date of the last', async () => {
  const { collection, arrange, status } = await openDaily(CHAIN);
  const { list } = collection;
  const [folded] = await arrange({ isThreaded: true });
  expect(folded).toMatchObject({ id: 0, threadSize: 3, time: Date.UTC(2024, 2, 3, 10) });
  expect([[...list.ids(0, 1)], list.positionOf(2), list.positionOf(3)]).toEqual([[0, 1, 2], 0, 1]);
  expect(status()).toMatchObject({ shown: 4, rowCount: 2 });
  list.setFolded(0, false);
  expect(list.rows(0, 9).map(({ threadSize }) => threadSize)).toEqual([3, 0, 0, 1]);
  list.setFolded(2, true);
  expect(status().rowCount).toBe(2);
});
