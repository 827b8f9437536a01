import { dateText, MONTHS, timeOfDay, timeText, twoDigits, WEEKDAYS } from './clock.js';
import type { Rule, RuleWeekday } from './rule.js';
import { inZone, momentOf, zoneText, type Moment } from './time.js';

const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(' ');
/** The sets that Outlook offers for "the last … of the month", by their weekdays from 0 for Sunday. */
const KINDS_OF_DAY = new Map([
  ['12345', 'weekday'],
  ['06', 'weekend day'],
  ['0123456', 'day']
]);
const MAX_TIMES_OF_DAY = 12;

function ordinal(position: number): string {
  if (position < 0) return position === -1 ? 'last' : `${ordinal(-position)} last`;
  const isTeen = Math.floor(position / 10) % 10 === 1;
  const suffix = (isTeen ? undefined : ['th', 'st', 'nd', 'rd'].at(position % 10)) ?? 'th';
  return ORDINALS.at(position - 1) ?? `${position}${suffix}`;
}

const ordinals = (positions: readonly number[]): string => positions.map(ordinal).join(' and ');
const numbered = (noun: string, number: number): string =>
  number < 0 ? `the ${ordinal(number)} ${noun}` : `${noun} ${number}`;
const phrase = (lead: string, items: readonly string[], separator = ', '): string =>
  items.length > 0 ? lead + items.join(separator) : '';
const isWithinDay = ({ unit }: Rule): boolean => /^(?:second|minute|hour)$/.test(unit);

function weekdayText({ weekday, position }: RuleWeekday, article = ''): string {
  return position === 0
    ? article + WEEKDAYS[weekday]
    : `the ${ordinal(position)} ${WEEKDAYS[weekday]}`;
}

/** BYSETPOS in its everyday use, such as "the last weekday"; undefined for any other. */
function pickedDayText(rule: Rule): string | undefined {
  const { unit, weekdays, positions, months } = rule;
  const isPlain =
    positions.length > 0 &&
    (unit === 'month' || (unit === 'year' && months.length <= 1)) &&
    weekdays.every(({ position }) => position === 0) &&
    [rule.monthDays, rule.yearDays, rule.weeks].every(({ length }) => length === 0) &&
    [rule.hours, rule.minutes, rule.seconds].every(({ length }) => length <= 1);
  const days = weekdays.map(({ weekday }) => weekday).sort();
  const kind = days.length === 1 ? WEEKDAYS[days[0]] : KINDS_OF_DAY.get(days.join(''));
  return isPlain && kind ? ` on the ${ordinals(positions)} ${kind}` : undefined;
}

/** Each list narrows the one before it. */
function daysText({ unit, weekdays, monthDays, yearDays, months }: Rule): string {
  const ofMonth = unit === 'month' || months.length > 0 ? '' : ' of the month';
  const hasDays = monthDays.length + yearDays.length > 0;
  const [first = [], ...others] = [
    yearDays.map((day) => `${numbered('day', day)} of the year`),
    monthDays.map(
      (day) => numbered('day', day) + (unit === 'year' ? ofMonth.replace('the', 'each') : ofMonth)
    ),
    weekdays.map((weekday) => weekdayText(weekday, hasDays ? 'a ' : ''))
  ].filter(({ length }) => length > 0);
  const conditions = others.map((items) => items.join(' or '));
  return phrase(' on ', first) + phrase(' if that is ', conditions, ' and ');
}

function timesText(rule: Rule, start: Moment | undefined): string {
  const { hours, seconds } = rule;
  const startMinute = start && new Date(start.clock).getUTCMinutes();
  const minutes =
    rule.minutes.length > 0 || startMinute === undefined ? rule.minutes : [startMinute];
  const count = hours.length * minutes.length;
  const secondsText = phrase(
    ' at second ',
    seconds.join() === '0' && !isWithinDay(rule) ? [] : seconds.map(String)
  );
  if (count > 0 && count <= MAX_TIMES_OF_DAY && !isWithinDay(rule)) {
    const times = hours.flatMap((hour) =>
      minutes.map((minute) => `${twoDigits(hour)}:${twoDigits(minute)}`)
    );
    return phrase(' at ', times.sort()) + secondsText;
  }
  return (
    phrase(' in hour ', hours.map(String)) +
    phrase(' at minute ', rule.minutes.map(String)) +
    secondsText
  );
}

/** UNTIL is written in UTC, where it may be another day than on the event's clock. */
function untilText(rule: Rule, start: Moment | undefined): string {
  if (!rule.until) return '';
  const until = inZone(momentOf(rule.until, start?.zone), start?.zone);
  const day = `, until ${dateText(until.clock)}`;
  if (until.isDay || !start || start.isDay) return day;
  const time = `${day} at ${timeText(until.clock)}`;
  if (start.zone && until.zone !== start.zone) return time + zoneText(until);
  // The day alone would promise a meeting that the rule stops short of.
  const isWholeDay =
    !isWithinDay(rule) &&
    rule.hours.length === 0 &&
    timeOfDay(until.clock) >= timeOfDay(start.clock);
  return isWholeDay ? day : time;
}

/** A rule in words. It is never expanded, so no rule can take long. */
export function describeRule(rule: Rule, start: Moment | undefined): string {
  const { unit, interval, count, positions } = rule;
  const pickedDay = pickedDayText(rule);
  return [
    interval === 1 ? `Every ${unit}` : `Every ${interval} ${unit}s`,
    pickedDay ?? daysText(rule),
    phrase(
      ' in ',
      rule.weeks.map((week) => numbered('week', week))
    ),
    phrase(
      ' in ',
      rule.months.map((month) => MONTHS[month - 1])
    ),
    timesText(rule, start),
    positions.length > 0 && !pickedDay
      ? `, but only the ${ordinals(positions)} of these in each ${unit}`
      : '',
    count === undefined ? '' : `, ${count === 1 ? 'once' : `${count} times`}`,
    untilText(rule, start)
  ].join('');
}
