import { compose, inspect, parse, reportAsJson, reportAsMarkdown } from '$lib/index.js';
import { lookUpHosts } from '$lib/analysis/host-facts.js';
import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { domainToASCII } from 'node:url';
import { describe, expect, test } from 'vitest';

const USUAL =
  'Date: Mon, 5 Jan 2026 10:00:00 +0000\nMessage-ID: <1@example.org>\nMIME-Version: 1.0\n';
const mailOf = (rest, from = 'zoe@northbank.example') => `From: ${from}\n${USUAL}${rest}`;
const look = (rest, from?) => inspect(parse(mailOf(rest, from)));
const codesOf = ({ findings }) => findings.map(({ code }) => code);
const html = (body) =>
  look(`Content-Type: text/html; charset=utf-8\nContent-Transfer-Encoding: 8bit\n\n${body}`);

test('ordinary mail has no findings', async () => {
  const message = compose({
    from: 'Zoë <zoe@example.org>',
    to: 'ash@example.net',
    subject: 'Rota',
    text: 'See https://www.example.org/rota.',
    html: '<a href="https://news.example.org/r">www.example.org</a> <a href="https://example.com">notes.md</a>',
    attachments: [{ filename: 'rota.v2.pdf', content: '%PDF-1.7' }]
  });
  expect((await inspect(parse(message.asBytes()))).findings).toEqual([]);
});

describe('route', () => {
  test('hops run oldest first, with what each says', async () => {
    const { route, findings } = await look(
      'Received: from relay (out.example.org [IPv6:2001:db8::5])\n (using TLSv1.3 with cipher X; 256 bits) by mx.example.net with ESMTPS id 7\n for <ash@example.net>; Mon, 5 Jan 2026 11:00:09 +0100 (CET)\n' +
        'Received: from [10.0.0.2] (helo=[10.9.9.9] [192.0.2.7]) by relay with SMTP; 5 Jan 2026 10:00:02 GMT\n\n'
    );
    expect(route).toMatchObject([
      { address: '192.0.2.7', by: 'relay', protocol: 'SMTP', tls: undefined, delay: 2 },
      {
        from: 'relay',
        reverseName: 'out.example.org',
        address: '2001:db8::5',
        by: 'mx.example.net',
        tls: 'TLS 1.3',
        recipient: 'ash@example.net',
        delay: 7
      }
    ]);
    expect(findings).toEqual([]);
  });

  test('time that runs backwards is clock skew, and a hop without a time is passed over', async () => {
    const found = await look(
      'Received: by c; 5 Jan 2026 11:50 +0000\nReceived: by b\nReceived: by a; 5 Jan 2026 12:00 +0000\n\n'
    );
    expect(found.route.map(({ delay }) => delay)).toEqual([7200, undefined, -600]);
    expect(codesOf(found)).toEqual(['long-delay', 'clock-skew']);
  });
});

