import fc from 'fast-check';
import { Message, compose, mimeMultipart, mimeText, parse, policies, summarize } from 'mimescope';
import PostalMime, { decodeWords } from 'postal-mime';
import { describe, expect, test } from 'vitest';
import { seeded } from '../support/arbitraries.js';
import { latin1 } from '../support/bytes.js';
import { HARD_TEXTS, everyPolicy, hardBody, hardText } from '../support/hard-text.js';
import { askPython, hasPython } from '../support/python.js';

const draftOf = (text, body, content) => ({
  from: { name: text, address: 'zoe@example.org' },
  to: [
    { name: text, address: 'ash@example.org' },
    { name: 'Pell', address: 'pell@example.org' }
  ],
  subject: text,
  text: body,
  html: `<p>${body}</p>\n`,
  attachments: [{ filename: text, content, contentType: 'application/octet-stream' }]
});
const allBytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const namedDrafts = Object.values(HARD_TEXTS).map((text) => draftOf(text, `${text}\n`, allBytes));
const anyDraft = fc
  .tuple(hardText, hardBody, fc.uint8Array({ maxLength: 200 }))
  .map((values) => draftOf(...values));
const drafts = (count) => [...namedDrafts, ...fc.sample(anyDraft, seeded(count))];

const linesOf = (data) => latin1(data).split(/\r\n|\n/);
const withLineFeeds = (text) => text.replaceAll('\r\n', '\n');
const HEADER_NAMES = 'From To Subject Date Message-ID MIME-Version Content-Type'.split(' ');

describe.each(Object.entries(everyPolicy))('written under %s', (_name, policy) => {
  const written = drafts(30).map((draft) => [draft, compose(draft).asBytes({ policy })]);

  test('we read back what went in, without defects or extra headers', () => {
    for (const [draft, data] of written) {
      const message = parse(data, { policy: policies.strict });
      const { attachments, ...summary } = summarize(message);
      const { subject, from, to, text, html } = draft;
      expect(summary).toMatchObject({ subject, from: [from], to, text, html });
      expect(attachments.map((file) => [file.filename, file.bytes()])).toEqual([
        [subject, draft.attachments[0].content]
      ]);
      expect(message.keys()).toEqual(HEADER_NAMES);
    }
  });

  test('postal-mime reads back what went in', async () => {
    for (const [draft, data] of written) {
      const mail = await PostalMime.parse(data);
      expect(mail.subject).toBe(draft.subject);
      const trimmed = ({ name, address }) => [name.trim(), address];
      expect([mail.from, ...mail.to].map(trimmed)).toEqual([draft.from, ...draft.to].map(trimmed));
      expect(withLineFeeds(mail.text ?? '').trimEnd()).toBe(draft.text.trimEnd());
      // It looks for encoded words even in a decoded RFC 2231 value, so no spelling can protect those.
      expect(mail.attachments.map((file) => [file.filename, new Uint8Array(file.content)])).toEqual(
        [[decodeWords(draft.subject), draft.attachments[0].content]]
      );
      expect(mail.headers.filter(({ key }) => key === 'bcc')).toEqual([]);
    }
  });

  test('lines fit, end alike, and are ASCII unless the policy allows more', () => {
    for (const [, data] of written) {
      expect(linesOf(data).filter((line) => line.length > 998 || /\r/.test(line))).toEqual([]);
      if (!policy.utf8) expect(latin1(data)).not.toMatch(/[^\0-\x7f]/);
      if (policy.linesep === '\r\n') expect(latin1(data)).not.toMatch(/(?<!\r)\n/);
    }
  });

  test('any kind of header keeps its value', () => {
    fc.assert(
      fc.property(hardText, hardText, (first, second) => {
        const message = new Message();
        message.setHeader('X-Note', first);
        message.setHeader('X-With-Params', 'value', { note: second });
        message.setHeader('Keywords', [first, second]);
        message.setHeader('Cc', { group: first, members: [{ name: second, address: 'a@b.org' }] });
        message.setHeader('Content-Type', 'text/plain', { a: first, b: second });
        const data = message.asBytes({ policy });
        const read = parse(data, { policy: policies.strict });
        expect(read.keys()).toEqual(message.keys());
        expect(read.get('X-Note')).toBe(first);
        expect(read.getParam('note', { header: 'X-With-Params' })).toBe(second);
        expect(read.getHeader('Keywords').keywords).toEqual([first, second]);
        expect(read.getHeader('Cc').addresses).toEqual(message.getHeader('Cc').addresses);
        expect(read.getHeader('Cc').addresses[0].group).toBe(first);
        expect([read.getParam('a'), read.getParam('b')]).toEqual([first, second]);
        expect(linesOf(data).filter((line) => line.length > 998 || /^\s+$/.test(line))).toEqual([]);
      }),
      seeded(40)
    );
  });
});

