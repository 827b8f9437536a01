import { lookUpHosts } from '$lib/analysis/host-facts.js';
import { inspectWith } from '$lib/analysis/inspection.js';
import { judgeLink } from '$lib/analysis/link-remarks.js';
import fc from 'fast-check';
import { inspect, parse, reportAsMarkdown } from 'mimescope';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { DECEPTIONS, FORGED_LIST } from '../../fixtures/deceptions.js';
import { seeded } from '../support/arbitraries.js';

const mailOf = (rest: string, from = 'Ana <ana@example.org>') =>
  parse(`From: ${from}\nTo: bo@example.net\n${rest}`);
const look = (rest: string, from?: string) => inspect(mailOf(rest, from));
const asHtml = (html: string) => `Content-Type: text/html; charset=utf-8\n\n${html}`;
const asText = (text: string) => `Content-Type: text/plain; charset=utf-8\n\n${text}`;
const link = (address: string, text = 'www.example.org') =>
  asHtml(`<a href="${address}">${text}</a>`);
const said = ({ findings }) =>
  findings
    .filter(({ topic }) => topic !== 'conformance')
    .map(({ level, code }) => `${level} ${code}`);

test.each(DECEPTIONS)('%s warns, also under forged list headers', async (_, code, text) => {
  for (const top of ['', FORGED_LIST])
    expect(said(await inspect(parse(top + text)))).toContain(`warning ${code}`);
});

const CHANGED = 'DKIM-Signature: v=1; a=rsa-sha256; d=example.org; s=a; h=from; bh=AAAA; b=AAAA\n';
const RESULTS = 'Authentication-Results: mx.example.net;';

test.each([
  [
    'a click through the sender’s own domain',
    link('https://c.example.org/1', 'www.seeds.example'),
    ['note text-differs']
  ],
  ['a click counter', link('https://u1.ct.sendgrid.net/ls/click?upn=A'), ['note target-hidden']],
  [
    'a gateway that names the domain',
    link('https://url.uk.m.mimecastprotect.com/s/A?domain=paypal.com', 'paypal.com'),
    ['note target-hidden']
  ],
  [
    'a search form',
    asHtml(
      '<form action="https://example.com/"><input name=q><input type=hidden name=pass></form>'
    ),
    ['note form']
  ],
  [
    'Japanese round a host',
    link('https://www.example.org/', '詳しくはwww.example.orgをご覧ください'),
    []
  ],
  ['Japanese before a bare host', link('https://example.org/', '詳細はexample.org'), []],
  [
    'the sender’s own bucket',
    asHtml('<img src="https://example.org.s3.amazonaws.com/a.png" width=80>'),
    []
  ],
  [
    'private addresses',
    asText('http://127.0.0.1:8080/ http://192.168.0.1/ http://[::1]/ http://172.20.0.1'),
    []
  ],
  ['a placeholder', link('{{unsubscribe_url}}', 'Leave'), ['note placeholder']],
  [
    'a placeholder in an address',
    link('https://example.org/?id={{user}}', 'Open'),
    ['note placeholder']
  ],
  ...[
    'List-Id: <a>',
    'Mailing-List: list a@b',
    'Precedence: list',
    'Sender: owner-rota@example.org'
  ].map((mark) => [
    `a list that says ${mark}`,
    `${mark}\nReply-To: rota@example.com\n${CHANGED}\nx\n`,
    ['note reply-to-differs', 'note dkim-body-changed']
  ]),
  [
    'the same without a list',
    `Reply-To: rota@example.com\n${CHANGED}\nx\n`,
    ['warning reply-to-differs', 'warning dkim-body-changed']
  ],
  ['replies that go to a recipient', 'Reply-To: bo@example.net\n\n', ['note reply-to-differs']],
  ['a body that Exchange wrote', `X-MS-Has-Attach:\n${CHANGED}\nx\n`, ['note dkim-body-changed']],
  [
    'SPF that failed where DMARC passed',
    `Received-SPF: fail (x)\n${RESULTS} dmarc=pass\n\n`,
    ['note claimed-failure']
  ],
  [
    'a pass that was written below a failure',
    `${RESULTS} dmarc=fail\n${RESULTS} dmarc=pass\n\n`,
    ['warning claimed-failure']
  ],
  [
    'another server’s pass below',
    `${RESULTS} spf=fail\nAuthentication-Results: x; dmarc=pass\n\n`,
    ['warning claimed-failure']
  ],
  [
    'a method with a dot',
    `${RESULTS} dkim=pass; gateway.spf=fail smtp.mailfrom=example.org\n\n`,
    ['note claimed-failure']
  ]
])('%s gives what it should', async (_, rest, expected) => {
  expect(said(await look(rest))).toEqual(expected);
});

