import { parseMoment, readAnyDate, readDate } from '$lib/mime/headers/date.js';
import fc from 'fast-check';
import { formatDate, parse, parseDate, summarize } from 'mimescope';
import { describe, expect, test } from 'vitest';
import { seeded } from '../../support/arbitraries.js';

describe('5 March 2024, 13:30 UTC, as written by', () => {
  test.each([
    'Tue, 05 Mar 2024 14:30:00 +0100',
    'Tue, 5 Mar 2024 14:30:00 +0100 (CET)',
    'Tue,5 Mar 2024 14 : 30 : 00 +0100',
    'Tue, 05 Mar 2024 14:30:00+0100',
    'Tue, 05 Mar 2024 14:30:00 +01:00',
    'Tue, 05 Mar 2024 14:30:00 +100',
    'Tue, 05 Mar 2024 14:30:00 0100',
    'Tue, 05 Mar 2024 08:30:00 +-0500',
    'Tue, 05 Mar 2024 08:30:00 --0500',
    'Tue, 05 Mar 2024 14:30:00 GMT+1',
    'Tue, 05 Mar 2024 19:00:00 +0530 (IST)',
    'Tue, 05 Mar 2024 19:00:00 IST +0530',
    'Tue, 05 Mar 2024 14:30:00 "CET"',
    'Tue, 05 Mar 2024 14:30:00 (CET)',
    'Tue, 05 Mar 2024 14:30:00 (GMT+01:00)',
    'Tue, 05 Mar 2024 15:30:00 MET DST',
    'Tue, 05 Mar 2024 06:30:00 MST',
    'Tue, 05 Mar 2024 08:30:00 Eastern Standard Time',
    'Tue, 05 Mar 2024 13:30:00 UT',
    'Tue, 05 Mar 2024 08:30:00 \u22120500',
    'Tue, 05 Mar 2024 19:00:00 India Standard Time',
    'Wed, 06 Mar 2024 00:30:00 Australian Eastern Daylight Time',
    'Tue, 05 Mar 2024 13:30:00 -0000',
    'Tue, 05 Mar 2024 14.30.00 +0100',
    'Fri, 05 Mar 2024 14:30:00 +0100',
    'TUE, 05 MAR 2024 13:30:00 GMT',
    '5 Mar 24 14:30 +0100',
    '5 Mar 124 14:30 +0100',
    '5 Mar 0124 14:30 +0100',
    '05-Mar-2024 14:30:00 +0100',
    'Tuesday, 05-Mar-24 13:30:00 GMT',
    'Tuesday, 5 March 2024 14:30 +0100',
    'Tuesday, March 5th, 2024 2:30 PM +0100',
    'March 5, 2024 at 8:30:00\u202fAM EST',
    'Tue Mar  5 14:30:00 CET 2024',
    'Tue Mar 05 14:30:00 +0100 2024',
    'Tue Mar 05 2024 14:30:00 GMT+0100 (Central European Standard Time)',
    '2024-03-05T14:30:00+01:00',
    '2024-03-05T13:30:00.000Z',
    '2024-03-05 08:30:00-05',
    '2024-03-05 14:30:00 +0100 CET',
    '20240305T133000Z',
    '2024/03/05 22:30:00 JST',
    '2024年3月5日 22:30:00 +0900',
    '2024년 3월 5일 오후 10:30 +0900',
    '05.03.2024 14:30:00 +0100',
    'Di, 5 Mär 2024 14:30:00 +0100',
    'Dienstag, 5. März 2024 14:30 MEZ',
    'mar., 5 mars 2024 14:30:00 +0100',
    'martes, 5 de marzo de 2024 14:30 +0100',
    'di, 5 mrt 2024 14:30:00 +0100',
    'Вт, 5 марта 2024 16:30:00 +0300'
  ])('%s', (written) => {
    const { value, problem } = readDate(written);
    expect([value?.date.toISOString(), problem]).toEqual(['2024-03-05T13:30:00.000Z', undefined]);
  });
});

test.each([
  ['7 Oct 49 10:00 +0000', '2049-10-07T10:00:00'],
  ['7 Oct 50 10:00 +0000', '1950-10-07T10:00:00'],
  ['31 Dec 2016 23:59:60 +0000', '2016-12-31T23:59:59'],
  ['25/12/2023 12:05 AM +0000', '2023-12-25T00:05:00'],
  ['12/25/2023 12:05 PM +0000', '2023-12-25T12:05:00'],
  ['mar, 9 gen 2024 10:00:00 +0000', '2024-01-09T10:00:00'],
  ['mar., 9 avr. 2024 10:00:00 +0000', '2024-04-09T10:00:00'],
  ['Mar, 9 Jan 2024 10:00:00 +0000', '2024-01-09T10:00:00'],
  ['Tue, 15 Jun 2004 21:45:10 MDT', '2004-06-16T03:45:10']
])('%s is %s UTC', (written, moment) => {
  expect(parseDate(written)?.date.toISOString()).toBe(`${moment}.000Z`);
});

