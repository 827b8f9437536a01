import { fragmentOf, plainTextOf } from '$lib/html/quoting.js';
import { composeForward, composeReply, parse, policies, summarize } from 'mimescope';
import { describe, expect, test } from 'vitest';
import { latin1 } from '../support/bytes.js';
import { GIF, envelopedData, filePart, multipart, part } from '../support/packed-mail.js';

const from = 'Ash <ash@x.org>';
const sent = (message) => parse(message.asBytes(), { policy: policies.strict });
const reply = (mail, draft = {}) => sent(composeReply(parse(mail), { from, ...draft }));
const forward = (mail, draft = {}) =>
  sent(composeForward(parse(mail), { from, to: 'pell@x.org', ...draft }));
const filesIn = (message) =>
  summarize(message).attachments.map((file) => [file.filename, latin1(file.bytes())]);

const HEAD =
  'From: Zoe <zoe@x.org>\nTo: ash@x.org\nDate: Mon, 5 Jan 2026 10:00 +0100\nSubject: Rota\n';
const RICH =
  HEAD +
  multipart(
    'mixed',
    multipart(
      'related',
      part('text/html', '<style>div{display:none}</style></blockquote><p>Peas<img src="dot.gif">'),
      part('image/gif; name=dot.gif', GIF, 'Content-Location: dot.gif')
    ),
    part('text/csv; charset=koi8-r', 'a,b', 'Content-Disposition: attachment; filename=a.csv')
  );

describe('a reply', () => {
  test.each([
    ['From: z@x.org\nTo: ash@x.org, p@x.org', {}, 'z@x.org', undefined],
    ['From: z@x.org\nReply-To: l@x.org', {}, 'l@x.org', undefined],
    [
      'From: z@x.org\nTo: ASH@x.org, G: p@x.org, Z@x.org;\nCc: p@x.org, q@x.org, nobody\nBcc: s@x.org',
      { all: true },
      'z@x.org',
      'p@x.org, q@x.org'
    ],
    [
      'From: z@x.org\nTo: l@x.org\nMail-Followup-To: l@x.org, ash@x.org',
      { all: true },
      'l@x.org',
      undefined
    ],
    ['From: z@x.org\nMail-Followup-To: l@x.org', {}, 'z@x.org', undefined],
    ['From: ash@x.org\nTo: z@x.org\nCc: p@x.org', { all: true }, 'z@x.org', 'p@x.org'],
    ['From: ash@x.org\nTo: ash@x.org', {}, from, undefined],
    [
      'From: z@x.org\nTo: p@x.org, q@x.org',
      { all: true, to: 'p@x.org' },
      'p@x.org',
      'z@x.org, q@x.org'
    ],
    ['From: =?utf-8?q?Z=0ABcc=3A?= <z@x.org>', {}, '"Z Bcc:" <z@x.org>', undefined]
  ])('to %j with %j goes to %s, with a copy to %s', (head, draft, to, cc) => {
    const message = reply(`${head}\n\n`, draft);
    expect([message.get('To'), message.get('Cc'), message.has('Bcc')]).toEqual([to, cc, false]);
  });

  test('needs someone to go to', () => {
    expect(() => reply('From: <>\n\n')).toThrow('Give one as “to”');
  });

  test.each([
    ['Rota', 'Re: Rota'],
    ['AW: Rota', 'AW: Rota'],
    ['Fwd: Rota', 'Re: Fwd: Rota'],
    ['=?utf-8?q?Rota=0A?=', 'Re: Rota']
  ])('to “%s” is “%s”', (subject, expected) => {
    expect(reply(`From: z@x.org\nSubject: ${subject}\n\n`).get('Subject')).toBe(expected);
  });

  test.each([
    ['Message-ID: <c@x>\nReferences: <a@x> <b@x>', '<c@x>', '<a@x> <b@x> <c@x>'],
    ['Message-ID: <c@x>\nIn-Reply-To: <b@x>', '<c@x>', '<b@x> <c@x>'],
    ['Message-ID: <"c d"@x>\nReferences: <a,b@x>', '<"c d"@x>', '<a,b@x> <"c d"@x>'],
    [`Message-ID: <${'c'.repeat(2000)}@x>\nReferences: <a@x>`, undefined, '<a@x>'],
    ['Subject: none', undefined, undefined]
  ])('takes its place in the thread of %j', (head, parent, references) => {
    const message = reply(`From: z@x.org\n${head}\n\n`);
    expect([message.get('In-Reply-To'), message.get('References')]).toEqual([parent, references]);
  });

  test('keeps the first and the last ids of a long thread', () => {
    const ids = Array.from({ length: 50 }, (_, nth) => `${nth}@x`);
    const message = reply(`From: z@x.org\nReferences: <${ids.join('> <')}>\n\n`);
    expect(message.getHeader('References').ids).toEqual([ids[0], ...ids.slice(-19)]);
  });

  test('quotes the text, unless told not to', () => {
    const mail = `${HEAD}\nPeas?\n\n> Beans\n`;
    expect(summarize(reply(mail, { text: 'Yes.' })).text).toBe(
      'Yes.\n\nOn Mon, 5 Jan 2026 10:00 +0100, Zoe <zoe@x.org> wrote:\n> Peas?\n>\n>> Beans\n'
    );
    expect(summarize(reply(mail, { text: 'Yes.', quote: false })).text).toBe('Yes.');
  });

  test('in HTML keeps the pictures, and lets the original neither restyle it nor leave the quote', () => {
    const { html, text, attachments } = summarize(reply(RICH, { html: '<b>Yes.</b>' }));
    expect(attachments.map(({ filename }) => filename)).toEqual(['dot.gif']);
    expect(html).toContain(`ex"><p>Peas<img src="cid:${attachments[0].contentId}"></blockquote>`);
    expect(html).toContain('Zoe &lt;zoe@x.org&gt; wrote:');
    expect(text).toMatch(/^Yes\.\n\nOn .*\n> Peas\n$/);
    expect(filesIn(reply(RICH, { text: 'Yes.' }))).toEqual([]);
  });
});

