import { readAnyAddressList } from '$lib/mime/headers/address-reader.js';
import { readPlainAddresses } from '$lib/mime/headers/plain-addresses.js';
import fc from 'fast-check';
import { getAddresses, parse } from 'mimescope';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../support/arbitraries.js';

const read = (value) => getAddresses(value).map(({ name, address }) => `${name}|${address}`);
const headerOf = (value) => parse(`To: ${value}\n\n`).getHeader('To');

describe('well-formed lists have no defects', () => {
  test.each([
    ['a@x.org', ['|a@x.org']],
    ['"Venn, Orla" <o@x.org>,b@x.org', ['Venn, Orla|o@x.org', '|b@x.org']],
    ['"Say \\"hi\\" \\\\" <o@x.org>', ['Say "hi" \\|o@x.org']],
    ['Tobin <t@x.org> (plot (4), north), w@x.org', ['Tobin|t@x.org', '|w@x.org']],
    ['p@x.org (Pell Ash)', ['Pell Ash|p@x.org']],
    ['"pell ash"@x.org', ['|"pell ash"@x.org']],
    ['"a@b"@x.org', ['|"a@b"@x.org']],
    ['root@[192.0.2.1], <r@[IPv6:2001:db8::1]>', ['|root@[192.0.2.1]', '|r@[IPv6:2001:db8::1]']],
    ["o'brien+tag=x@x.org", ["|o'brien+tag=x@x.org"]],
    ['Staff: a@x.org, B <b@x.org>;, c@x.org', ['|a@x.org', 'B|b@x.org', '|c@x.org']],
    ['undisclosed-recipients:;', []],
    ['=?iso-8859-1?Q?Br=E5ten=2C_Yrsa?= <y@x.org>', ['Bråten, Yrsa|y@x.org']],
    ['=?utf-8?Q?Zo?= =?utf-8?Q?=C3=AB?= Marsh <z@x.org>', ['Zoë Marsh|z@x.org']],
    ['z@x.org (=?utf-8?Q?Zo=C3=AB?=)', ['Zoë|z@x.org']],
    ['Žofie <z@příklad.cz>', ['Žofie|z@příklad.cz']]
  ])('%s', (value, mailboxes) => {
    expect(read(value)).toEqual(mailboxes);
    expect(headerOf(value).defects).toEqual([]);
  });
});

