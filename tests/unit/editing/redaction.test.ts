import { runToEnd } from '$lib/editing/operations/steps.js';
import { audit } from '$lib/editing/redaction/audit.js';
import { redact } from '$lib/editing/redaction/redact.js';
import { sendersAmong, suggestTargets } from '$lib/editing/redaction/targets.js';
import { parse, summarize } from '$lib/index.js';
import { readingViewOf } from '$lib/worker/views/reading-view.js';
import { References } from '$lib/ui/html/references.js';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytes, latin1 } from '../support/bytes.js';
import { multipart } from '../support/packed-mail.js';

const FROM = 'From: =?iso-8859-1?q?Zo=EB_Marsh?= <zoe@example.org>\n';
const PDF = `Content-Type: application/pdf\nContent-Disposition: attachment; filename*=utf-8''Zo%C3%AB.pdf\nContent-Transfer-Encoding: base64\n\n${btoa('%PDF')}`;
const MAIL = `Received: from home by mx for <zoe@example.org>\n${FROM}Subject: =?utf-8?b?${btoa('From Zo\xc3\xab')}?=\n${multipart(
  'mixed',
  'Content-Type: text/plain; charset=iso-8859-1\nContent-Transfer-Encoding: quoted-printable\n\nZo=EB\n> Mar=\nsh likes marshmallows',
  `Content-Type: text/html\nContent-Transfer-Encoding: base64\n\n${btoa('<a href="?u=ZOE%40example.org">Zo&euml;</a>')}`,
  `Content-Type: message/rfc822\nContent-Transfer-Encoding: base64\n\n${btoa('To: zoe@example.org\n\nHi zoe@example.org')}`,
  PDF
)}`;

const name = (text, standIn = 'P1') => ({ kind: 'name', text, standIn });
const TARGETS = [
  ...['Max', 'Marsh', 'Max Marsh', 'Zoë', 'Georgia', 'Regina', 'Via', 'Amp'].map((text) =>
    name(text)
  ),
  ...['May', 'Jan', 'Sun', 'Julio', 'Cat'].map((text) => name(text, 'P2')),
  { kind: 'address', text: 'zoe@example.org', standIn: 'person1@redacted.invalid' }
];
const KEEPING = { dropsRouting: false, dropsAttachments: false };

function redacted(mail, options = {}) {
  const edited = parse(bytes(mail));
  const redaction = { targets: suggestTargets(edited, 1), ...KEEPING, ...options };
  runToEnd(redact(edited, redaction));
  const message = parse(edited.asBytes());
  const report = runToEnd(audit(message, redaction.targets));
  return { text: latin1(message.source), message, report };
}
const labelled = (type, text) =>
  [
    `Content-Type: ${type}; charset=utf-8`,
    'Content-Transfer-Encoding: 8bit',
    '',
    latin1(new TextEncoder().encode(text))
  ].join(text.includes('\r') ? '\r\n' : '\n');
const leftIn = (mail, targets = TARGETS) =>
  runToEnd(audit(parse(bytes(mail)), targets)).remaining.map(({ what }) => what);

/** The text after redaction. The audit must find something before exactly if it changes, and nothing after. */
function after(type, text, targets = TARGETS) {
  const { message, report } = redacted(labelled(type, text), { targets });
  const changed = message.getText().text;
  expect(report.remaining).toEqual([]);
  expect(leftIn(labelled(type, text), targets).length > 0).toBe(changed !== text);
  return changed;
}

test('stand-ins are the same under every encoding, and the report owns up to the rest', () => {
  const { message, report } = redacted(MAIL);
  const { from, subject, text, html, attachments } = summarize(message);
  expect(from).toEqual([{ name: 'Person1', address: 'person1@redacted.invalid' }]);
  expect([subject, text]).toEqual(['From Person1', 'Person1 likes marshmallows']);
  expect(html).toBe('<a href="?u=person1@redacted.invalid">Person1</a>');
  expect(attachments[0].message.asString()).toBe(
    'To: person1@redacted.invalid\n\nHi person1@redacted.invalid'
  );
  expect(attachments[1].filename).toBe('Person1.pdf');
  expect(message.get('Received')).toContain('<person1@redacted.invalid>');
  expect(report.remaining).toMatchObject([{ what: 'Marsh', part: 1 }]);
  expect(report.unsearched).toMatchObject([{ what: 'application/pdf' }]);
});

