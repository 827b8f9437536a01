import { NEWEST_FIRST } from '$lib/collection/list/arrangement.js';
import { MailCollection } from '$lib/collection/mail-collection.js';
import { describe, expect, test } from 'vitest';
import { mbox, openMail, utf8 } from '../support/open-mail.js';

const note = (headers: string, body = 'x') => `${headers}\nSubject: s\n\n${body}\n`;
const TWO = mbox(note('To: a@x'), note('To: a@x'));
const treeOf = ({ list }) =>
  list.facets().places.map(({ path, count }) => `${path.join('>')} ${count}`);

describe('the tree of places', () => {
  test('is empty for one mailbox', async () => {
    expect(treeOf((await openMail({ 'box.mbox': TWO })).collection)).toEqual([]);
  });

  test('has the names that mail programs gave, and counts what lies below', async () => {
    const { collection, arrange } = await openMail({
      'Mail/Archive': TWO,
      'Mail/Inbox': TWO,
      'Mail/Inbox.sbd/Garden': TWO,
      'Trips.mbox/mbox': TWO,
      'Maildir/.Beds.North/cur/1:2,S': note('From: a@x\nTo: b@x'),
      'one.eml': note('From: a@x')
    });
    expect(treeOf(collection)).toEqual([
      'Mail 6',
      'Mail>Inbox 4',
      'Mail>Inbox>Garden 2',
      'Mail>Archive 2',
      'Maildir 1',
      'Maildir>Beds 1',
      'Maildir>Beds>North 1',
      'Single files 1',
      'Trips 2'
    ]);
    const rows = await arrange({ place: { kind: 'folder', path: ['Mail', 'Inbox'] } });
    expect(rows.map(({ id }) => id)).toEqual([2, 3, 4, 5]);
  });

  test('counts a message once under nested labels, and a label is not a prefix', async () => {
    const labels = ['Garden,Garden/Beds', 'Garden/Beds', 'Gardening'];
    const { collection, arrange } = await openMail({
      'box.mbox': mbox(...labels.map((each) => note(`X-Gmail-Labels: ${each}`)))
    });
    expect(treeOf(collection)).toEqual(['Garden 2', 'Garden>Beds 2', 'Gardening 1']);
    expect(await arrange({ place: { kind: 'label', path: ['Garden'] } })).toHaveLength(2);
  });
});

describe('sent mail', () => {
  const from = (sender: string, to: string, more = '') =>
    note(utf8(`From: ${sender}@x\nTo: ${to}@x${more && `\n${more}`}`));
  const ARRIVED = 'Received: by a\nReceived: by b';
  test.each([
    ['a folder with one writer', 'Wysłane', [from('me', 'a'), from('me', 'b')], 'a@x b@x'],
    ['a known name', 'Sent', [from('me', 'a'), from('me', 'a')], 'a@x a@x'],
    [
      'the writer of a known label under an unknown one',
      'all.mbox',
      [
        from('me', 'a', 'X-Gmail-Labels: 送信済み'),
        from('me', 'a', 'X-Gmail-Labels: Sent'),
        from('a', 'me', 'X-Gmail-Labels: Inbox')
      ],
      'a@x a@x -'
    ],
    [
      'the owner among much that has arrived',
      'all.mbox',
      [...Array(4).fill(from('c', 'me', ARRIVED)), from('me', 'a'), from('me', 'b')],
      '- - - - a@x b@x'
    ],
    ['no newsletter', 'News', [from('news', 'a', ARRIVED), from('news', 'b', ARRIVED)], '- -'],
    ['no one friend', 'Ana', [from('ana', 'me'), from('ana', 'me')], '- -'],
    [
      'no crowd',
      'Rota',
      [from('a', 'b'), from('a', 'c'), from('b', 'a'), from('c', 'a')],
      '- - - -'
    ]
  ])('is told in %s', async (_, name, messages, expected) => {
    const rows = await (await openMail({ [name]: mbox(...messages) })).arrange({});
    expect(rows.map(({ recipient }) => recipient ?? '-').join(' ')).toBe(expected);
  });
});

describe('while files are read', () => {
  const dated = (...days: number[]) => ({
    name: 'box.mbox',
    file: new Blob([mbox(...days.map((day) => note(`Date: ${day} Mar 2024 10:00 +0000`)))])
  });
  const daysOf = ({ list }) => list.rows(0, 99).map(({ time }) => new Date(time).getUTCDate());

  test('no row moves, and then the newest is first', async () => {
    const collection = new MailCollection();
    collection.list.arrange(NEWEST_FIRST);
    await collection.open([dated(1, 2)]);
    const seen = [];
    collection.onStatus = ({ reading }) =>
      reading && seen.push(daysOf(collection).slice(0, 2).join());
    // The second starts while the rows of the first are in the list.
    await Promise.all([collection.open([dated(3)]), collection.open([dated(4)])]);
    expect(new Set(seen)).toEqual(new Set(['2,1']));
    expect(daysOf(collection)).toEqual([4, 3, 2, 1]);
  });

  test('a list that is held keeps its rows until it is let go', async () => {
    const { collection, status } = await openMail({ 'a.mbox': dated(1, 2).file });
    collection.list.arrange(NEWEST_FIRST);
    collection.list.hold(true);
    await collection.open([dated(3, 4)]);
    expect([daysOf(collection).slice(0, 2), status().isOrderProvisional]).toEqual([[2, 1], true]);
    collection.list.hold(false);
    expect([daysOf(collection), status().isOrderProvisional]).toEqual([[4, 3, 2, 1], false]);
  });
});

test.each([
  ['text/plain', 'On Monday, Ana wrote:\n> Shall we?\n\nYes,\nlet us.', 'Yes, let us.'],
  ['text/html', '<style>p{}</style><p>Seeds&nbsp;&zwnj;&nbsp;&zwnj; are <b>in</b>', 'Seeds are in'],
  ['text/plain', '> Only a quote', '> Only a quote']
])('the line of text for %s %j is %j', async (type, body, text) => {
  const { collection } = await openMail({ 'a.eml': note(`Content-Type: ${type}`, body) });
  expect(await collection.search.excerpts('', [0])).toMatchObject([{ text }]);
});
