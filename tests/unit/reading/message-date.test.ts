import { messageDateOf } from '$lib/reading/message-date.js';
import { parse, summarize } from 'mimescope';
import { expect, test } from 'vitest';

const ENVELOPE = 'From 170000000000001@xxx Thu May 14 09:30:00 +0000 2020';
const RECEIVED = 'Received: from a.example.com by mx.example.net; Fri, 15 May 2020 11:30:00 +0200';

function dateIn(...lines: string[]) {
  const source = `${lines.join('\n')}\n\n`;
  const found = messageDateOf(parse(source));
  return (
    found && {
      ...found,
      date: found.date.toISOString().slice(0, 16),
      span: found.span && source.slice(found.span.start, found.span.end).trim()
    }
  );
}

test('Date comes first, then Received, then the envelope, each with its bytes', () => {
  const date = 'Date: Sat, 16 May 2020 09:30:00 -0700';
  expect([dateIn(ENVELOPE, RECEIVED, date), dateIn(ENVELOPE, RECEIVED), dateIn(ENVELOPE)]).toEqual([
    { date: '2020-05-16T16:30', offsetMinutes: -420, isDayOnly: false, source: 'Date', span: date },
    {
      date: '2020-05-15T09:30',
      offsetMinutes: 120,
      isDayOnly: false,
      source: 'Received',
      span: RECEIVED
    },
    {
      date: '2020-05-14T09:30',
      offsetMinutes: 0,
      isDayOnly: false,
      source: 'envelope',
      span: ENVELOPE
    }
  ]);
  expect(summarize(parse(`${ENVELOPE}\n${RECEIVED}\n\n`)).date).toBeUndefined();
});

test('a bare day is marked as one, and beats Received', () => {
  expect(dateIn(RECEIVED, 'Date: 12 May 2020')).toMatchObject({
    date: '2020-05-12T12:00',
    isDayOnly: true,
    source: 'Date'
  });
});

test.each(['', 'soon', '03/05/2020 10:00 +0000', 'Thu, 1 Jan 1970 00:00:00 +0000'])(
  'a Date of %j gives way to Received',
  (text) => expect(dateIn(`Date: ${text}`, RECEIVED)?.source).toBe('Received')
);

test('a Date of 1970 stands where there is nothing better', () => {
  expect(dateIn('Date: 1 Jan 1970 00:00:00 +0000')?.date).toBe('1970-01-01T00:00');
});

test.each([
  'by b (8.9; relay) id 7;\n\tFri, 15 May 2020 09:31:00 +0000 (UTC; checked)',
  '(qmail 4711 invoked from network); 15 May 2020 09:31:00 -0000',
  'by b with HTTP Fri, 15 May 2020 09:31:00 +0000'
])('the newest Received that has a time counts: %j', (text) => {
  const undated = ['Received: by c', 'Received: by d; 16 May 2020'];
  expect(dateIn(...undated, `Received: ${text}`, RECEIVED)?.date).toBe('2020-05-15T09:31');
});

test.each([
  ['From - Thu May 14 09:30:00 2020', '2020-05-14T09:30'],
  ['From jan.12 at example.org  Mon May  4 09:30:00 2020\r\n', '2020-05-04T09:30'],
  ['From a@example.org Thu May 14 09:30 PDT 2020', '2020-05-14T16:30'],
  ['From a@example.org Thu, 14 May 2020 09:30:00 +0200', '2020-05-14T07:30'],
  ['From 1@xxx Thu Jan 01 00:00:00 +0000 1970', undefined],
  ['From - Wed Dec 31 16:00:00 1969', undefined],
  ['From - Mon Jan  1 00:00:00 2001', undefined],
  ['From 8f3a1c Mon Sep 17 00:00:00 2001', undefined],
  ['From MAILER-DAEMON', undefined]
])('the envelope %j, given beside the message, is %s', (line, moment) => {
  const found = messageDateOf(parse('Subject: a\n\n'), line);
  expect([found?.date.toISOString().slice(0, 16), found?.span]).toEqual([moment, undefined]);
});