describe('a date is never guessed', () => {
  test.each([
    ['03/05/2024 14:30 +0100', 'can mean 3 May or 5 March'],
    ['03-05-24 14:30 +0100', 'can mean'],
    ['13/05/12 14:30 +0100', 'can mean'],
    ['Tue, 05 Mar 2024 14:30:00 IST', 'India, Ireland or Israel'],
    ['Tue, 05 Mar 2024 14:30:00 EST5EDT', 'can mean EST or EDT'],
    ['Tue, 30 Feb 2024 14:30:00 +0100', 'not a day of the calendar'],
    ['31/31/2024 14:30:00 +0100', 'not a day of the calendar'],
    ['Tue, 05 Mar 2024 25:30:00 +0100', 'not a time of day'],
    ['Tue, 05 Mar 2024 14:30:00 +9900', 'not a time zone'],
    ['Tue, 05 Mar 14:30:00 +0100', 'lacks its day or its year'],
    ['Mar, 09 Xyz 2024 10:00:00 +0000', 'names no month'],
    ['03/05/2024', 'can mean 3 May or 5 March'],
    ['30 Feb 2024', 'not a day of the calendar'],
    ['March 2024', 'no time of day'],
    ['5 Mar 2024 14', 'no time of day'],
    ['It may take 2 to 10 days', 'no time of day'],
    ['yesterday', 'no time of day']
  ])('%s: %s', (written, reason) => {
    const message = parse(`Date: ${written}\n\n`);
    expect(summarize(message).date).toBeUndefined();
    expect(message.get('Date')).toBe(written);
    expect(message.defects).toMatchObject([
      { kind: 'InvalidDateDefect', message: expect.stringContaining(reason) }
    ]);
  });

  test.each(['Tue Mar  5 14:30:00 2024', '5 Mar 2024 14:30 XYZ', '5 Mar 2024 14:30 A'])(
    '%s is taken as UTC, and says so',
    (written) => {
      expect(readDate(written)).toEqual({
        value: { date: new Date('2024-03-05T14:30:00Z'), offsetMinutes: undefined },
        problem: expect.stringContaining('no known time zone')
      });
    }
  );
});

test.each([
  'Tue, 05 Mar 2024',
  '5 Mar 24',
  'Tuesday, March 5th, 2024',
  '05-Mar-2024',
  '5 Mar 2024 +1300',
  '5 Mar 2024 PST',
  '2024-03-05',
  '20240305',
  '05.03.2024',
  '2024年3月5日',
  'martes, 5 de marzo de 2024',
  'terça-feira, 5 de março de 2024'
])('the bare day %s is noon UTC of that day, with a defect', (written) => {
  const noon = new Date('2024-03-05T12:00:00Z');
  const message = parse(`Date: ${written}\n\n`);
  expect(summarize(message).date).toEqual(noon);
  expect(message.defects).toContainEqual(
    expect.objectContaining({
      kind: 'InvalidDateDefect',
      message: expect.stringContaining('no time of day')
    })
  );
  expect(parseDate(written)).toEqual({ date: noon, offsetMinutes: undefined });
  expect(parseMoment(written)).toBeUndefined();
});

test('the short cut for the standard form gives what the full reader gives', () => {
  const standard = fc.stringMatching(
    /^(Tue, )?[0-3]?\d (Jan|Feb|Mar|Apr|Dec|Okt|Xyz) [12]\d{3} [0-2]?\d:[0-6]\d:[0-6]\d [+-][01][0-4][0-5]0( \(IST\))?$/
  );
  fc.assert(
    fc.property(standard, (written) => {
      expect(readDate(written)).toEqual(readAnyDate(written));
    }),
    seeded(3000)
  );
});

test('what formatDate writes, parseDate reads', () => {
  const seconds = fc.integer({ min: -2e9, max: 2e9 });
  fc.assert(
    fc.property(seconds, fc.integer({ min: -720, max: 840 }), (time, offsetMinutes) => {
      const moment = { date: new Date(time * 1000), offsetMinutes };
      expect(parseDate(formatDate(moment))).toEqual(moment);
    }),
    seeded(1000)
  );
});