describe('authentication', () => {
  test('results are claims of the server that wrote them', async () => {
    const { claims, findings } = await look(
      'Authentication-Results: mx.example.net; spf=fail (a; b) smtp.mailfrom=x.example;\n dkim=none\n' +
        'Authentication-Results: dmarc=pass action=none; spf=fail\n' +
        'Received-SPF: Pass (in.example.net: fine) client-ip=192.0.2.1\n' +
        'ARC-Seal: i=2; cv=pass; d=list.example\nARC-Authentication-Results: i=2; list.example; dkim=pass\n\n'
    );
    expect(
      claims.map(({ server, instance, results }) => [
        server,
        instance,
        results.map(({ method, result }) => `${method}=${result}`).join()
      ])
    ).toEqual([
      ['mx.example.net', undefined, 'spf=fail,dkim=none'],
      [undefined, undefined, 'dmarc=pass,spf=fail'],
      ['in.example.net', undefined, 'spf=pass'],
      ['list.example', 2, 'arc=pass'],
      ['list.example', 2, 'dkim=pass']
    ]);
    expect(findings).toMatchObject([
      { level: 'warning', text: 'mx.example.net says that its SPF check gave “fail”.' },
      { level: 'note' },
      { level: 'note', code: 'arc-failed' }
    ]);
  });

  test.each([
    ['Reply-To: a@help.northbank.example\nReturn-Path: <>', []],
    ['Reply-To: a@example.com', ['warning reply-to-differs']],
    ['Reply-To: a@example.com\nList-Id: <a.example.com>', ['note reply-to-differs']],
    ['Return-Path: <b@example.com>', ['note return-path-differs']],
    ['Reply-To: a@n0rthbank.example', ['warning look-alike-host', 'warning reply-to-differs']],
    ['DKIM-Signature: d=example.com', ['note signer-differs']]
  ])('%j against From', async (headers, expected) => {
    const { findings } = await look(`${headers}\n\n`);
    expect(
      findings
        .filter(({ topic }) => topic === 'authentication')
        .map(({ level, code }) => `${level} ${code}`)
    ).toEqual(expected);
  });

  test.each([
    ['"boss@example.org" <x@example.net>', ['posing-name']],
    ['=?utf-8?q?boss=EF=BC=A0example.org?= <x@example.net>', ['posing-name']],
    ['"PayPal.com" <x@example.net>', ['posing-name']],
    ['"zoe@example.org" <zoe@example.org>', []],
    ['"J.Wu" <wu@example.org>', []]
  ])('the name in %s', async (from, expected) =>
    expect(codesOf(await look('\n', from))).toEqual(expected)
  );
});

describe('links', () => {
  test.each([
    ['<a href="https://example.net/">https://<b>northbank</b>.example/in</a>', ['text-differs']],
    ['<A title=">" HREF=h&#116;tps&colon;//example.net>example.com</A>', ['text-differs']],
    ['<a href="https://a.co.uk">www.b.co.uk</a>', ['text-differs']],
    ['<base href="https://example.net"><a href="/in">example.com</a>', ['text-differs']],
    ['<a href="mailto:x@example.net">help@example.org</a>', ['text-differs']],
    ['<a href="https://example.net/?url=https://example.com">example.com</a>', ['text-differs']],
    ['<a href="https://www.google.com/url?q=https://example.com">example.com</a>', []],
    ['<a href="https://nоrthbank.example">Sign in</a>', ['look-alike-host']],
    ['<a href="https://northbank.example.example.net">Sign in</a>', ['look-alike-host']],
    ['<a href="https://gаrden.example">Sign in</a>', ['mixed-script-host']],
    ['<a href="https://bücher.example">bücher.example</a>', ['punycode-host']],
    ['<a href="https://example.com@example.net">Sign in</a>', ['name-before-host']],
    ['<a href="http://3221225985/">Sign in</a>', ['numeric-host']],
    ['<a href="java\tscript:go()">Sign in</a>', ['unusual-scheme']],
    ['<form action="https://example.net"></form>', ['form']],
    ['<meta http-equiv=refresh content="0; URL=\'https://example.net\'">', ['refresh']],
    ['<img src="https://example.net/o" width=1 height="1px">', ['tracking-pixel']],
    ['<img src="https://example.net/o" style="display: none">', ['tracking-pixel']],
    ['<img src="https://example.net/rule" width=600 height=1>', []],
    ['<!-- <a href="javascript:a"> --><style><a href="javascript:a"></style>', []],
    ['<!--><a href="javascript:a">', ['unusual-scheme']]
  ])('%s', async (body, expected) => expect(codesOf(await html(body))).toEqual(expected));

  test.each([
    `https://eur01.safelinks.protection.outlook.com/?url=${encodeURIComponent('https://www.google.com/url?q=https://example.com/a')}&amp;data=1`,
    'https://urldefense.proofpoint.com/v2/url?u=https-3A__example.com_a&d=1',
    'https://urldefense.com/v3/__https://example.com/a__;!!x$'
  ])('%s is unwrapped', async (target) => {
    expect((await html(`<a href="${target}">Go</a>`)).links).toMatchObject([
      { text: 'Go', destination: 'https://example.com/a', host: 'example.com' }
    ]);
  });

  test.each([
    [
      'quoted-printable',
      '=C3=A9=\n<a href=3D"https://exa=\nmple.net">x</a>',
      'href=3D"https://exa=\nmple.net"'
    ],
    [
      'base64',
      btoa('<p><a href="https://example.net/">x</a>').replace(/.{4}/, '$&\n'),
      btoa('href="https://example.net/"')
    ]
  ])('a link points at its bytes in %s', async (encoding, body, expected) => {
    const rest = `Content-Type: text/html; charset=utf-8\nContent-Transfer-Encoding: ${encoding}\n\n${body}`;
    const { start, end } = (await look(rest)).links[0].at.span;
    expect(mailOf(rest).slice(start, end)).toBe(expected);
  });

  test('padding does not hide a host, and links past the limit are owned up to', async () => {
    const padded = await html(`<a href="https://${'é'.repeat(9000)}@example.net">Go</a>`);
    expect(padded.links[0].host).toBe('example.net');
    expect(codesOf(await html('<a href="https://example.net">Go</a>\n'.repeat(5001)))).toEqual([
      'limit'
    ]);
  });

  test('Punycode is read as Node writes it', () => {
    fc.assert(
      fc.property(fc.stringMatching(/^[a-zéüа-я一-龥]{1,12}$/u), (label) => {
        expect(lookUpHosts([domainToASCII(`${label}.example`)])[0].readable).toBe(
          `${label}.example`
        );
      })
    );
  });
});

