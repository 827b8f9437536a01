import { factsOfEvent } from '$lib/ui/common/wording.js';
import { parse, readingOf } from 'mimescope';
import { afterEach, expect, test, vi } from 'vitest';
import { multipart, part } from '../support/packed-mail.js';

const calendar = (event: string, method = 'REQUEST') =>
  `BEGIN:VCALENDAR\nMETHOD:${method}\nBEGIN:VTIMEZONE\nBEGIN:STANDARD\nDTSTART:16010101T030000\nRRULE:FREQ=YEARLY\nEND:STANDARD\nEND:VTIMEZONE\nBEGIN:VEVENT\n${event}\nEND:VEVENT\nEND:VCALENDAR\n`;
const eventsIn = (source: string) =>
  readingOf(parse(source)).sections.flatMap((section) =>
    section.kind === 'calendar' ? section.events : []
  );
const event = (lines: string, method?: string) =>
  eventsIn(part('text/calendar', calendar(lines, method)))[0];

test('an invitation is summed up, without its alarm or its time zone rules', () => {
  const lines = [
    'BEGIN:VALARM\nDESCRIPTION:Reminder\nEND:VALARM',
    'SUMMARY;LANGUAGE=en:Rota\\, spr\n ing',
    'DTSTART;TZID="(UTC+01:00) Berlin; Rome":20240305T143000',
    'LOCATION:Shed',
    'ORGANIZER;CN="Marsh, Zoë":MAILTO:zoe@example.org',
    'ATTENDEE;MEMBER="mailto:a@x","mailto:b@x";CN=Pell:mailto:pell@example.net',
    'attendee:mailto:ash@example.net',
    'DESCRIPTION:One\\nC:\\\\new'
  ];
  expect(event(lines.join('\n'))).toEqual({
    title: 'Invitation',
    summary: 'Rota, spring',
    when: 'Tuesday, 5 March 2024, 14:30 ((UTC+01:00) Berlin; Rome)',
    location: 'Shed',
    organizer: 'Marsh, Zoë <zoe@example.org>',
    attendees: ['Pell <pell@example.net>', 'ash@example.net'],
    description: 'One\nC:\\new'
  });
});

test.each([
  ['CANCEL', '', 'Cancelled'],
  ['REQUEST', 'STATUS:CANCELLED', 'Cancelled'],
  ['REPLY', 'ATTENDEE;PARTSTAT=DECLINED:mailto:a@x', 'Declined'],
  ['PUBLISH', '', 'Event']
])('%s with %j is titled %s', (method, lines, title) =>
  expect(event(lines, method).title).toBe(title)
);

test.each([
  [
    'DTSTART:20240305T143000Z\nDTEND:20240305T153000Z',
    'Tuesday, 5 March 2024, 14:30 to 15:30 (UTC)'
  ],
  [
    'DTSTART:20240305T233000\nDURATION:PT1H',
    'Tuesday, 5 March 2024, 23:30 to Wednesday, 6 March 2024, 00:30'
  ],
  [
    'DTSTART;TZID=Asia/Tokyo:20240305T140000\nDTEND;TZID=Europe/Oslo:20240305T130000',
    'Tuesday, 5 March 2024, 14:00 (Asia/Tokyo) to 13:00 (Europe/Oslo)'
  ],
  ['DTSTART;VALUE=DATE:20240305\nDTEND;VALUE=DATE:20240306', 'Tuesday, 5 March 2024 (all day)'],
  [
    'DTSTART;VALUE=DATE:20240228\nDURATION:P2D',
    'Wednesday, 28 February 2024 to Thursday, 29 February 2024 (all day)'
  ],
  [
    'DTSTART;TZID=Europe/London:20260329T003000\nDURATION:PT2H',
    'Sunday, 29 March 2026, 00:30 to 03:30 (Europe/London), across a change of clocks'
  ],
  [
    'DTSTART;TZID=Europe/London:20260328T090000\nDURATION:P1DT1H',
    'Saturday, 28 March 2026, 09:00 to Sunday, 29 March 2026, 10:00 (Europe/London), across a change of clocks'
  ],
  [
    'DTSTART;TZID=Europe/London:20261025T013000\nDURATION:PT1H',
    'Sunday, 25 October 2026, 01:30 to 01:30 (Europe/London), across a change of clocks'
  ],
  [
    'DTSTART;TZID=GMT Standard Time:20260715T100000\nDTEND:20260715T110000',
    'Wednesday, 15 July 2026, 10:00 to 11:00 (GMT Standard Time, UTC+01:00)'
  ],
  [
    'DTSTART;TZID=Tokyo Standard Time:20260715T000000\nDTEND:20260715T150000Z\nX-MICROSOFT-CDO-ALLDAYEVENT:TRUE',
    'Wednesday, 15 July 2026 (all day)'
  ],
  ['DTSTART:20240231T100000', '20240231T100000']
])('%j reads as %s', (lines, when) => expect(event(lines).when).toBe(when));