test('a body that was converted here is no cause for a warning', async () => {
  const means = { keys: {}, lookUp: lookUpHosts, isConverted: true };
  expect(said(await inspectWith(mailOf(`${CHANGED}\nx\n`), means))).toEqual([
    'note dkim-body-changed'
  ]);
});

test('the link dialog tells of another site, whoever’s the link is', async () => {
  expect(
    await judgeLink('www.seeds.example', 'https://c.example.co.uk/1', lookUpHosts)
  ).toMatchObject({
    site: 'example.co.uk',
    remarks: [{ text: 'A link shows www.seeds.example, but leads to c.example.co.uk.' }]
  });
});

test.each([
  ['example.ltd.uk', 'other.ltd.uk', false],
  ['a.example.ltd.uk', 'b.example.ltd.uk', true],
  ['a.k12.ca.us', 'b.k12.ca.us', false],
  ['a.onmicrosoft.com', 'b.onmicrosoft.com', false]
])('%s and %s have one owner: %s', async (from, other, isSame) => {
  expect((await look(`Reply-To: a@${other}\n\n`, `a@${from}`)).identities[1].matchesFrom).toBe(
    isSame
  );
});

test.each([
  ['https://urldefense.com/v3/__https://example.org/a*b__;Iw!!A$', 'https://example.org/a#b'],
  [
    'https://urldefense.us/v3/__https://example.org/**Ax*__;w7wr!!A$',
    'https://example.org/%C3%BCx+'
  ],
  [
    'https://urldefense.com/v3/__https://a.safelinks.protection.outlook.com/?url=https*3A*2F*2Fexample.org*2Fa__;JSUlJQ!!A$',
    'https://example.org/a'
  ],
  [
    'https://usg02.safelinks.protection.office365.us/?url=https%3A%2F%2Fexample.org%2F',
    'https://example.org/'
  ],
  ['https://a.r.us-east-1.awstrack.me/L0/https:%2F%2Fexample.org%2Fa/1/x', 'https://example.org/a']
])('%s leads to %s, and no warning', async (address, destination) => {
  const found = await look(link(address));
  expect([found.links[0].destination, said(found)]).toEqual([destination, []]);
});

test.each([
  ['See https://example.org/Mail_(protocol) first.', 'https://example.org/Mail_(protocol)'],
  ['(see https://example.org/a).', 'https://example.org/a'],
  ['She wrote “https://www.example.org” there.', 'https://www.example.org/'],
  ['詳しくは https://example.com。次に', 'https://example.com/'],
  ['詳しくはwww.example.comをご覧', 'http://www.example.com/'],
  ['https://example.com/wiki/市民', 'https://example.com/wiki/%E5%B8%82%E6%B0%91'],
  ['[www.example.net](https://www.example.net)', 'https://www.example.net/']
])('the text %s has the address %s', async (text, target) => {
  expect((await look(asText(text))).links.map((each) => each.target)).toEqual([target]);
});

test.each([
  ['with ESMTP id 2 (version=TLSv1/SSLv3 cipher=A)', 'TLS'],
  ['with ESMTP/TLS/ECDHE-RSA-AES256', 'TLS'],
  ['(SSL01.example.org) with ESMTP', undefined],
  ['(TLS1.example.org) with ESMTP', undefined],
  ['with ESMTP (No TLS)', undefined],
  ['with ESMTPS (TLS1.2:ECDHE)', 'TLS 1.2'],
  ['with ESMTP (version=TLS1_3, cipher=A)', 'TLS 1.3'],
  ['with ESMTP (using SSLv3)', 'SSL 3.0']
])('a hop %s has %s', async (clause, tls) => {
  expect(
    (await look(`Received: from a by b ${clause}; 5 Jan 2026 10:00 +0000\n\n`)).route[0].tls
  ).toBe(tls);
});

test('i= is read as quoted-printable', async () => {
  const { signatures } = await look(`${CHANGED.replace('s=a;', 's=a; i=ana=40example.org;')}\n`);
  expect(signatures[0].isMalformed).toBe(false);
});

