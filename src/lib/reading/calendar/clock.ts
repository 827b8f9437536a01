import type { ZonedDate } from '../../mime/headers/date.js';

/** What a clock on the wall reads, as the milliseconds at which a clock in UTC reads the same. */
export type Clock = number;

export const MINUTE = 60_000;
export const DAY = 86_400_000;
export const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' '
  );
export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

export interface WrittenClock {
  readonly clock: Clock;
  readonly isDay: boolean;
  readonly isUtc: boolean;
}

/** A DATE or a DATE-TIME (RFC 5545 §3.3.4 and §3.3.5). */
export function readClock(value: string): WrittenClock | undefined {
  const match = /^(\d{4})-?(\d\d)-?(\d\d)(?:T(\d\d):?(\d\d)(?::?(\d\d))?)?(Z)?$/i.exec(
    value.trim()
  );
  if (!match) return undefined;
  const [, year, month, day] = match;
  const hour = match.at(4);
  const date = new Date(`${year}-${month}-${day}T${hour ?? '00'}:${match.at(5) ?? '00'}Z`);
  if (date.getUTCDate() !== Number(day)) return undefined;
  const clock = date.getTime() + Math.min(59, Number(match.at(6) ?? 0)) * 1000;
  const isDay = hour === undefined;
  return { clock, isDay, isUtc: !isDay && match.at(7) !== undefined };
}

export const timeOfDay = (clock: Clock): number => ((clock % DAY) + DAY) % DAY;
export const twoDigits = (value: number): string => String(value).padStart(2, '0');
export const timeText = (clock: Clock): string => new Date(clock).toISOString().slice(-13, -8);

export function dateText(clock: Clock): string {
  const date = new Date(clock);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
}

export function dayText(clock: Clock): string {
  return `${WEEKDAYS[new Date(clock).getUTCDay()]}, ${dateText(clock)}`;
}

export function clockText(clock: Clock): string {
  return `${dayText(clock)}, ${timeText(clock)}`;
}

/** An end leaves out the day that it shares with its start. */
export function endText(start: Clock, end: Clock): string {
  return dayText(start) === dayText(end) ? timeText(end) : clockText(end);
}

/** Such as "UTC+01:00", or "UTC+00:00 then UTC+01:00" across a change of clocks. */
export function offsetsText(offsetsInMinutes: readonly number[]): string {
  const texts = offsetsInMinutes.map((offset) => {
    const distance = Math.abs(Math.round(offset));
    return `UTC${offset < 0 ? '-' : '+'}${twoDigits(Math.floor(distance / 60))}:${twoDigits(distance % 60)}`;
  });
  return [...new Set(texts)].join(' then ');
}

/** The times on this machine's clock; undefined where that reads the same as the sender's. */
export function describeLocalTimes(times: readonly ZonedDate[]): string | undefined {
  const offsets = times.map(({ date }) => -date.getTimezoneOffset());
  if (times.every(({ offsetMinutes }, index) => offsetMinutes === offsets[index])) return undefined;
  const clocks = times.map(({ date }, index) => date.getTime() + offsets[index] * MINUTE);
  const end = clocks.length > 1 ? ` to ${endText(clocks[0], clocks[1])}` : '';
  return `${clockText(clocks[0])}${end} (${offsetsText(offsets)})`;
}