test.each([
  ['FREQ=DAILY;COUNT=5', 'Every day, 5 times'],
  [
    'FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,TH;UNTIL=20240601T000000Z;WKST=SU',
    'Every 2 weeks on Monday, Thursday, until 1 June 2024'
  ],
  ['FREQ=MONTHLY;BYDAY=TU;BYSETPOS=2', 'Every month on the second Tuesday'],
  ['FREQ=YEARLY;BYMONTH=3;BYDAY=-1SU', 'Every year on the last Sunday in March'],
  ['FREQ=YEARLY;BYWEEKNO=20,-1;BYDAY=MO', 'Every year on Monday in week 20, the last week'],
  ['FREQ=MONTHLY;BYMONTHDAY=-3', 'Every month on the third last day'],
  ['FREQ=MONTHLY;BYMONTHDAY=1,-1,-22', 'Every month on day 1, the last day, the 22nd last day'],
  ['FREQ=YEARLY;BYMONTHDAY=1', 'Every year on day 1 of each month'],
  ['FREQ=MONTHLY;BYDAY=FR;BYMONTHDAY=13', 'Every month on day 13 if that is a Friday'],
  ['FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=1,-1', 'Every month on the first and last weekday'],
  [
    'FREQ=MONTHLY;BYDAY=TU,TH;BYSETPOS=3',
    'Every month on Tuesday, Thursday, but only the third of these in each month'
  ],
  [
    'FREQ=YEARLY;BYMONTH=3,9;BYDAY=MO;BYSETPOS=1',
    'Every year on Monday in March, September, but only the first of these in each year'
  ],
  ['FREQ=YEARLY;BYDAY=12MO', 'Every year on the 12th Monday'],
  ['FREQ=YEARLY;BYYEARDAY=100', 'Every year on day 100 of the year'],
  ['FREQ=DAILY;BYHOUR=17,9;BYMINUTE=30', 'Every day at 09:30, 17:30'],
  ['FREQ=MINUTELY;INTERVAL=20;BYHOUR=9,10', 'Every 20 minutes in hour 9, 10'],
  ['freq=weekly;byday=MO, TU;X-NAME=a;', 'Every week on Monday, Tuesday'],
  ['FREQ=MONTHLY;BYMONTHDAY=0', 'FREQ=MONTHLY;BYMONTHDAY=0'],
  ['FREQ=DAILY;INTERVAL=often', 'FREQ=DAILY;INTERVAL=often'],
  ['RSCALE=HEBREW;FREQ=YEARLY', 'RSCALE=HEBREW;FREQ=YEARLY']
])('%s repeats as %s', (rule, repeats) => expect(event(`RRULE:${rule}`).repeats).toBe(repeats));

test('an invitation in an alternative that is not shown, and attached again, appears once', () => {
  const text = calendar('SUMMARY:Rota');
  const attached = part(
    'application/octet-stream; name=invite.ics',
    text,
    'Content-Disposition: attachment'
  );
  const source = multipart(
    'mixed',
    multipart('alternative', part('text/calendar', text), part('text/html', 'Come')),
    attached
  );
  expect(readingOf(parse(source)).sections.map(({ kind }) => kind)).toEqual(['calendar', 'html']);
  expect(eventsIn(attached)).toHaveLength(1);
});

afterEach(() => vi.unstubAllEnvs());

const SYDNEY = 'DTSTART;TZID=Australia/Sydney:20260302T090000';

