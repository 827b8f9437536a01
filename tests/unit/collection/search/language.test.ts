import { widened } from '$lib/collection/search/query/query.js';
import { readFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { writeMsg } from '../../support/msg.js';
import { mbox, openMail, utf8 } from '../../support/open-mail.js';

const MSG = Buffer.from(
  writeMsg({
    subject: 'Allotment',
    text: 'celeriac',
    senderName: 'Odile',
    attachments: [{ filename: 'deed.pdf', data: new Uint8Array(3), method: 1 }]
  })
).toString('base64');

const FILES = {
  'Mail/Work/Clients.mbox': mbox(
    utf8(
      'From: Ann <ann@example.org>\nTo: bob@example.net\nCc: cy@example.com\nSubject: A\nDate: 28 Feb 2024 12:00 +0000\nList-Id: Growers <growers.example.org>\n\nThe rent is due, in C++ and main().\n> quick brown\n> fox Acme™ 🌱\n'
    ),
    utf8(
      'From: Bob <bob@mail.example.org>\nTo: ann@example.org\nBcc: di@example.com\nSubject: B\nDate: 30 Mar 2024 12:00 +0000\nList-Id: <old.growers.example.org>\n\nRental of the current plot. ภาษา\nไทย 新USB端子 ٢٠٢٥\n'
    )
  ),
  'Mail/Home.mbox': mbox(
    `From: cy@example.com\nSubject: C\nX-Gmail-Labels: Trips/Far away,Gesendet\nContent-Type: multipart/mixed; boundary=b\n\n--b\nContent-Type: text/html\n\n<style>p{}\n--b\nContent-Type: text/html\n\n<p title="a>secret">parent<!-- remark --></p>\n--b\nContent-Type: message/rfc822\n\nFrom: eve@example.com\nCc: fay@example.com\nX-Mailer: Dibber\n\nx\n--b\nContent-Type: application/octet-stream; name=old.MSG\nContent-Transfer-Encoding: base64\n\n${MSG}\n--b\nContent-Type: application/octet-stream; name=broken.msg\n\nx\n--b--\n`
  )
};

async function search(query, files = FILES) {
  const { arrange, status } = await openMail(files);
  const subjects = (await arrange({ query })).map(({ subject }) => subject).sort();
  return { found: subjects.join(''), hint: status().hint };
}

afterEach(() => vi.useRealTimers());

test.each([
  ['rent', 'AB'],
  ['rent*', 'AB'],
  ['"rent"', 'A'],
  ['*rent', 'ABC'],
  ['*urren*', 'B'],
  ['urren', ''],
  ['"the ren"', ''],
  ['"the ren"*', 'A'],
  ['*"he rent"', 'A'],
  ['"due in"', 'A'],
  ['"due, in"', 'A'],
  ['"due. in"', ''],
  ['"brown fox"', 'A'],
  ['"acme"', 'A'],
  ['c++', 'A'],
  ['main()', 'A'],
  ['(main() OR plot)', 'AB'],
  ['🌱', 'A'],
  ['ษาไท', 'B'],
  ['"usb"', 'B'],
  ['usb端', 'B'],
  ['2025', 'B'],
  ['(from:ann OR to:ann) rental', 'B'],
  ['(from:ann OR (from:cy AND parent)) NOT fox', 'C'],
  ['-(from:ann OR from:bob)', 'C'],
  ['NOT(rent)', 'C'],
  ['NOT -rent', 'AB'],
  ['NOT rent OR fox', 'AC'],
  ['{fox parent}', 'AC'],
  ['from:(ann OR cy)', 'AC'],
  ['from:(example -bob)', 'AC'],
  ['from:(example NOT (ann OR cy))', 'B'],
  ['from:-ann', 'BC'],
  ['from:NOT ann', 'BC'],
  ['from:(cy OR subject:b)', 'BC'],
  ['from:nn', ''],
  ['from:*nn', 'A'],
  ['from:@example.org', 'A'],
  ['"AND"', 'A'],
  ['cc:cy', 'A'],
  ['cc:bob OR cc:di OR bcc:cy', ''],
  ['bcc:di', 'B'],
  ['to:di', 'B'],
  ['with:cy', 'AC'],
  ['in:clients', 'AB'],
  ['in:work', 'AB'],
  ['in:mail/work', 'AB'],
  ['in:mail', 'ABC'],
  ['in:anywhere', 'ABC'],
  ['in:trips', 'C'],
  ['in:trips/far-away', 'C'],
  ['in:sent', 'C'],
  ['label:trips', ''],
  ['sender:Ann@example.org', 'A'],
  ['sender:ann', ''],
  ['domain:example.org', 'A'],
  ['list:growers', 'AB'],
  ['list:<growers.example.org>', 'A'],
  ['filetype:.msg', 'C'],
  ['filetype:ms', ''],
  ['has:date', 'ABC'],
  ['fay dibber', 'C'],
  ['from:eve', ''],
  ['celeriac odile allotment filename:deed', 'C'],
  ['secret OR remark OR title', '']
])('%s finds “%s”', async (query, found) => {
  expect(await search(query)).toEqual({ found, hint: undefined });
});

test.each([
  ['newer_than:2d', 'B'],
  ['older_than:2d', 'AC'],
  ['older_than:4w', 'AC'],
  ['older_than:5w', ''],
  ['newer_than:1m', 'BC'],
  ['newer_than:2m', 'ABC'],
  ['older_than:1y', '']
])('on 31 March 2024, %s finds “%s”', async (query, found) => {
  vi.useFakeTimers({ now: new Date('2024-03-31T12:00Z'), toFake: ['Date'] });
  expect((await search(query)).found).toBe(found);
});

test.each([
  ['(a OR b', 'not closed'],
  ['from:(a', 'not closed'],
  ['(a}', 'not closed'],
  ['a)', 'not opened'],
  ['()', 'between the brackets'],
  ['(a OR) b', 'OR goes between'],
  ['a OR OR b', 'OR goes between'],
  ['AND a', 'AND goes between'],
  ['a AND', 'AND goes between'],
  ['a NOT', 'NOT goes before'],
  ['*', 'before a word'],
  ['""', 'between the quotes'],
  ['older_than:soon', 'd, w, m or y'],
  ['header:=a', 'Name the header'],
  ['domain:@', 'Put a name'],
  ['(from:)', 'straight after'],
  ['('.repeat(9000), 'too deeply'],
  ['a.'.repeat(9000), 'too long']
])('unreadable query %# says why', async (query, hint) => {
  expect((await search(query)).hint).toContain(hint);
});

test.each([
  ['search.mbox', 'کتاب', 'persian'],
  ['search.mbox', 'علی', 'persian'],
  ['search.mbox', '市民会館', 'cjk'],
  ['search.mbox', 'istanbul ışık', 'turkish'],
  ['search.mbox', 'usb ガーデン', 'width'],
  ['search.mbox', '"i’m cold, new spade" übel', 'entity'],
  ['pipermail.mbox', 'from:tobin@example.org', '[Growers] Hose'],
  ['pipermail.mbox', 'wren@example.net', '[Growers] Hose']
])('in %s, %s is found', async (name, query, found) => {
  const file = new Blob([readFileSync(`tests/fixtures/search/${name}`)]);
  expect((await search(query, { [name]: file })).found).toBe(found);
});

test.each([
  ['rent', '*rent'],
  ['from:(a OR "b") -c header:X=d larger:1k', 'from:(*a OR "b") -c header:X=*d larger:1k'],
  ['*rent 会館 @example.org', undefined]
])('%s is widened to %s', (query, wider) => {
  expect(widened(query)).toBe(wider);
});

test('-has:date finds mail that no range of dates does', async () => {
  const files = { ...FILES, 'd.eml': 'From: a@example.org\nSubject: D\n\nx' };
  expect((await search('-has:date', files)).found).toBe('D');
  expect((await search('before:2025 OR after:2025', files)).found).toBe('ABC');
});