describe('what real mailers write loses no address', () => {
  test.each([
    ['Venn, Orla <o@x.org>', ['Venn, Orla|o@x.org']],
    ['Venn, Orla, PhD <o@x.org>, b@x.org', ['Venn, Orla, PhD|o@x.org', '|b@x.org']],
    ['Beans, Inc. <o@x.org>; Marsh, T <t@x.org>;', ['Beans, Inc.|o@x.org', 'Marsh, T|t@x.org']],
    ['a@x.org; b@x.org', ['|a@x.org', '|b@x.org']],
    ['a@x.org b@x.org', ['|a@x.org', '|b@x.org']],
    ['A <a@x.org> B <b@x.org>', ['A|a@x.org', 'B|b@x.org']],
    [',a@x.org,, ,b@x.org,', ['|a@x.org', '|b@x.org']],
    ['root, orla', ['|root', '|orla']],
    ['Orla Venn o@x.org', ['Orla Venn|o@x.org']],
    ['o@x.org <o@x.org>', ['o@x.org|o@x.org']],
    ['Orla <o@x.org', ['Orla|o@x.org']],
    ['Orla o@x.org>', ['Orla|o@x.org']],
    ['Orla <<o@x.org>>', ['Orla|o@x.org']],
    ['Orla < o@x.org >', ['Orla|o@x.org']],
    ['<a@x.org, b@x.org>', ['|a@x.org', '|b@x.org']],
    ['Orla <mailto:o@x.org>', ['Orla|o@x.org']],
    ['Orla [mailto:o@x.org]', ['Orla|o@x.org']],
    ['Orla [SMTP:o@x.org]', ['Orla|o@x.org']],
    ['Orla <o@x.org<mailto:o@x.org>>', ['Orla|o@x.org']],
    ['Orla <@relay.example,@b.example:o@x.org>', ['Orla|o@x.org']],
    ['"Orla <o@x.org>, b@x.org', ['Orla|o@x.org', '|b@x.org']],
    ['"Orla "Beans" Venn" <o@x.org>', ['Orla Beans Venn|o@x.org']],
    ['"Orla <o@x.org>"', ['Orla|o@x.org']],
    ['"o@x.org"', ['|o@x.org']],
    ["'o@x.org'", ['|o@x.org']],
    ['Orla :) <o@x.org>', ['Orla :)|o@x.org']],
    ['Shop: Orders <o@x.org>', ['Orders|o@x.org']],
    ['[Growers] Orla <o@x.org>', ['[Growers] Orla|o@x.org']],
    ['Orla (at home <o@x.org>', ['Orla (at home|o@x.org']],
    ['Orla <3 Beans <o@x.org>', ['Orla <3 Beans|o@x.org']],
    ['=?utf-8?Q?Venn,_Orla?= <o@x.org>', ['Venn, Orla|o@x.org']],
    ['"=?utf-8?Q?Zo=C3=AB?=" <z@x.org>', ['Zoë|z@x.org']],
    ['=?utf-8?Q?Zo=C3=AB?=<z@x.org>', ['Zoë|z@x.org']],
    ['=?utf-8?Q?=22Zo=C3=AB=22?= <z@x.org>', ['"Zoë"|z@x.org']],
    ['=?utf-8?Q?Zo=C3=AB_=3Cz=40x=2Eorg=3E?=', ['Zoë|z@x.org']],
    ['=?utf-8?Q?boss=40x=2Eorg?= <thief@y.org>', ['boss@x.org|thief@y.org']],
    ['orla . venn @ x . org', ['|orla.venn@x.org']],
    ['orla.@x.org', ['|orla.@x.org']],
    ['orla at x.org (Orla Venn)', ['Orla Venn|orla@x.org']],
    ['Mail Delivery System <>', ['Mail Delivery System|']],
    ['MAILER-DAEMON (Mail Delivery System)', ['Mail Delivery System|MAILER-DAEMON']],
    ['Orla Venn', ['Orla Venn|']],
    ['Orla </O=FARM/OU=FIRST GROUP/CN=ORLA>', ['Orla|/O=FARM/OU=FIRST GROUP/CN=ORLA']],
    ['Staff: a@x.org, b@x.org', ['|a@x.org', '|b@x.org']],
    ['<undisclosed-recipients:;>', []],
    ['<Undisclosed-Recipient:;@x.org>', []],
    ['undisclosed-recipients:;@x.org', []],
    ['', []]
  ])('%s', (value, mailboxes) => {
    expect(read(value)).toEqual(mailboxes);
  });
});

test('the short cut gives what the full reader gives, and passes over no defect', () => {
  const mailbox = fc.oneof(
    fc.stringMatching(
      /^(("[a ,.@<(]{0,4}"|[a'. -]{1,5}|mailto) ?)?<?(\/o=|[a.+=']{1,3})@a{1,2}\.[a.']>?$/
    ),
    fc.stringMatching(/^(a|mailto)@a\.a {0,2}\([a' (-]{0,4}\)$/)
  );
  const list = fc.tuple(
    fc.array(mailbox, { minLength: 1, maxLength: 2 }),
    fc.constantFrom(',', ', ', ' ')
  );
  let taken = 0;
  fc.assert(
    fc.property(list, ([mailboxes, gap]) => {
      const raw = mailboxes.join(gap);
      const plain = readPlainAddresses(raw);
      if (!plain) return;
      taken++;
      const defects = [];
      expect([readAnyAddressList(raw, (kind) => defects.push(kind)).addresses, defects]).toEqual([
        plain,
        []
      ]);
    }),
    seeded(10_000)
  );
  expect(taken).toBeGreaterThan(100);
});

test('a group keeps its members apart from the addresses after it', () => {
  expect(headerOf('Staff: a@x.org;, b@x.org, None:;').addresses).toEqual([
    { group: 'Staff', members: [{ name: '', address: 'a@x.org' }] },
    { name: '', address: 'b@x.org' },
    { group: 'None', members: [] }
  ]);
});

test.each([
  '=?utf-8?Q?Boss_=3Cboss=40x=2Eorg=3E?=',
  '"boss@x.org"',
  'orla at x.org',
  'A [mailto:a@x.org]'
])('an address that had to be dug out of %s is reported', (value) => {
  expect(headerOf(value).defects.map(({ kind }) => kind)).toContain('InvalidHeaderDefect');
});