test.each([
  [`${SYDNEY}\nRRULE:FREQ=WEEKLY;UNTIL=20260329T220000Z`, 'Every week, until 30 March 2026'],
  [`${SYDNEY}\nRRULE:FREQ=DAILY;UNTIL=20260329T215959Z`, 'Every day, until 30 March 2026 at 08:59'],
  [
    'DTSTART;TZID=Pacific Standard Time:20260302T180000\nRRULE:FREQ=DAILY;UNTIL=20260331T010000Z',
    'Every day, until 30 March 2026'
  ],
  [
    'DTSTART;TZID=Mars:20260302T180000\nRRULE:FREQ=DAILY;UNTIL=20260331T010000Z',
    'Every day, until 31 March 2026 at 01:00 (UTC)'
  ],
  [
    'DTSTART;TZID=Asia/Tokyo:20260302T000000\nX-MICROSOFT-CDO-ALLDAYEVENT:TRUE\nRRULE:FREQ=DAILY;UNTIL=20260329T150000Z',
    'Every day, until 30 March 2026'
  ],
  [
    `${SYDNEY}\nRRULE:FREQ=WEEKLY;COUNT=4\nEXDATE:20260315T220000Z,20260308T220000Z\nEXDATE;VALUE=DATE:20260323\nRDATE:20260401T030000Z`,
    'Every week, 4 times; except on 9 March 2026, 16 March 2026 and 23 March 2026; also on 1 April 2026 at 14:00'
  ],
  [`${SYDNEY}\nRDATE;VALUE=PERIOD:20260401T030000Z/PT2H`, 'Also on 1 April 2026 at 14:00 to 16:00'],
  ['RRULE:FREQ=DAILY\nEXRULE:FREQ=WEEKLY;BYDAY=SU', 'Every day; except every week on Sunday']
])('the series %j repeats as %s', (lines, repeats) => expect(event(lines).repeats).toBe(repeats));

test('a long list of dates is cut, and says how many are left', () => {
  const days = Array.from({ length: 25 }, (_, index) => 20260301 + index);
  expect(event(`RDATE;VALUE=DATE:${days.join()}`).repeats).toMatch(/20 March 2026 and 5 more$/);
});

test.each([
  [
    'DTSTART;VALUE=DATE:20260302\nDUE;VALUE=DATE:20260306',
    'Starts Monday, 2 March 2026; due Friday, 6 March 2026'
  ],
  [
    'DTSTART;VALUE=DATE:20260302\nDURATION:P4D',
    'Starts Monday, 2 March 2026; due Friday, 6 March 2026'
  ],
  ['DUE:20260306T170000Z', 'Due Friday, 6 March 2026, 17:00 (UTC)']
])('the task %j reads as %s', (lines, when) => {
  const text = calendar(lines, 'PUBLISH').replaceAll('VEVENT', 'VTODO');
  expect(eventsIn(part('text/calendar', text))).toMatchObject([{ title: 'Task', when }]);
});

test.each([
  [';RANGE=THISANDFUTURE', 'This and all future occurrences, from'],
  [';RANGE=THISANDPRIOR', 'This and all earlier occurrences, up to'],
  ['', 'Only the occurrence of']
])('RECURRENCE-ID%s says which part of a series is cancelled', (range, words) => {
  const facts = factsOfEvent(event(`${SYDNEY}\nRECURRENCE-ID${range}:20260308T220000Z`, 'CANCEL'));
  expect(facts).toContainEqual([
    'Applies to',
    `${words} Monday, 9 March 2026, 09:00 (Australia/Sydney)`
  ]);
});

test.each([
  ['COMMENT:Away\\, sorry\nCOMMENT:Next week?', 'Away, sorry\nNext week?'],
  ['ATTENDEE;PARTSTAT=DECLINED;X-RESPONSE-COMMENT="Away":mailto:a@x', 'Away']
])('the reply %j shows its comment', (lines, comment) => {
  expect(factsOfEvent(event(lines, 'REPLY'))).toContainEqual(['Comment', comment]);
});

test.each([
  [
    'America/Los_Angeles',
    `${SYDNEY}\nDURATION:PT1H`,
    'Sunday, 1 March 2026, 14:00 to 15:00 (UTC-08:00)'
  ],
  ['Asia/Kathmandu', 'DUE:20260306T170000Z', 'By Friday, 6 March 2026, 22:45 (UTC+05:45)'],
  ['Australia/Melbourne', SYDNEY, undefined],
  ['Europe/London', 'DTSTART:20260302T090000Z', undefined],
  ['America/Los_Angeles', 'DTSTART;VALUE=DATE:20260302', undefined],
  ['America/Los_Angeles', 'DTSTART:20260302T090000', undefined],
  ['America/Los_Angeles', 'DTSTART;TZID=Mars:20260302T090000', undefined]
])('a reader in %s sees %j as their own time %s', (zone, lines, text) => {
  vi.stubEnv('TZ', zone);
  expect(new Map(factsOfEvent(event(lines))).get('Your time')).toBe(text);
});
