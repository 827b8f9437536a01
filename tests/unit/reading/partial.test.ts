import { joinPieces, pieceOf } from '$lib/reading/partial.js';
import { hasAttachments, parse, readingOf } from 'mimescope';
import { expect, test } from 'vitest';
import { latin1 } from '../support/bytes.js';

const piece = (parameters: string, body = '', headers = '') =>
  parse(`${headers}Content-Type: message/partial; id="<a@x>"; ${parameters}\r\n\r\n${body}`);

const first = piece(
  'number=1',
  'X-Inner: dropped\r\nSubject: Scan\r\n',
  'From: zoe@example.org\r\nSubject: Scan 1/3\r\nMessage-ID: <1@x>\r\nX-Outer: a\r\n b\r\n'
);
const second = piece(
  'number=2',
  'Content-Type: text/plain\r\n\r\none\r\n',
  'X-Second: dropped\r\n'
);
const third = piece('number=3; total=3', '\r\ntwo: 2\r\n');

test('a piece is known by its Content-Type', () => {
  expect([first, third].map(pieceOf)).toEqual([
    { id: 'a@x', number: 1 },
    { id: 'a@x', number: 3, total: 3 }
  ]);
  for (const other of [piece('number=0'), piece('number=x'), parse('Subject: a\n\n')])
    expect(pieceOf(other)).toBeUndefined();
});

test('a piece reads as what it is, and not as a file', () => {
  expect(readingOf(third).sections).toEqual([
    { kind: 'partial', part: third, id: 'a@x', number: 3, total: 3 }
  ]);
  expect([third, piece('number=x')].map(hasAttachments)).toEqual([false, true]);
});

test('pieces join in any order, and a repeat that is cut short does no harm', () => {
  expect(
    latin1(joinPieces([piece('number=3; total=3', '\r\n'), third, first, second, first]))
  ).toBe(
    'From: zoe@example.org\r\nX-Outer: a\r\n b\r\nSubject: Scan\r\nContent-Type: text/plain\r\n\r\none\r\n\r\ntwo: 2\r\n'
  );
});

test.each([
  [[first, third], 'Piece 2 of 3 is missing.'],
  [[third], 'Pieces 1 and 2 of 3 are missing.'],
  [[piece('number=1; total=999999999')], '10, 11 and 999,999,988 more of'],
  [[first, second], 'The last piece is missing'],
  [[third, piece('number=4')], 'The pieces disagree'],
  [[first, parse('Content-Type: message/partial; id=b; number=2\n\n')], 'different messages'],
  [[first, parse('Subject: a\n\n')], 'not a piece'],
  [[], 'no pieces']
])('what cannot be joined says why: %#', (pieces, reason) => {
  expect(() => joinPieces(pieces)).toThrow(reason);
});