describe('a forward', () => {
  test('has the heading, the body and the files of the original', () => {
    const message = forward(RICH, { text: 'See <this>.' });
    const { subject, text, html, attachments } = summarize(message);
    expect(subject).toBe('Fwd: Rota');
    expect(text).toBe(
      'See <this>.\n\n-------- Forwarded message --------\nFrom: Zoe <zoe@x.org>\nDate: Mon, 5 Jan 2026 10:00 +0100\nSubject: Rota\nTo: ash@x.org\n\nPeas\n'
    );
    expect(html).toMatch(/See &lt;this&gt;\.[^]*Subject: Rota[^]*<img src="cid:/);
    expect(filesIn(message)).toEqual([
      ['dot.gif', GIF],
      ['a.csv', 'a,b']
    ]);
    expect(attachments[1].part.getContentCharset()).toBe('koi8-r');
  });

  test('as an attachment keeps the folding of the original, and drops its Bcc', () => {
    const mail = `${HEAD}X-Long: ${'word '.repeat(40)}end\n\nPeas\n`.replaceAll('\n', '\r\n');
    const message = forward(`Bcc: s@x.org\r\n${mail}`, { asAttachment: true });
    expect(filesIn(message)).toEqual([['Rota.eml', mail]]);
    expect(message.getPayload(1).getContentType()).toBe('message/rfc822');
  });

  test('of encrypted mail must be an attachment', () => {
    const mail = HEAD + filePart('application/pkcs7-mime', envelopedData());
    expect(() => forward(mail)).toThrow('Use asAttachment');
    expect(summarize(reply(mail, { text: 'Yes.' })).text).toBe('Yes.');
  });
});

test.each([
  ['<title>t</title><p>a\n <b>b</b> </p><p>c<br>d</p>', 'a b\n\nc\nd'],
  ['<ul><li> a<li>b</ul><table><tr><td>c<td>d</table>', '- a\n- b\n\nc d'],
  ['a<blockquote>b<blockquote>c</blockquote></blockquote>d', 'a\n> b\n> > c\nd'],
  [
    '<a href="https://x.org/a">here</a> <a href="https://x.org/">x.org</a>',
    'here <https://x.org/a> x.org'
  ],
  ['a<pre>b\n  c</pre>', 'a\n\nb\n  c']
])('%j reads as %j', (html, text) => {
  expect(plainTextOf(html)).toBe(text);
});

test('a fragment closes its own tags and no others', () => {
  const same = (text) => text;
  expect(
    fragmentOf('<body></div><div onclick=a id=b><i>c</div><script>d</script><u>', same, same)
  ).toBe('<div id="b"><i>c</i></div><u></u>');
});