test('attachments can be dropped', () => {
  const { message, report } = redacted(MAIL, { dropsAttachments: true });
  expect([summarize(message).attachments, report.unsearched]).toEqual([[], []]);
});

test.each(
  `Received Received-SPF Return-Path Delivered-To Envelope-To Envelope-From Authentication-Results
  Original-Authentication-Results ARC-Seal DKIM-Signature DomainKey-Signature Autocrypt
  Autocrypt-Gossip Feedback-ID List-Unsubscribe List-Unsubscribe-Post X-Original-To DELIVERED-TO`.split(
    /\s+/
  )
)('%s is dropped with the routing headers, in attached messages too', (header) => {
  const mail = (line) =>
    `${line}List-Id: l\nContent-Type: message/rfc822\n\n${line}To: b@x\n${line}\nHi\n`;
  const line = `${header}: a@x\n`;
  expect(redacted(mail(line), { targets: [], dropsRouting: true }).text).toBe(mail(''));
  expect(redacted(mail(line), { targets: TARGETS }).text).toBe(mail(line));
});

test('what holds no target keeps its bytes', () => {
  const rest = 'Subject:\todd\n  folding\nContent-Transfer-Encoding: quoted-printable\n\nso=\nft\n';
  expect(redacted(FROM + rest).text).toBe(`From: Person1 <person1@redacted.invalid>\n${rest}`);
});

test('the envelope, comments, X- names and text outside the parts are redacted', () => {
  const mail = (who) =>
    `From ${who} Sun May  3 10:00:00 2026\nDate: 3 May 2026 10:00 +0200 (${who})\nX-${who}-Id: 1\nMax-Forwards: 1\nContent-Type: multipart/mixed; boundary=b\n\n${who}\n--b\n\n--b--\n${who}\n`;
  const { text, report } = redacted(mail('Max'), { targets: TARGETS });
  expect([text, report.remaining]).toEqual([mail('P1'), []]);
  expect(leftIn(mail('Max'))).toHaveLength(5);
  const comment = 'To: a@x (=?utf-8?b?TWF4?=)\n\n';
  expect(redacted(comment, { targets: TARGETS }).text).toBe('To: a@x (P1)\n\n');
});

test('text that its charset cannot write again becomes UTF-8', () => {
  const { message } = redacted('Content-Type: text/plain; charset=iso-8859-1\n\nMax \xe9', {
    targets: [name('Max', '某')]
  });
  expect([message.getContentCharset(), message.getText().text]).toEqual(['utf-8', '某 é']);
});

test('an empty choice and an empty text are refused', () => {
  expect(() => redacted('\n')).toThrow('Choose something');
  expect(() => redacted('\n', { targets: [name(' ')] })).toThrow('1 to 500');
});

