import {
  HeaderParseError,
  addHeader,
  findHeaders,
  mapHeader,
  mergeHeaders,
  parse,
  pipe,
  removeHeader,
  renameHeader,
  setHeader
} from 'mimescope';
import { expect, test } from 'vitest';

test.each([
  ['set', setHeader('X', 'c'), 'X:a\nY:y\nx:b\n', 'X: c\nY:y\n'],
  [
    'set from the message',
    setHeader('Subject', (m) => `Re: ${m.get('Subject')}`),
    'Subject:a\n',
    'Subject: Re: a\n'
  ],
  [
    'set a date',
    setHeader('Date', { date: new Date(0), offsetMinutes: -90 }),
    'Y:y\n',
    'Y:y\nDate: Wed, 31 Dec 1969 22:30:00 -0130\n'
  ],
  [
    'set with parameters',
    setHeader('Content-Type', 'a/b', { c: 'd' }),
    'Y:y\n',
    'Y:y\nContent-Type: a/b; c="d"\n'
  ],
  ['add', addHeader('Keywords', ['b', 'c']), 'Keywords:a\n', 'Keywords:a\nKeywords: b, c\n'],
  ['remove by name', removeHeader('x'), 'X:a\nY:y\nx:b\n', 'Y:y\n'],
  ['remove by test', removeHeader(({ value }) => value < 'c'), 'X:a\nY:y\nZ:b\n', 'Y:y\n'],
  [
    'rename',
    renameHeader('x', 'Z'),
    'X:=?utf-8?q?a?=\nY:y\nx:b\n',
    'Z: =?utf-8?q?a?=\nY:y\nZ: b\n'
  ],
  [
    'map, keep and drop',
    mapHeader('X', (text) => ({ a: 'A', b: 'b' })[text]),
    'X:c\nx:a\nX:b\n',
    'x: A\nX:b\n'
  ],
  [
    'map a typed value',
    mapHeader('To', (_text, { mailboxes }) => mailboxes.slice(1)),
    'To:a@x.org, B <b@x.org>\n',
    'To: B <b@x.org>\n'
  ],
  [
    'merge keywords',
    mergeHeaders('keywords'),
    'Keywords:a, "b, c"\nY:y\nKeywords:\nKEYWORDS:d\n',
    'Keywords: a, "b, c", d\nY:y\n'
  ],
  [
    'merge addresses',
    mergeHeaders('To'),
    'To:G: a@x.org;\nTo:b@x.org\n',
    'To: G: a@x.org;, b@x.org\n'
  ],
  [
    'merge addresses that are damaged',
    mergeHeaders('To'),
    'To:G: a@x.org\nTo:b@x.org,\nTo:c@x.org\n',
    'To: G: a@x.org;, b@x.org, c@x.org\n'
  ],
  [
    'merge ids',
    mergeHeaders('References'),
    'References:<a@x>\nReferences:<b@x>\n',
    'References: <a@x> <b@x>\n'
  ],
  ['merge text', mergeHeaders('X'), 'X:=?utf-8?q?a?=\nX:b\n', 'X: a, b\n'],
  ['merge one', mergeHeaders('X'), 'X:a\n', 'X:a\n'],
  [
    'pipe from left to right',
    pipe(setHeader('X', 'b'), renameHeader('X', 'Y'), addHeader('X', 'c')),
    'X:a\n',
    'Y: b\nX: c\n'
  ],
  ['pipe nothing', pipe(), 'X:a\n', 'X:a\n']
])('%s gives a changed copy', (_name, filter, before, after) => {
  const message = parse(`${before}\nbody`);
  const copy = filter(message);
  expect(copy.asString()).toBe(`${after}\nbody`);
  expect(copy).not.toBe(message);
  expect(message.asString()).toBe(`${before}\nbody`);
});

test.each([
  ['adding a once-only name known only at run time', addHeader('SUBJECT', 'b')],
  ['renaming to a once-only name that is there', renameHeader('Date', 'Subject')],
  ['renaming to an illegal name', renameHeader('Date', 'a b')],
  ['merging dates', mergeHeaders('Date')]
])('%s throws', (_name, filter) => {
  expect(() => filter(parse('Subject: a\nDate: 1\nDate: 2\n\n'))).toThrow(HeaderParseError);
});

test('findHeaders searches names and decoded values through all parts', () => {
  const message = parse(
    'Subject: =?utf-8?q?Caf=C3=A9?=\nContent-Type: message/rfc822\n\nTo: t\nX-Cafe: CAFÉ\n\n'
  );
  const found = (query) =>
    findHeaders(message, query).map(({ part, index, name }) => [part === message, index, name]);
  expect(found('café')).toEqual([
    [true, 0, 'Subject'],
    [false, 1, 'X-Cafe']
  ]);
  expect(found(/^x-|^subject/gi)).toEqual(found('café'));
  expect(found(({ value }) => value === 't')).toEqual([[false, 0, 'To']]);
});

test('a pattern removes headers by their names alone, even if it is global', () => {
  const message = parse('X-A: 1\nx-b: 2\nSubject: x-c\n\n');
  expect(removeHeader(/^x-/gi)(message).asString()).toBe('Subject: x-c\n\n');
});