describe('attachments', () => {
  const withFile = (filename, contentType, content) =>
    inspect(
      parse(
        compose({
          from: 'a@example.org',
          to: 'b@example.org',
          subject: '',
          text: 'Hi',
          attachments: [{ filename, contentType, content: Buffer.from(content, 'latin1') }]
        }).asBytes()
      )
    );

  test('a file has the hash and the type of its decoded bytes', async () => {
    expect((await withFile('a.bin', 'application/octet-stream', 'GIF89a')).files).toMatchObject([
      {
        realType: 'image/gif',
        size: 6,
        sha256: createHash('sha256').update('GIF89a').digest('hex')
      }
    ]);
  });

  test.each([
    ['bill.pdf', 'application/pdf', 'MZ\x90\0', ['warning type-differs']],
    ['bill.pdf', 'application/octet-stream', '<html>', ['warning type-differs']],
    ['bill', 'application/octet-stream', 'MZ\x90\0', ['warning program']],
    ['photo.jpg', 'image/jpeg', '\x89PNG', ['note type-differs']],
    ['bill.pdf   .exe.', 'application/octet-stream', 'MZ\x90\0', ['warning double-extension']],
    [
      'bill\u202efdp.scr',
      'application/octet-stream',
      'MZ\x90\0',
      ['warning direction-trick', 'warning program']
    ],
    ['bills.pdf.zip', 'application/zip', 'PK\x03\x04\0\0\x01', ['note locked-archive']],
    ['plan.docx', 'application/octet-stream', 'PK\x03\x04\0\0\0', []]
  ])('%j as %s', async (filename, type, content, expected) => {
    expect(
      (await withFile(filename, type, content)).findings.map(
        ({ level, code }) => `${level} ${code}`
      )
    ).toEqual(expected);
  });
});