describe('targets', () => {
  test('stand-ins are not offered again, and numbers go on from the one given', () => {
    const message = parse('From: person4@redacted.invalid\nDelivered-To: ash@example.org\n\n');
    expect(suggestTargets(message, 5)).toEqual([
      { kind: 'address', text: 'ash@example.org', standIn: 'person5@redacted.invalid' }
    ]);
  });

  test('300 people are offered at a time', () => {
    const crowd = Array.from({ length: 301 }, (_, index) => `p${index}@example.org`).join(',\n ');
    const { message } = redacted(`To: ${crowd}\n\n`);
    expect(suggestTargets(message, 1).map(({ text }) => text)).toEqual(['p300@example.org']);
  });

  test('a name that a recipient has too is no sender’s', () => {
    const message = parse('From: Ash <a@x>\nTo: Ash <b@x>\n\n');
    expect(sendersAmong(suggestTargets(message, 1), message)).toEqual(['a@x']);
  });

  test.each([
    ['ZOE\u0308, zo%C3%AB, Zo&#xEB;, Z\u00adoë', 'P1, P1, P1, P1'],
    ['Max+Marsh Max%20Marsh Max\n> > Marsh', 'P1 P1 P1'],
    ['?url=x%3Fto%3Dzoe%2540example.org%26', '?url=x%3Fto%3Dperson1@redacted.invalid%26']
  ])('%j is replaced', (text, changed) => {
    expect(after('text/plain', text)).toBe(changed);
  });

  test('a name is replaced as a word, any other text anywhere, and a stand-in never', () => {
    const targets = [
      name('Ash', 'Pell1'),
      name('山田'),
      { kind: 'text', text: 'ell', standIn: 'h1' }
    ];
    const { message } = redacted(labelled('text/plain', 'Ash cash Ashby bell to山田様'), {
      targets
    });
    expect(message.getText().text).toBe('Pell1 cash Ashby bh1 toP1様');
  });
});

describe('markup', () => {
  test.each([
    '<div style="max-width:600px;font-family:Georgia,\'Georgia Pro\'" class="max-w-600">a &amp; b</div>',
    '<style>@media (max-width:600px){.max-w{MAX-HEIGHT:max(1px,2px)}}</style>',
    '<!DOCTYPE max><max max=1><input max="3"><font face=Georgia>',
    '<meta name="viewport" content="maximum-scale=1"><html amp>',
    '<!--[if mso]><td style="max-width:1px"><![endif]-->',
    '<img src="data:image/png;base64,AAAA+Max/AAAA+may+AA==">'
  ])('%s stays', (html) => {
    expect(after('text/html', html)).toBe(html);
  });

  test.each([
    '<p style="max-width:1px" title="#">#</p><img alt=\'#\' alt=# data-who=#>',
    '<title>#</title><meta name=author content="#"><!-- # --><textarea>#</textarea>',
    '<a href="https://example.org/#?n=1&amp;m=#">x</a><img srcset="#.png 1x,#.gif 2x">',
    '<style>/* # */p:after{content:"#";background:url(/#.png)}</style>',
    '<p style="background:url(&quot;/#.png&quot;)">',
    '<!--[if mso]><o:Author>#</o:Author><![endif]-->',
    '<style>p{max-width:0} # <p>#',
    '<!-- # <p style="max-width:0">#',
    '<p>a&nbsp#</p>#<br>#',
    '<a title="#'
  ])('the name is replaced at each # of %s', (html) => {
    expect(after('text/html', html.replaceAll('#', 'Max'))).toBe(html.replaceAll('#', 'P1'));
  });

  test.each([
    ['Zo<b>&euml;</b>!', 'P1<b></b>!'],
    ['<i>M</i>ar<!-- x -->s<wbr>h', '<i>P1</i><!-- x --><wbr>'],
    ['zoe<span>@</span>example.<b>org.</b>', 'person1@redacted.invalid<span></span><b>.</b>'],
    ['<b>Max</b><i>Marsh</i>', '<b>P1</b><i>P1</i>'],
    ['<td>Max</td><td>Marsh</td>', '<td>P1</td><td></td>'],
    ['<p>Mar</p><p>sh</p>', '<p>Mar</p><p>sh</p>'],
    ['To <zoe@example.org>', 'To <person1@redacted.invalid>']
  ])('%s keeps its tags', (html, changed) => {
    expect(after('text/html', html)).toBe(changed);
  });

  test('an attached style sheet keeps its rules', () => {
    expect(after('text/css', '/* Max */p{max-width:0}')).toBe('/* P1 */p{max-width:0}');
  });

  test.each([
    ['<p class="sig-marsh">', 'Marsh'],
    ['<p id=Max>', 'Max'],
    ['<style>.marsh{}</style>', 'Marsh'],
    ['<p Max Marsh>', 'Max Marsh'],
    ['To <Marsh>', 'Marsh'],
    ['<b>Max</b>imum', 'Max']
  ])('%s is left as it is, and reported', (html, what) => {
    const { message, report } = redacted(labelled('text/html', html), { targets: TARGETS });
    expect([message.getText().text, report.remaining]).toMatchObject([html, [{ what }]]);
  });
});