test('a message read under one policy means the same written under another', () => {
  const anyPolicy = fc.constantFrom(...Object.values(everyPolicy));
  fc.assert(
    fc.property(anyDraft, anyPolicy, anyPolicy, (draft, first, second) => {
      const once = parse(compose(draft).asBytes({ policy: first }));
      const twice = parse(once.asBytes({ policy: second }), { policy: policies.strict });
      const { subject, from, to, text } = draft;
      expect(summarize(twice)).toMatchObject({ subject, from: [from], to, text });
      expect(summarize(twice).attachments[0].filename).toBe(subject);
    }),
    seeded(200)
  );
});

test('subjects and file names fold to 78 columns, and encoded words hold whole characters', () => {
  const strictUtf8 = new TextDecoder('utf-8', { fatal: true });
  for (const draft of drafts(200)) {
    const data = compose({ ...draft, from: 'zoe@example.org', to: 'ash@example.org' }).asBytes();
    expect(linesOf(data).filter((line) => line.length > 78)).toEqual([]);
    const head = latin1(data).split('\r\n\r\n')[0];
    for (const [word, kind, payload] of head.matchAll(/=\?utf-8\?([bq])\?([^?]*)\?=/g)) {
      expect(word.length).toBeLessThanOrEqual(75);
      if (kind === 'b') strictUtf8.decode(Buffer.from(payload, 'base64'));
      else decodeURIComponent(payload.replaceAll('=', '%'));
    }
  }
});

