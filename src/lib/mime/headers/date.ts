import { checkString, wrongArgument } from '../basics/arguments.js';
import { cite } from '../basics/defects.js';
import { HeaderParseError } from '../basics/errors.js';
import { readOptions } from '../basics/options.js';
import { monthNumber } from './month-names.js';
import { placesSharingZoneName, spelledOutZoneOffset, zoneOffset } from './time-zones.js';
import { withoutComments } from './tokens.js';

/** A moment, with the zone in which it was written. */
export interface ZonedDate {
  readonly date: Date;
  /** Minutes east of UTC. Undefined where the zone is unknown; the time is then taken as UTC. */
  readonly offsetMinutes?: number | undefined;
}

/** `problem` says why there is no value, or what is doubtful about the one there is. */
export interface DateReading {
  readonly value?: ZonedDate;
  readonly problem?: string | undefined;
  /** The text names a day and no time. The value is noon UTC of that day, to be shown in UTC. */
  readonly isDayOnly?: true;
}

const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' '
  );
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const LONGEST_DATE = 200;

const TIME =
  /(?<![\d:+-])(\d{1,2}) ?: ?(\d{1,2})(?: ?: ?(\d{1,2})(?:[.,]\d+)?)?(?: ?([ap])\.?m\b\.?)?/;
const DOTTED_TIME = /(?<= )(\d{1,2})\.(\d\d)(?:\.(\d\d))?(?= |$)()/;
/** Writers that put a sign before a negative number give "+-0500". */
const OFFSET = /(?<=^| )(?:gmt|utc?)? ?[+-]?([+-]) ?(\d{1,2}?):?(\d\d)?(?![\d:])/;
const UNSIGNED_OFFSET = /^ ()(0\d|1[0-4])(00|30|45)(?!\d)/;
/** "Mar" before a day and a month is Tuesday in French, Spanish and Italian. */
const TUESDAY = /^ ?mar\.?,? (?=\d{1,2}\.? (?:de )?\p{L}{3,}\.? (?:de )?\d)/u;
const NUMERIC_DAY = /(?<!\d)(\d{1,4})([-/.]) ?(\d{1,2})\2 ?(\d{1,4})(?!\d)/;

/** The form of RFC 5322 §3.3, which nearly all mail has. */
const STANDARD_DATE =
  /^(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun), {1,2})?(\d\d?) ([A-Z][a-z]{2}) ([12]\d{3}) (\d\d?):(\d\d):(\d\d) ([+-])([01]\d)([0-5]\d)(?: \(\w{1,9}\))?$/;

const twoDigits = (value: number): string => String(value).padStart(2, '0');

/** RFC 5322 §4.3. */
function fullYear(digits: string): number {
  const year = Number(digits);
  if (digits.length > 3 && year >= 1000) return year;
  return year + (year < 50 ? 2000 : 1900);
}

type Day = readonly [year: number, month: number, day: number];

function readNumericDay([written, first, separator, second, third]: RegExpExecArray): Day | string {
  const [a, b] = [Number(first), Number(second)];
  if (first.length > 2 || a > 31) return [fullYear(first), b, Number(third)];
  // Dotted dates put the day first wherever they are used.
  if (separator === '.') return [fullYear(third), b, a];
  const mayEndInDay = third.length <= 2 && Number(third) >= 1 && Number(third) <= 31;
  if (mayEndInDay && first.length === 2 && b <= 12 && a !== Number(third))
    return `${cite(written)} can mean a day of ${fullYear(first)} or of ${fullYear(third)}.`;
  if (a > 12 || a === b) return [fullYear(third), b, a];
  if (b > 12) return [fullYear(third), a, b];
  if (a === 0 || b === 0) return `${cite(written)} is not a day of the calendar.`;
  return `${cite(written)} can mean ${a} ${MONTHS[b - 1]} or ${b} ${MONTHS[a - 1]}.`;
}

function readDay(text: string, words: string[]): Day | string {
  const month = words.map(monthNumber).find((number) => number !== undefined);
  if (month === undefined) {
    const numeric = NUMERIC_DAY.exec(text);
    return numeric ? readNumericDay(numeric) : 'The date names no month.';
  }
  const numbers = text.match(/\d+/g) ?? [];
  if (numbers.length < 2) return 'The date lacks its day or its year.';
  const [first, second] = numbers as string[];
  const [day, year] = first.length > 2 || Number(first) > 31 ? [second, first] : [first, second];
  return [fullYear(year), month, Number(day)];
}

interface Zone {
  readonly minutes?: number | undefined;
  readonly problem?: string;
  readonly isFatal?: boolean;
}