describe('dates', () => {
  test.each([
    'On 6 May 2026, at 10:15, # wrote:',
    'On Sun, May 3, 2026 at 10:15 # wrote:',
    'On Sunday, 4 January 2026 # wrote:',
    'On May 6 # wrote:',
    'On 06/05/26 # wrote, and on 2026-05-06 # too',
    '> On Sun, 3\n> May 2026, # wrote:',
    'From: #\nSent: Sun 5/3/2026 10:15 AM\nTo: #',
    'Am 4. Jan. 2026 schrieb #:',
    'El 6 de julio de 2026, # dijo',
    '06-May-26, 06May2026, 2026-May-06, 2026May6, /2026-May/, May, 19 2026, the 6th of May, May 6th',
    '1. #\n2. #\n# 555-1234, # 10:15'
  ])('%j', (text) => {
    for (const type of ['text/plain', 'text/html'])
      expect(after(type, text.replaceAll('#', 'May'))).toBe(text.replaceAll('#', 'P2'));
  });

  test('a date stays where tags and references cut it', () => {
    const html = 'On <span>6</span>&nbsp;<b>May</b>&nbsp;2026, <b>#</b> wrote';
    expect(after('text/html', html.replace('#', 'May'))).toBe(html.replace('#', 'P2'));
  });

  test('every header keeps its dates, and Received its keywords', () => {
    const date = 'Sun, 3 May 2026 10:00:00 +0200 (CAT)';
    const mail = (who) =>
      `Received: from ${who}.example via x; ${date}\nResent-Date: ${date}\nExpires: ${date}\nContent-Disposition: inline; creation-date="${date}"\nSubject: ${who} on 3 May\n\n`;
    const targets = [...TARGETS, { kind: 'text', text: '2026', standIn: 'h' }];
    const { text, report } = redacted(mail('may'), { targets });
    expect([text, report.remaining]).toEqual([mail('P2'), []]);
  });
});

