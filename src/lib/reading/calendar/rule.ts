import { readClock, WEEKDAYS, type WrittenClock } from './clock.js';

export interface RuleWeekday {
  /** From 0 for Sunday. */
  readonly weekday: number;
  /** 2 for the second, -1 for the last, and 0 for each one. */
  readonly position: number;
}

/** A recurrence rule (RFC 5545 §3.3.10). No list holds a value twice, so none is long. */
export interface Rule extends Readonly<Record<keyof typeof NUMBER_LISTS, readonly number[]>> {
  readonly unit: string;
  readonly interval: number;
  readonly count: number | undefined;
  readonly until: WrittenClock | undefined;
  readonly weekdays: readonly RuleWeekday[];
}

const UNITS = new Map(
  Object.entries({
    SECONDLY: 'second',
    MINUTELY: 'minute',
    HOURLY: 'hour',
    DAILY: 'day',
    WEEKLY: 'week',
    MONTHLY: 'month',
    YEARLY: 'year'
  })
);

/** Each with its name in a rule, and its least and greatest value. A list that counts from the end has no 0. */
const NUMBER_LISTS = {
  seconds: ['BYSECOND', 0, 60],
  minutes: ['BYMINUTE', 0, 59],
  hours: ['BYHOUR', 0, 23],
  monthDays: ['BYMONTHDAY', -31, 31],
  yearDays: ['BYYEARDAY', -366, 366],
  weeks: ['BYWEEKNO', -53, 53],
  months: ['BYMONTH', 1, 12],
  positions: ['BYSETPOS', -366, 366]
} as const;

const KNOWN_PART =
  /^(?:(?:FREQ|INTERVAL|COUNT|UNTIL|WKST|X-[\w-]+|BY(?:SECOND|MINUTE|HOUR|(?:MONTH|YEAR)?DAY|WEEKNO|MONTH|SETPOS))=[^=]*|RSCALE=GREGORIAN|SKIP=OMIT)$/;

/** A weekday that cannot be read is -1. */
function readWeekday(code: string): RuleWeekday {
  const match = /^([+-]?\d\d?)?([A-Z]{2})$/.exec(code);
  return {
    weekday: WEEKDAYS.findIndex((name) => name.slice(0, 2).toUpperCase() === match?.[2]),
    position: Number(match?.at(1) ?? 0)
  };
}

/** Undefined where any part cannot be read, since the rest would mean something else. */
export function readRule(text: string): Rule | undefined {
  const written = text.toUpperCase().replace(/\s/g, '').split(';').filter(Boolean);
  if (!written.every((part) => KNOWN_PART.test(part))) return undefined;
  const parts = new Map(written.map((part) => part.split('=') as [string, string]));
  const list = (name: string): string[] =>
    [...new Set(parts.get(name)?.split(','))].filter(Boolean);
  const numbers = ([name]: readonly [string, number, number]): number[] => [
    ...new Set(list(name).map(Number))
  ];
  const unit = UNITS.get(parts.get('FREQ') ?? '');
  const until = readClock(parts.get('UNTIL') ?? '');
  const weekdays = list('BYDAY').map(readWeekday);
  const isValid =
    ['INTERVAL', 'COUNT'].every((name) => /^0*[1-9]\d{0,8}$/.test(parts.get(name) || '1')) &&
    (until !== undefined || !parts.get('UNTIL')) &&
    weekdays.every(({ weekday, position }) => weekday >= 0 && Math.abs(position) <= 53) &&
    Object.values(NUMBER_LISTS).every((range) =>
      numbers(range).every(
        (value) =>
          Number.isInteger(value) &&
          value >= range[1] &&
          value <= range[2] &&
          (value !== 0 || range[1] === 0)
      )
    );
  if (!unit || !isValid) return undefined;
  return {
    unit,
    interval: Number(parts.get('INTERVAL') || 1),
    count: parts.get('COUNT') ? Number(parts.get('COUNT')) : undefined,
    until,
    weekdays,
    seconds: numbers(NUMBER_LISTS.seconds),
    minutes: numbers(NUMBER_LISTS.minutes),
    hours: numbers(NUMBER_LISTS.hours),
    monthDays: numbers(NUMBER_LISTS.monthDays),
    yearDays: numbers(NUMBER_LISTS.yearDays),
    weeks: numbers(NUMBER_LISTS.weeks),
    months: numbers(NUMBER_LISTS.months),
    positions: numbers(NUMBER_LISTS.positions)
  };
}
