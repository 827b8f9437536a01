import { readCalendar } from '$lib/reading/calendar/calendar.js';
import { expect, test } from 'vitest';

const observance = (kind: string, start: string, from: string, to: string, more = '') =>
  `BEGIN:${kind}\nDTSTART:${start}\nTZOFFSETFROM:${from}\nTZOFFSETTO:${to}\n${more}\nEND:${kind}\n`;

/** The zone comes after the event, which the format allows. */
function startIn(name: string, clock: string, observances?: string) {
  const zone = observances
    ? `BEGIN:VTIMEZONE\nTZID:${name.replaceAll(',', '\\,')}\n${observances}END:VTIMEZONE\n`
    : '';
  const [event] = readCalendar(
    `BEGIN:VEVENT\nDTSTART;TZID="${name}":${clock}\nEND:VEVENT\n${zone}`
  );
  return event.start?.date.toISOString().slice(0, 16);
}

test.each([
  ['Europe/London', '09:00'],
  ['/example.org/2026_1/America/Argentina/Buenos_Aires', '13:00'],
  ['/example.org/Tzfile/Europe/Berlin', '08:00'],
  ['GMT Standard Time', '09:00'],
  ['Greenwich Standard Time', '10:00'],
  ['Central Standard Time (Mexico)', '16:00'],
  ['Nepal Standard Time', '04:15'],
  ['(UTC+01:00) Amsterdam, Berlin, Bern', '08:00'],
  ['(GMT-08:00) Pacific Time (US & Canada)', '17:00'],
  ['GMT', '10:00'],
  ['UTC-02', '12:00'],
  ['GMT+0530', '04:30'],
  ['CET', '08:00'],
  ['BST', undefined],
  ['(UTC+05:00) Berlin', undefined],
  ['Customized Time Zone', undefined]
])('10:00 in July in %s, which is not defined, is %s UTC', (name, time) => {
  expect(startIn(name, '20260715T100000')).toBe(time && `2026-07-15T${time}`);
});

const NEW_YORK = [
  observance(
    'DAYLIGHT',
    '19870405T020000',
    '-0500',
    '-0400',
    'RRULE:FREQ=YEARLY;BYMONTH=4;BYDAY=SU;BYMONTHDAY=1,2,3,4,5,6,7;UNTIL=20060402T070000Z'
  ),
  observance(
    'STANDARD',
    '19871025T020000',
    '-0400',
    '-0500',
    'RRULE:FREQ=YEARLY;BYMONTH=10;BYDAY=-1SU;COUNT=20'
  ),
  observance(
    'DAYLIGHT',
    '20070311T020000',
    '-0500',
    '-0400',
    'RRULE:FREQ=YEARLY;BYMONTH=3;BYDAY=2SU'
  ),
  observance('STANDARD', '20071104T020000', '-0400', '-0500', 'RDATE:20081102T020000'),
  observance(
    'STANDARD',
    '20091101T020000',
    '-0400',
    '-0500',
    'RRULE:FREQ=YEARLY;BYMONTH=11;BYDAY=SU;BYSETPOS=1'
  )
].join('');

test('the rules of a VTIMEZONE give what the tz database gives, round each change of clocks', () => {
  for (let day = Date.UTC(2005, 0, 2); day < Date.UTC(2011, 0); day += 7 * 86_400_000) {
    for (const time of ['013000', '023000', '030000']) {
      const clock = `${new Date(day).toISOString().slice(0, 10).replaceAll('-', '')}T${time}`;
      expect(startIn('Home, sweet', clock, NEW_YORK), clock).toBe(
        startIn('America/New_York', clock)
      );
    }
  }
});

test('a time that comes twice is the first, and one that is skipped has the earlier offset', () => {
  expect(startIn('Home', '20261101T013000', NEW_YORK)).toBe('2026-11-01T05:30');
  expect(startIn('Home', '20260308T023000', NEW_YORK)).toBe('2026-03-08T07:30');
});

test('a definition beats a Windows name, and without rules its standard time counts', () => {
  const zone =
    observance('STANDARD', '16010101T000000', '+0300', '+0300') +
    observance('DAYLIGHT', '16010101T000000', '+0300', '+0400');
  expect(startIn('GMT Standard Time', '20260715T100000', zone)).toBe('2026-07-15T07:00');
});

test.each([
  ['FREQ=SECONDLY', '9999-07-15T09:00'],
  ['FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30', '9999-07-15T09:00'],
  ['FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30;COUNT=999999999', '9999-07-15T07:00']
])('the zone rule %s is not expanded', (rule, moment) => {
  const zone = observance('STANDARD', '00010101T000000', '+0200', '+0300', `RRULE:${rule}`);
  expect(startIn('GMT Standard Time', '99990715T100000', zone)).toBe(moment);
});