describe('structure', () => {
  test.each([
    ['SUMMARY:Mar\r\n sh and Ma\r\n x', 'SUMMARY:P1 and P1'],
    ['DESCRIPTION:Hi\\nMax\\, bye', 'DESCRIPTION:Hi\\nP1\\, bye'],
    [
      'ATTENDEE;CN="Max: x";ROLE=MAX:mailto:zoe@exa\r\n mple.org',
      'ATTENDEE;CN="P1: x";ROLE=MAX:mailto:person1@redacted.invalid'
    ],
    [
      'X-ALT-DESC;FMTTYPE=text/html:<p style="a:b\\;max-width:0">Ma<b>x',
      'X-ALT-DESC;FMTTYPE=text/html:<p style="a:b\\;max-width:0">P1<b>'
    ],
    ['N;ENCODING=QUOTED-PRINTABLE:Mar=\r\nsh;Zo=C3=AB', 'N;ENCODING=QUOTED-PRINTABLE:P1;P1'],
    ['DTSTART;TZID=America/Regina:20260506T100000\r\nTZID:America/Regina\r\nX-MAX-SIZE:1'],
    ['PHOTO;ENCODING=b:AA+Max/A']
  ])('the card line %j', (line, changed = line) => {
    const card = (text) => `BEGIN:VCALENDAR\r\n${text}\r\nEND:VCALENDAR\r\n`;
    expect(after('text/calendar', card(line))).toBe(card(changed));
  });

  test('a line of a PGP block stays, and a path of the same letters does not', () => {
    const line = `${'qZ7k'.repeat(8)}+Max/${'Tb3w'.repeat(7)}`;
    const path = (who) => `/home/${who}/Documents/Projects/Garden/Photos/Summer/Raw/Edited/Final`;
    expect(after('text/plain', `${line}\n${path('Max')}`)).toBe(`${line}\n${path('P1')}`);
  });

  test('a multipart whose parts cannot be found is redacted as the text that it is shown as', () => {
    const mail = (who) => `Content-Type: multipart/mixed; boundary=b\n\n-- b\n\nHi ${who}\n`;
    expect(redacted(mail('Max'), { targets: TARGETS }).text).toBe(mail('P1'));
  });

  test('boundaries that hold names give way to ones that hold the same parts', () => {
    const inner = 'Content-Type: multipart/mixed; boundary=max\n\n--max\n\na\n--max--';
    const mail = `Content-Type: multipart/mixed; boundary=marsh\n\n--marsh\n${inner}\n--marsh\n\nb\n--marsh--\n`;
    const { text, message } = redacted(mail, { targets: TARGETS });
    expect(text).not.toMatch(/max|marsh/);
    expect([...message.walk()].map((part) => part.defects.length)).toEqual([0, 0, 0, 0]);
    expect(summarize(message).text).toBe('a\nb');
  });

  test('a picture stays tied to the style sheet that shows it', () => {
    const mail = multipart(
      'related',
      'Content-Type: text/html\n\n<link rel=stylesheet href=cid:s>a',
      'Content-Type: text/css\nContent-ID: <s>\n\np{background:url(cid:max.gif)}',
      'Content-Type: image/gif\nContent-ID: <max.gif>\n\nGIF89a',
      'Content-Type: image/gif\nContent-ID: <marsh.gif>\n\nGIF89a'
    );
    const { attachments } = readingViewOf(
      redacted(mail, { targets: TARGETS }).message,
      new Map(),
      {}
    );
    expect(attachments.map(({ isShown }) => isShown)).toEqual([true, true, false]);
  });

  test.each([
    ['cid:#@x', 'Content-ID: <#@x>'],
    ['cid:#.gif', 'Content-Disposition: inline; filename=#.gif'],
    ['https://example.org/#.gif', 'Content-Location: https://example.org/#.gif']
  ])('pictures at %s stay tied to their own parts', (address, header) => {
    const [max, marsh] = ['max', 'marsh'].map((who) => address.replace('#', who));
    const pictures = ['max', 'marsh'].map(
      (who, index) => `${header.replace('#', who)}\nContent-Type: image/gif\n\nGIF89a${index}`
    );
    const html = `<img src="${max}"><img srcset="${marsh} 2x"><p style='background:url("${marsh}")'><style>p{background:url(${max})}</style>`;
    const mail = multipart('related', `Content-Type: text/html\n\n${html}`, ...pictures);
    const { text, message } = redacted(mail, { targets: TARGETS });
    const { source } = readingViewOf(message, new Map(), {}).sections[0];
    const references = new References(source, false);
    const marks = source.html
      .match(/(?:cid|https):[^"') ]+/g)
      .map((each) => atob(references.resolve(each, '').split(',')[1]).at(-1));
    expect(marks).toEqual(['0', '1', '1', '0']);
    expect(text).not.toMatch(/max|marsh/);
  });
});

describe('base64 in links', () => {
  test('an address is replaced at any alignment, and the rest of the link stays', () => {
    const filler = fc.stringMatching(/^[0-9&=?~>]{0,9}$/);
    const before = fc.constantFrom('?u=', 't/', 'tr/', 'tra/', 'trac/', 'a-b_c/');
    const rest = fc.constantFrom('', '&x=1', '.gif');
    const encoding = fc.constantFrom('base64', 'base64url');
    fc.assert(
      fc.property(before, filler, filler, rest, encoding, (path, left, right, end, form) => {
        const code = Buffer.from(`${left}zoe@example.org${right}`).toString(form);
        const start = `https://example.com/${path}`;
        const link = after('text/plain', start + code + end);
        expect([link.startsWith(start), link.endsWith(end)]).toEqual([true, true]);
        const written = link.slice(start.length, link.length - end.length);
        expect(Buffer.from(written, form).toString()).toBe(
          `${left}person1@redacted.invalid${right}`
        );
      }),
      { seed: 1, numRuns: 300 }
    );
  });

  const code = (text) => Buffer.from(text, 'latin1').toString('base64url');
  test.each([
    ['a short name', (who) => `?n=${code(who)}`],
    ['a path that goes on', (who) => `t/${code(`name=${who}&list=77`)}/open/now`],
    ['two codes in a path', (who) => `${code(`name=${who}&list=7`)}/${code(`to the ${who} list`)}`],
    [
      'binary data',
      (who) => `?d=${code(`\x01\x80first ${who} one\x02\x90second ${who} one\x03\x04\x05`)}`
    ],
    ['a code in a code', (who) => `?d=${code(`next=${code(`to the ${who} lists`)}`)}`]
  ])('%s', (_, link) => {
    const html = (who) => `<a href="https://example.com/${link(who)}">x</a>`;
    expect(after('text/html', html('Max'), [name('Max', 'Person1')]).replace(/=+">/, '">')).toBe(
      html('Person1')
    );
  });

  test('a link in a header is redacted too', () => {
    const mail = (address) => `List-Help: <https://example.com/?u=${btoa(`u=${address}`)}>\n\n`;
    expect(leftIn(mail('zoe@example.org'))).toEqual(['zoe@example.org (in base64)']);
    expect(redacted(mail('zoe@example.org'), { targets: TARGETS }).text).toBe(
      mail('person1@redacted.invalid')
    );
  });
});

describe('the audit', () => {
  test.each([
    ['Content-Type: image/png\n\nAuthor M\0a\0r\0s\0h\0', ['Marsh']],
    ['Content-Type: image/png\n\n\x01\x02Max\x03\x04', []],
    [
      `Content-Type: text/html\n\n<img src="data:text/plain;base64,${btoa('by Max Marsh')}">`,
      ['Max Marsh (in base64)']
    ],
    ['Content-Type: text/plain; format=flowed; delsp=yes\n\nMar \nsh', ['Marsh']],
    ['Content-Type: text/plain; charset=max (Marsh)\n\n', ['Marsh']],
    ['Content-Disposition: inline; filename*0=Mar; filename*1=sh\n\n', ['Marsh']],
    ['\nclimax, maximum, maybe', []],
    ['To: a@x\n: Marsh\nCc: b@x\n\n', ['Marsh']],
    ['\njmax', ['Max']],
    ['\ntoMax', ['Max']],
    ['\nmaxjan', ['Max', 'Jan']],
    ['Message-ID: <q7Zk2Lq0MaxTb3wQ9rT5@x>\n\n', []],
    ['Message-ID: <q7Zk2LmAXp0Tb3wQ9rT5@x>\n\n', []]
  ])('of %j', (mail, found) => {
    expect(leftIn(mail)).toEqual(found);
  });

  test('does not find a name inside a stand-in', () => {
    expect(
      leftIn('To: person1@redacted.invalid\n\n', [...TARGETS, name('Person'), name('Invalid')])
    ).toEqual([]);
  });

  test.each([
    ['-----BEGIN PGP MESSAGE-----', 'a PGP or PEM block'],
    ['begin 644 a', 'a uuencoded file'],
    ['a\0', 'binary data labelled as text'],
    [`${' '.repeat(200_000)}${'a1'.repeat(30)}`, 'long codes, which may identify someone']
  ])('owns up to what it cannot read: %#', (text, what) => {
    expect(runToEnd(audit(parse(`\n${text}`), TARGETS)).unsearched).toMatchObject([{ what }]);
  });
});

test.each(['text/plain', 'text/html', 'text/calendar'])(
  'one large %s is worked on in many steps',
  (type) => {
    const message = parse(labelled(type, 'X:<p>Dear Max, the beans are in.</p>\n'.repeat(15_000)));
    for (const steps of [
      audit(message, TARGETS),
      redact(message, { targets: TARGETS, ...KEEPING })
    ]) {
      const progress = [...steps];
      expect(new Set(progress).size).toBeGreaterThan(30);
      expect(progress).toEqual(progress.toSorted((a, b) => a - b));
      expect(progress.at(-1)).toBeLessThanOrEqual(1);
    }
  }
);