describe('conformance', () => {
  test.each([
    [`\nshort\n${'x'.repeat(999)}\n`, 'long-line', 'x'.repeat(999)],
    ['\none\ntwo\r\n', 'mixed-line-ends', 'two\r\n'],
    ['\na\0', 'nul-byte', '\0'],
    ['Content-Type: text/plain; charset=latin1\n\ncaf\xe9', '8bit-data', '\xe9'],
    ['Subject: a\nSubject: b\n\n', 'DuplicateHeaderDefect', 'Subject: b\n'],
    [
      'Content-Type: multipart/mixed; boundary="a*"\n\n--a*\n\n--a*--',
      'illegal-boundary',
      'Content-Type: multipart/mixed; boundary="a*"\n'
    ],
    ['Content-Type: text/html\n\n<img src="cid:logo">', 'missing-cid', 'cid:logo']
  ])('case %# points at its bytes', async (rest, code, bytes) => {
    const { findings } = await inspect(parse(Buffer.from(mailOf(rest), 'latin1')));
    expect(
      findings.map(({ code, at }) => [code, mailOf(rest).slice(at.span.start, at.span.end)])
    ).toEqual([[code, bytes]]);
  });

  test('missing headers and an unclosed multipart are named', async () => {
    const found = await inspect(parse('Content-Type: multipart/mixed; boundary=a\n\n--a\n\nx\n'));
    expect(codesOf(found)).toEqual([
      ...Array(4).fill('missing-header'),
      'CloseBoundaryNotFoundDefect'
    ]);
  });

  test('an attached message is inspected by itself, with the part numbers of the whole', async () => {
    const outer = parse(
      mailOf(`Content-Type: message/rfc822\n\n${mailOf('Reply-To: a@example.com\n\n')}`)
    );
    expect(codesOf(await inspect(outer))).toEqual(['attached-message']);
    expect((await inspect(outer.getPayload(0))).findings).toMatchObject([
      { code: 'reply-to-differs', at: { part: 1 } }
    ]);
  });
});

test('a report has no live address and no markup from the mail', async () => {
  const found = await look(
    'Subject: ![x](https://example.net/a) | <img> www.example.net\nContent-Type: text/html\n\n<a href="http://192.0.2.1/">example.com</a><a href="javascript:(go)">x</a>'
  );
  const [markdown, json] = [reportAsMarkdown(found), reportAsJson(found)];
  for (const report of [markdown, json])
    expect(report).not.toMatch(/https?:|example\.(?:net|com)|192\.0|javascript:/);
  expect(markdown).toContain(
    '!\\[x\\]\\(hxxps://example[.]net/a) \\| \\<img\\> www[.]example[.]net'
  );
  expect(markdown).not.toContain('](');
  expect(JSON.parse(json)).toMatchObject({
    version: 1,
    date: '2026-01-05T10:00:00.000Z',
    links: [{ target: 'hxxp://192[.]0[.]2[.]1/' }, {}]
  });
});

test('any mixture of syntax gives a report, with spans inside the source', async () => {
  const pieces = [
    '\n',
    '\n\n',
    'Received: ',
    'DKIM-Signature: ',
    'Authentication-Results: ',
    'From: ',
    'Content-Type: text/html\n',
    'from ',
    ';',
    '(',
    '"',
    '=',
    'a=rsa-sha256',
    'l=',
    '@',
    'xn--',
    '.',
    '9',
    '<a href=',
    'http://',
    '>',
    '&#',
    'é',
    'src=cid:%'
  ];
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...pieces), { size: 'large' }), async (chosen) => {
      const message = parse(chosen.join(''));
      const found = await inspect(message);
      expect(reportAsMarkdown(found)).toContain('## Findings');
      for (const { at } of found.findings)
        expect(at.span.end).toBeLessThanOrEqual(message.source.length);
    })
  );
});

test('a look-alike of a short domain of the recipient is a warning', async () => {
  const found = await look('To: dana@acme.example\n\nPay today.', 'boss@acrne.example');
  expect(codesOf(found)).toEqual(['look-alike-host']);
});

test('the Markdown report keeps the name that a server found for a hop', async () => {
  const found = await look(
    'Received: from bank (rented.example [192.0.2.7]) by mx; 5 Jan 2026 10:00:02 GMT\n\n'
  );
  expect(reportAsMarkdown(found)).toContain('| bank | rented[.]example |');
});

test('a fault in a MIME header cites the rule of that header', () => {
  const { defects } = parse('Content-Type:\nContent-Type: text/plain\nSender:\n\n');
  expect(defects.map(({ rfc }) => rfc)).toEqual([
    'RFC 2045 §5.1',
    'RFC 2045 §5.1',
    'RFC 5322 §3.6'
  ]);
});