describe('no value can inject', () => {
  const attempts = {
    subject: (message, text) => message.setHeader('Subject', text),
    name: (message, text) => message.addHeader(text, 'x'),
    raw: (message, text) => message.setHeader('X-Raw', { raw: text }),
    address: (message, text) => message.setHeader('To', { address: text }),
    displayName: (message, text) => message.setHeader('To', { name: text, address: 'a@b.org' }),
    group: (message, text) => message.setHeader('To', { group: text, members: [text] }),
    keyword: (message, text) => message.setHeader('Keywords', [text]),
    id: (message, text) => message.setHeader('References', [text]),
    param: (message, text) => message.setParam('name', text),
    paramName: (message, text) => message.setParam(text, 'x'),
    language: (message, text) => message.setParam('name', 'x', { language: text }),
    charset: (message, text) => message.setCharset(text),
    type: (message, text) => message.setType(`text/${text}`),
    boundary: (message, text) => message.setBoundary(text),
    envelope: (message, text) => message.setUnixFrom(`From ${text}`),
    filename: (message, text) => message.addAttachment('x', { filename: text }),
    cid: (message, text) => message.addAttachment('x', { cid: text }),
    cte: (message, text) => message.addAttachment('x', { cte: text }),
    disposition: (message, text) => message.addAttachment('x', { disposition: text }),
    contentType: (message, text) => message.addAttachment('x', { contentType: `a/b; c=${text}` }),
    headers: (message, text) => message.addAttachment('x', { headers: { 'X-Note': text } })
  };

  test.each(Object.keys(attempts))('a header through %s', (name) => {
    for (const policy of [policies.smtp, policies.compat32]) {
      for (const lineBreak of ['\r\n', '\n', '\r', '\n\n', '\r ']) {
        const message = mimeText('body', { policy });
        const before = message.asString();
        expect(() => attempts[name](message, `x${lineBreak}Bcc: spy@example.org`)).toThrow();
        expect(message.asString()).toBe(before);
      }
    }
  });

  test('a line break that hides in an encoded word stays encoded when it is refolded', () => {
    const word = '=?utf-8?q?a=0D=0ABcc=3A_spy?=';
    const message = parse(
      `Subject: ${word}\nTo: ${word} <a@b.org> (${word})\nKeywords: ${word}\n` +
        `Content-Type: text/plain; note="é"; name="${word}"; other*=utf-8''a%0ABcc%3A%20spy\n\n`
    );
    for (const policy of Object.values(everyPolicy)) {
      const data = message.asBytes({ policy: policy.clone({ refoldSource: 'all' }) });
      expect(parse(data).keys()).toEqual(message.keys());
    }
  });

  test('a second recipient through an address', () => {
    const message = new Message();
    message.setHeader('To', { name: 'Ash', address: 'ash@example.org>, <spy@example.org' });
    expect(parse(message.asBytes()).getHeader('To').mailboxes).toHaveLength(1);
  });

  test('a boundary through text, a header, a preamble or an inner epilogue', () => {
    const hostile = '--b\nContent-Type: text/html\n\n--b--\n';
    const places = [
      (outer) => outer.attach(mimeText(hostile)),
      (outer) => outer.addAttachment(hostile, { cte: 'quoted-printable' }),
      (outer) => outer.getPayload(0).addHeader('--b', 'x'),
      (outer) => (outer.preamble = hostile),
      (outer) => (outer.attach(mimeMultipart({ parts: [mimeText('x')] })).epilogue = hostile),
      (outer) => outer.attach(outer)
    ];
    for (const place of places) {
      const outer = parse('Content-Type: multipart/mixed; boundary=b\n\n--b\n\nfirst\n--b--\n');
      place(outer);
      const read = parse(outer.asBytes());
      expect(read.getBoundary()).not.toBe('b');
      expect([...read.walk()].length).toBe([...outer.walk()].length);
    }
  });
});

test('Python reads what compose writes, without defects', ({ skip }) => {
  skip(!hasPython, 'python3 is not installed');
  const all = drafts(150);
  const written = all.map((draft) => compose(draft).asBytes());
  const encoded = written.map((data) => Buffer.from(data).toString('base64'));
  askPython('tests/compare/describe.py', encoded).forEach((mail, index) => {
    const draft = all[index];
    const [body, file] = mail.parts;
    for (const part of [mail, body, ...body.parts])
      expect([part.defects, part.headerDefects]).toEqual([[], []]);
    // Python remarks on the encoded words in `name`, which are there for Outlook.
    const others = file.headerDefects.filter((defect) => !/encoded.word/.test(defect));
    expect([file.defects, others]).toEqual([[], []]);
    expect(mail.subject).toBe(draft.subject);
    // In a name, Python keeps the blank between two encoded words, and collapses blanks inside one.
    const [{ name }] = draft.to;
    const isCut = /\?=\s+=\?/.test(parse(written[index]).fields()[1].raw);
    const squeezed = (text) => text.replace(/\s+/g, isCut ? '' : ' ');
    expect(mail.addresses.to.map(([text, address]) => [squeezed(text), address])).toEqual([
      [squeezed(name), 'ash@example.org'],
      ['Pell', 'pell@example.org']
    ]);
    expect(body.parts.map(({ text }) => withLineFeeds(text))).toEqual([draft.text, draft.html]);
    expect(file.params[1].filename).toBe(draft.subject);
    expect(file.content).toBe(Buffer.from(draft.attachments[0].content).toString('base64'));
  });
});