test.each([
  [
    'X-Spam-Status: Yes, score=7.1 required=5.0 tests=BAYES_99=3.5,\n\tHTML_MESSAGE autolearn=no',
    'SpamAssassin took it for spam: it scored 7.1, and spam starts at 5.0. Its rules: BAYES_99, HTML_MESSAGE.'
  ],
  [
    'X-Spam-Status: No, hits=-2.0 required=5.0 tests=none',
    'SpamAssassin did not take it for spam: it scored -2.0, and spam starts at 5.0.'
  ],
  [
    'X-Spamd-Result: default: False [2.10 / 15.00];\n ARC_NA(0.00)[];\n MIME_GOOD(-0.10)[text/plain];\n FAKE_REPLY(2.20)[]',
    'Rspamd did not take it for spam: it scored 2.1, and refuses mail from 15. Its rules: FAKE_REPLY (2.2), MIME_GOOD (-0.1).'
  ],
  [
    'X-Forefront-Antispam-Report: CIP:192.0.2.1;SCL:9;SFV:SPM;\n CAT:HPHSH;',
    'Microsoft’s filter took it for spam, with high confidence (SCL 9). It was classed as phishing, with high confidence.'
  ],
  ['X-MS-Exchange-Organization-SCL: -1', 'Microsoft’s spam filter was skipped (SCL -1).'],
  [
    'X-Microsoft-Antispam: BCL:8;',
    'Microsoft knows the sender as a bulk mailer that gets many complaints (BCL 8).'
  ]
])('%j is put into words', async (header, text) => {
  expect((await look(`${header}\n\n`)).findings).toContainEqual(
    expect.objectContaining({ level: 'note', text })
  );
});

describe('who sent it', () => {
  const signedBy = (domain: string) => CHANGED.replace('example.org', domain);

  test.each([
    ['', [], 'Nothing here confirms that.'],
    [
      `${RESULTS} dkim=pass header.i=@example.org\n${CHANGED}`,
      ['DKIM strict claimed'],
      'mx.example.net, says that example.org passed DKIM. The body is no longer the one that was signed.'
    ],
    [
      `${RESULTS} spf=pass smtp.mailfrom=b@mail.example.org\n`,
      ['SPF relaxed claimed'],
      'mail.example.org passed SPF.'
    ],
    [
      `${RESULTS} dkim=pass header.d=bulk.example\n${signedBy('bulk.example')}`,
      ['DKIM none claimed'],
      'Nothing here confirms that. Anyone can write any From. What passed DKIM is another domain, bulk.example.'
    ],
    [
      `${RESULTS} spf=fail smtp.mailfrom=example.org; dmarc=fail\n`,
      ['SPF strict failed'],
      'did not pass DMARC'
    ],
    [
      `${RESULTS} none\nAuthentication-Results: x; spf=pass smtp.mailfrom=example.org\nReturn-Path: <a@example.org>\n`,
      ['SPF strict unchecked'],
      'Nothing here confirms'
    ]
  ])('%j has the alignments %j', async (headers, rows, support) => {
    const { alignments, gist } = await look(`${headers}\n`);
    expect(
      alignments.map(({ method, alignment, basis }) => `${method} ${alignment} ${basis}`)
    ).toEqual(rows);
    expect(gist.sender).toBe('It says that it is from ana@example.org (“Ana”).');
    expect(gist.support).toContain(support);
  });

  test('the report has the short account and a checked chain', async () => {
    const [mail, keys] = ['two-forwarders.eml', 'keys.json'].map((name) =>
      readFileSync(`tests/fixtures/arc/${name}`, 'utf8')
    );
    const report = reportAsMarkdown(await inspect(parse(mail), { keys: JSON.parse(keys) }));
    expect(report).toMatch(/ARC seals match the keys[^]*## ARC[^#]*\| pass \|/);
  });
});

test('every host that is judged has been looked up, however it is spelled', async () => {
  const piece = fc.constantFrom(
    ...'a . .. @ www. https:// mailto: xn-- é 市 % [ ] : / ?domain= .mimecast.com paypal.com 1 \u200b'.split(
      ' '
    )
  );
  const text = fc.array(piece, { maxLength: 8 }).map((pieces) => pieces.join(''));
  await fc.assert(
    fc.asyncProperty(text, text, text, async (a, b, c) => {
      const headers = `Reply-To: "${a}" <x@${b}>\n${RESULTS} spf=pass smtp.mailfrom=${c}\n${CHANGED.replace('example.org', a)}`;
      const { gist } = await look(
        headers + link(`${b}`, c) + link(`https://${a}`, b),
        `"${b}" <x@${c}>`
      );
      expect(gist.sender).toMatch(/^It /);
    }),
    seeded(1000)
  );
});