function zoneOfOffset(sign: string, minutes: number): Zone {
  if (sign !== '-') return { minutes };
  // RFC 5322 §3.3: "-0000" is UTC from a writer that does not tell its zone.
  return { minutes: minutes === 0 ? undefined : -minutes };
}

function readZone(offset: RegExpExecArray | null, words: string[]): Zone | undefined {
  if (offset) {
    const [written, sign, hours] = offset;
    const minutes = Number(offset.at(3) ?? 0);
    if (Number(hours) > 23 || minutes > 59)
      return { problem: `${cite(written.trim())} is not a time zone.`, isFatal: true };
    return zoneOfOffset(sign, Number(hours) * 60 + minutes);
  }
  const named = words.filter((word) => zoneOffset(word) !== undefined);
  if (new Set(named.map(zoneOffset)).size > 1)
    return {
      problem: `The zone can mean ${named.map((name) => name.toUpperCase()).join(' or ')}.`,
      isFatal: true
    };
  for (const word of words) {
    const minutes = zoneOffset(word);
    if (minutes !== undefined) return { minutes: words.includes('dst') ? minutes + 60 : minutes };
    const places = placesSharingZoneName(word);
    if (places)
      return { problem: `The zone ${cite(word.toUpperCase())} can mean ${places}.`, isFatal: true };
  }
  const minutes = spelledOutZoneOffset(words.join(' '));
  return minutes === undefined ? undefined : { minutes };
}

const NO_ZONE: Zone = { problem: 'The date has no known time zone, so it is taken as UTC.' };

type Time = readonly [hour: number, minute: number, second: number];

function momentOf([year, month, day]: Day, [hour, minute, second]: Time, zone: Zone): DateReading {
  if (zone.isFatal) return { problem: zone.problem };
  if (hour > 23 || minute > 59 || second > 60)
    return {
      problem: `${cite(`${twoDigits(hour)}:${twoDigits(minute)}:${twoDigits(second)}`)} is not a time of day.`
    };
  // A Date cannot hold a leap second.
  const local = Date.UTC(year, month - 1, day, hour, minute, Math.min(second, 59));
  const isInMonth = day >= 1 && (day <= 28 || local < Date.UTC(year, month, 1));
  if (!isInMonth || month < 1 || month > 12 || year > 9999)
    return { problem: 'The date is not a day of the calendar.' };
  const date = new Date(local - (zone.minutes ?? 0) * 60_000);
  return { value: { date, offsetMinutes: zone.minutes }, problem: zone.problem };
}

/** Lower case, single spaces, and the forms of ISO 8601 and of East Asia respelled as "2024-03-05 14:30". */
function tidy(raw: string): string {
  return withoutComments(raw)
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replaceAll('\u2212', '-')
    .slice(0, LONGEST_DATE)
    .replace(/^(\d{4})(\d\d)(\d\d)t(\d\d)(\d\d)(\d\d)/, '$1-$2-$3 $4:$5:$6')
    .replace(/(\d)t(\d)/, '$1 $2')
    .replace(/(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]/, '$1-$2-$3 ')
    .replace(/(?:下午|午後|오후) ?([\d:]+)/, ' $1 pm')
    .replace(/(?:上午|午前|오전) ?([\d:]+)/, ' $1 am')
    .replace(TUESDAY, '');
}

const wordsOf = (text: string): string[] => text.match(/\p{L}+/gu) ?? [];

/** Where the zone is nowhere else, it may be in the closing comment. */
function readZoneComment(raw: string): Zone | undefined {
  const comment = /\(([^()]{1,40})\) ?$/.exec(raw)?.[1].toLowerCase() ?? '';
  return readZone(OFFSET.exec(comment), wordsOf(comment));
}

const NO_TIME = 'The date has no time of day.';
const DAY_FILLER = /^(?:st|nd|rd|th|er|of|de|del|г)$/;

/** Noon, since midnight UTC is still the day before in all of America. A zone cannot move a whole day. */
function readBareDay(tidied: string): DateReading {
  const text = tidied
    .trim()
    .replace(/ (?:gmt|utc?)?[+-]\d\d:?\d\d$/, '')
    .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  const words = wordsOf(text.replace(/^\p{L}+-feira/u, ''));
  const hasMonthName = words.some((word) => monthNumber(word) !== undefined);
  // Without a time to mark it as a date, a sentence with "may" and two numbers must not pass for one.
  const isOnlyDay =
    text.match(/\d+/g)?.length === (hasMonthName ? 2 : 3) &&
    words.every(
      (word, index) =>
        (index === 0 && text.startsWith(word)) ||
        DAY_FILLER.test(word) ||
        (monthNumber(word) ?? zoneOffset(word)) !== undefined
    );
  if (!isOnlyDay) return { problem: NO_TIME };
  const day = readDay(text, words);
  if (typeof day === 'string') return { problem: day };
  const reading = momentOf(day, [12, 0, 0], { problem: NO_TIME });
  return reading.value ? { ...reading, isDayOnly: true } : reading;
}

