import { compose, parse, policies, summarize } from 'mimescope';
import { expect, test } from 'vitest';
import { bytes } from '../support/bytes.js';

const BASE = { from: 'zoe@example.org', to: 'ash@example.org', subject: 's' };
const composed = (draft) =>
  parse(compose({ ...BASE, ...draft }).asBytes(), { policy: policies.strict });
const shapeOf = (part) =>
  part.getContentSubtype() +
  (part.isMultipart() ? `(${part.getPayload().map(shapeOf).join(' ')})` : '');
const file = { filename: 'a.pdf', content: bytes('%PDF-') };
const image = { filename: 'a.png', content: bytes('png'), cid: 'a@example.org' };

test.each([
  ['plain', {}],
  ['html', { html: 'h' }],
  ['alternative(plain html)', { text: 't', html: 'h' }],
  ['mixed(plain pdf)', { attachments: [file] }],
  ['mixed(plain png)', { text: 't', attachments: [image] }],
  ['mixed(related(html png) pdf)', { html: 'h', attachments: [file, image] }],
  [
    'mixed(alternative(plain related(html png)) pdf)',
    { text: 't', html: 'h', attachments: [file, image] }
  ]
])('nests as %s', (shape, draft) => {
  expect(shapeOf(composed(draft))).toBe(shape);
});

test('adds a date in UTC and an id in the domain of the sender', () => {
  const message = composed({ date: new Date('2026-01-05T10:00:00Z') });
  expect(message.get('Date')).toBe('Mon, 05 Jan 2026 10:00:00 +0000');
  expect(message.get('Message-ID')).toMatch(/^<[0-9a-f]{32}@example\.org>$/);
  expect(composed({}).getHeader('Date').offsetMinutes).toBe(0);
});

test('mends addresses as people type them, and leaves out empty lists', () => {
  const message = composed({ to: 'Ash, P. <a@example.org>; b@example.org', cc: [], bcc: '' });
  expect(message.get('To')).toBe('"Ash, P." <a@example.org>, b@example.org');
  expect([message.has('Cc'), message.has('Bcc')]).toEqual([false, false]);
  expect(() => composed({ to: 'ash' })).toThrow(/^To: .*“ash” has no domain/);
});

test.each([
  [
    { filename: 'a.docx' },
    'application/vnd.openxmlformats-officedocument.wordprocessingml.document'
  ],
  [{ filename: 'a.txt', contentType: '' }, 'text/plain'],
  [{ filename: 'a.txt', contentType: 'text/csv; header=present' }, 'text/csv'],
  [{ filename: 'picture', content: bytes('\x89PNG\r\n\x1a\n') }, 'image/png'],
  [{ filename: 'a.constructor' }, 'application/octet-stream'],
  [{ filename: 'a.eml' }, 'application/octet-stream']
])('the file %j arrives unchanged as %s', (given, contentType) => {
  const { content = bytes('one\ntwo\r\n\xc3\xa9') } = given;
  const [attachment] = summarize(composed({ attachments: [{ ...given, content }] })).attachments;
  expect([attachment.contentType, attachment.bytes()]).toEqual([contentType, content]);
});

test('a text file in UTF-8 says so', () => {
  const part = composed({ attachments: [{ filename: 'a.txt', content: 'é' }] }).getPayload(1);
  expect([part.getContentCharset(), part.getContent()]).toEqual(['utf-8', 'é']);
});

test.each([
  { content: parse('Subject: inner\n\nx') },
  { content: 'Subject: inner\n\nx', contentType: 'message/rfc822' }
])('a message is attached as a message', (given) => {
  const part = composed({ attachments: [{ filename: 'a.eml', ...given }] }).getPayload(1);
  expect([part.getFilename(), part.getContent().get('Subject')]).toEqual(['a.eml', 'inner']);
});

test('takes ids with or without brackets, and further headers', () => {
  const message = composed({
    messageId: 'c@x.org',
    inReplyTo: '<b@x.org>',
    references: ['<z@x.org> <a@x.org>', 'b@x.org'],
    headers: { 'X-Note': 'é', 'Content-Language': 'fr', Subject: 't', 'X-None': undefined },
    attachments: [file]
  });
  const names = [
    'Message-ID',
    'In-Reply-To',
    'References',
    'X-Note',
    'Content-Language',
    'Subject',
    'X-None'
  ];
  expect(names.map((name) => message.getAll(name).join())).toEqual([
    '<c@x.org>',
    '<b@x.org>',
    '<z@x.org> <a@x.org> <b@x.org>',
    'é',
    'fr',
    't',
    ''
  ]);
  const pairs = [
    ['Comments', 'a'],
    ['comments', 'b']
  ];
  expect(composed({ headers: pairs }).getAll('Comments')).toEqual(['a', 'b']);
  expect(() => composed({ headers: { 'Content-Type': 'text/html' } })).toThrow('follows from');
});

test.each([
  ['attachment', 'attachments'],
  ['reply_to', 'replyTo'],
  ['messageID', 'messageId'],
  ['subjcet', 'subject'],
  ['body', 'text']
])('the option %s is refused, with a pointer to %s', (given, known) => {
  expect(() => composed({ [given]: 'a' })).toThrow(
    new TypeError(
      `compose has no option “${given}”. The nearest is “${known}”; further headers go in “headers”.`
    )
  );
});

test.each([
  { to: 'ash@@example.org' },
  { cc: [{ address: 'ash@@example.org' }] },
  { bcc: '@@' },
  { headers: { Sender: 'ash@@example.org' } }
])('%j is no address', (draft) => {
  expect(() => compose({ ...BASE, ...draft })).toThrow('is not an email address');
});

test('null stands for an option that is left out', () => {
  expect(shapeOf(composed({ cc: null, html: null, attachments: null, text: 't' }))).toBe('plain');
});
