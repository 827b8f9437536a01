import { DAY, MINUTE, readClock, timeOfDay, type Clock } from './clock.js';
import { propertiesOf, propertyOf, type Component } from './components.js';
import { readRule, type Rule } from './rule.js';

/** Milliseconds east of UTC at an instant. */
export type OffsetAt = (instant: number) => number;

interface Change {
  readonly instant: number;
  readonly from: number;
  readonly to: number;
}

/** A change that comes again each year, from `instant` to `end`. */
interface YearlyChange extends Change {
  readonly rule: Rule;
  readonly end: number;
}

/** The whole history of London has about 250 changes. The limits bound what each look-up costs. */
const MAX_CHANGES = 1000;
const MAX_RULES = 64;
const MAX_RULES_AT_ONCE = 4;
/** A Date ends in the year 275760. */
const MAX_YEARS = 10_000;

const yearOf = (time: number): number => new Date(time).getUTCFullYear();

function readOffset(text = ''): number | undefined {
  const match = /^([+-]?)([01]\d|2[0-3]):?([0-5]\d)(?::?([0-5]\d))?$/.exec(text);
  if (!match) return undefined;
  const size =
    (Number(match[2]) * 60 + Number(match[3])) * MINUTE + Number(match.at(4) ?? 0) * 1000;
  return match[1] === '-' ? -size : size;
}

/** The rules that zones have: one day of one month, each year. */
function isZoneRule(rule: Rule): boolean {
  return (
    rule.unit === 'year' &&
    rule.interval === 1 &&
    [rule.months, rule.weekdays, rule.positions, rule.hours].every(({ length }) => length <= 1) &&
    rule.yearDays.length + rule.weeks.length === 0
  );
}

/** Worked out for the one year, so that no rule is ever expanded. */
function changeIn(year: number, { rule, instant, from }: YearlyChange): number | undefined {
  const first = new Date(instant + from);
  const month = (rule.months.at(0) ?? first.getUTCMonth() + 1) - 1;
  const monthStart: Clock = new Date(0).setUTCFullYear(year, month, 1);
  const length = (new Date(0).setUTCFullYear(year, month + 1, 1) - monthStart) / DAY;
  const firstWeekday = new Date(monthStart).getUTCDay();
  const wanted = rule.weekdays.at(0);
  const monthDays = rule.monthDays.length > 0 || wanted ? rule.monthDays : [first.getUTCDate()];
  const days: number[] = [];
  const firstDay = wanted ? 1 + ((wanted.weekday - firstWeekday + 7) % 7) : 1;
  for (let day = firstDay; day <= length; day += wanted ? 7 : 1) {
    if (monthDays.length === 0 || monthDays.includes(day) || monthDays.includes(day - length - 1))
      days.push(day);
  }
  const position = wanted?.position || (rule.positions.at(0) ?? 1);
  const day = days.at(position > 0 ? position - 1 : position);
  const time =
    rule.hours.length > 0
      ? (rule.hours[0] * 60 + (rule.minutes.at(0) ?? first.getUTCMinutes())) * MINUTE
      : timeOfDay(first.getTime());
  return day === undefined ? undefined : monthStart + (day - 1) * DAY + time - from;
}

function lastChangeBy(instant: number, yearly: YearlyChange): Change[] {
  const year = yearOf(instant + yearly.from);
  for (const each of [year, year - 1]) {
    const time = changeIn(each, yearly);
    if (time !== undefined && time <= instant && time >= yearly.instant)
      return [{ instant: time, from: yearly.from, to: yearly.to }];
  }
  return [];
}

function endOf({ until, count }: Rule, { instant, from }: Change): number {
  if (until) return until.clock + (until.isDay ? DAY : 0) - (until.isUtc ? 0 : from);
  if (count === undefined || count > MAX_YEARS) return Infinity;
  return new Date(0).setUTCFullYear(yearOf(instant + from) + count) - from - 1;
}

/** The offsets that a VTIMEZONE gives (RFC 5545 §3.6.5); undefined if any of it cannot be followed. */
export function readZoneRules(zone: Component): OffsetAt | undefined {
  const changes: Change[] = [];
  const yearlies: YearlyChange[] = [];
  // Of two changes at one instant the later counts. Outlook starts both in 1601 where there is no summer time.
  const observances = ['DAYLIGHT', 'STANDARD'].flatMap((kind) =>
    zone.children.filter(({ name }) => name === kind)
  );
  for (const observance of observances) {
    const valueOf = (name: string): string | undefined => propertyOf(observance, name)?.value;
    const to = readOffset(valueOf('TZOFFSETTO'));
    const start = readClock(valueOf('DTSTART') ?? '');
    if (to === undefined || !start) return undefined;
    const from = readOffset(valueOf('TZOFFSETFROM')) ?? to;
    const first = { instant: start.clock - (start.isUtc ? 0 : from), from, to };
    changes.push(first);
    for (const text of propertiesOf(observance, 'RDATE').flatMap(({ value }) => value.split(','))) {
      const date = readClock(text);
      if (date) changes.push({ instant: date.clock - (date.isUtc ? 0 : from), from, to });
    }
    if (changes.length > MAX_CHANGES) return undefined;

    const written = valueOf('RRULE');
    if (!written) continue;
    const rule = readRule(written);
    if (!rule || !isZoneRule(rule) || yearlies.length === MAX_RULES) return undefined;
    const yearly = { ...first, rule, end: endOf(rule, first) };
    yearlies.push(yearly);
    if (yearly.end < Infinity) changes.push(...lastChangeBy(yearly.end, yearly));
  }
  if (changes.length === 0) return undefined;
  const byTime = (a: Change, b: Change): number => a.instant - b.instant;
  changes.sort(byTime);
  return (instant) => {
    const candidates = yearlies
      .filter((yearly) => yearly.instant <= instant && instant <= yearly.end)
      .slice(0, MAX_RULES_AT_ONCE)
      .flatMap((yearly) => lastChangeBy(instant, yearly));
    const listed = changes.findLast((change) => change.instant <= instant);
    return listed ? [listed, ...candidates].sort(byTime)[candidates.length].to : changes[0].from;
  };
}