/** Reads RFC 5322 dates, their obsolete forms, ISO 8601, asctime and what people type. It never guesses. */
export function readAnyDate(raw: string): DateReading {
  if (raw.length > LONGEST_DATE * 20) return { problem: 'The text is too long to be a date.' };
  const text = tidy(raw);
  const time = TIME.exec(text) ?? DOTTED_TIME.exec(text);
  if (!time) return readBareDay(text);

  const afterTime = text.slice(time.index + time[0].length);
  const offset = OFFSET.exec(afterTime) ?? UNSIGNED_OFFSET.exec(afterTime);
  const rest = `${text.slice(0, time.index)} ${afterTime.replace(offset?.[0] ?? '', ' ')}`;
  const words = wordsOf(rest);
  const day = readDay(rest, words);
  if (typeof day === 'string') return { problem: day };

  const half = time.at(4);
  const written = Number(time[1]);
  const hour = half && written <= 12 ? (written % 12) + (half === 'p' ? 12 : 0) : written;
  const zone = readZone(offset, words) ?? readZoneComment(raw) ?? NO_ZONE;
  return momentOf(day, [hour, Number(time[2]), Number(time.at(3) ?? 0)], zone);
}

/** Gives what `readAnyDate` gives, with a short cut for the standard form. */
export function readDate(raw: string): DateReading {
  const found = STANDARD_DATE.exec(raw);
  const month = found && monthNumber(found[2].toLowerCase());
  if (!found || !month || Number(found[1]) > 31) return readAnyDate(raw);
  const zone = zoneOfOffset(found[7], Number(found[8]) * 60 + Number(found[9]));
  const time = [Number(found[4]), Number(found[5]), Number(found[6])] as const;
  return momentOf([Number(found[3]), month, Number(found[1])], time, zone);
}

/** Reads a date and its zone; undefined if it is none or has two readings. A bare day gives noon UTC and no offset. */
export function parseDate(text: string): ZonedDate | undefined {
  checkString(text, 'parseDate');
  return readDate(text).value;
}

/** `parseDate` for callers that compare times, to whom a bare day is of no use. */
export function parseMoment(text: string): ZonedDate | undefined {
  const { value, isDayOnly } = readDate(text);
  return isDayOnly ? undefined : value;
}

const isDate = (value: unknown): value is Date =>
  Object.prototype.toString.call(value) === '[object Date]';

export function isMoment(value: unknown): value is Date | ZonedDate {
  const { date, offsetMinutes } = (value ?? {}) as Partial<Record<keyof ZonedDate, unknown>>;
  return isDate(value) || (isDate(date) && typeof (offsetMinutes ?? 0) === 'number');
}

/** Writes an RFC 5322 date: a `Date` in UTC, a `ZonedDate` in its zone, or either in local time or HTTP's "GMT". */
export function formatDate(
  moment: Date | ZonedDate = new Date(),
  options?: { useGmt?: boolean; localTime?: boolean }
): string {
  if (!isMoment(moment))
    throw wrongArgument('formatDate', 'a Date or { date, offsetMinutes }', moment);
  const settings = readOptions(options, 'formatDate', {}, arguments.length);
  const { date, offsetMinutes: given } = isDate(moment)
    ? { date: moment, offsetMinutes: 0 }
    : moment;
  const offsetMinutes = settings.localTime ? -date.getTimezoneOffset() : given;
  const offset = settings.useGmt ? 0 : Math.round(offsetMinutes ?? 0);
  const local = new Date(date.getTime() + offset * 60_000);
  const year = local.getUTCFullYear();
  if (!(year >= 1000 && year <= 9999 && Math.abs(offset) < 24 * 60)) {
    throw new HeaderParseError(
      'The date or its zone is invalid, or its year does not have four digits.'
    );
  }
  const sign = offset < 0 || offsetMinutes === undefined ? '-' : '+';
  const zone = settings.useGmt
    ? 'GMT'
    : sign + twoDigits(Math.floor(Math.abs(offset) / 60)) + twoDigits(Math.abs(offset) % 60);
  const time = [local.getUTCHours(), local.getUTCMinutes(), local.getUTCSeconds()]
    .map(twoDigits)
    .join(':');
  const day = `${twoDigits(local.getUTCDate())} ${MONTHS[local.getUTCMonth()].slice(0, 3)} ${year}`;
  return `${WEEKDAYS[local.getUTCDay()].slice(0, 3)}, ${day} ${time} ${zone}`;
}
