import type { ZonedDate } from '../../mime/headers/date.js';
import {
  clockText,
  DAY,
  dayText,
  endText,
  MINUTE,
  offsetsText,
  readClock,
  timeOfDay,
  type Clock,
  type WrittenClock
} from './clock.js';
import type { Property } from './components.js';
import { instantOf, UTC, type Zone, type Zones } from './zones.js';

export interface Moment {
  readonly clock: Clock;
  readonly isDay: boolean;
  /** Undefined for a floating time, which reads the same wherever one is. */
  readonly zone?: Zone | undefined;
  /** Undefined for a day, a floating time and an unknown zone. */
  readonly instant?: number | undefined;
}

/** The limits keep every sum within what a Date can hold. */
const DURATION =
  /^\+?P(?:(\d{1,4})W)?(?:(\d{1,5})D)?(?:T(?:(\d{1,6})H)?(?:(\d{1,7})M)?(?:(\d{1,8})S)?)?$/i;

function atInstant(instant: number, zone: Zone | undefined): Moment | undefined {
  return zone?.offsetAt && { clock: instant + zone.offsetAt(instant), isDay: false, zone, instant };
}

export function momentOf({ clock, isDay, isUtc }: WrittenClock, writtenZone?: Zone): Moment {
  const zone = isUtc ? UTC : writtenZone;
  const exact = !isDay && zone?.offsetAt && atInstant(instantOf(clock, zone.offsetAt), zone);
  return exact || { clock, isDay, zone };
}

/** A time without a zone of its own takes that of `start`. */
export function readMoment(
  { value, params }: Pick<Property, 'value' | 'params'>,
  zones: Zones,
  start?: Moment
): Moment | undefined {
  const written = readClock(value);
  if (!written) return undefined;
  const name = params.get('TZID');
  const isDay =
    written.isDay ||
    (params.get('VALUE')?.toUpperCase() === 'DATE' && timeOfDay(written.clock) === 0);
  return momentOf({ ...written, isDay }, name ? zones.get(name) : start?.zone);
}

/** The same instant on the clock of `zone`, where both are known. */
export function inZone(moment: Moment, zone: Zone | undefined): Moment {
  return (moment.instant === undefined ? undefined : atInstant(moment.instant, zone)) ?? moment;
}

/** RFC 5545 §3.3.6: days and weeks keep the time of day, while hours are hours that pass. */
export function later(start: Moment, duration: string): Moment | undefined {
  const match = DURATION.exec(duration);
  if (!match) return undefined;
  const [weeks, days, hours, minutes, seconds] = [1, 2, 3, 4, 5].map((index) =>
    Number(match.at(index) ?? 0)
  );
  const clock = start.clock + (weeks * 7 + days) * DAY;
  const time = (hours * 60 + minutes) * MINUTE + seconds * 1000;
  if (start.instant === undefined) return { ...start, clock: clock + time };
  const day =
    clock === start.clock ? start : momentOf({ clock, isDay: false, isUtc: false }, start.zone);
  return atInstant((day.instant ?? start.instant) + time, start.zone);
}

export function zonedDateOf({ clock, instant }: Moment): ZonedDate | undefined {
  if (instant === undefined) return undefined;
  return { date: new Date(instant), offsetMinutes: Math.round((clock - instant) / MINUTE) };
}

/** Whether `end` is known to be no later than `start`, so that it says nothing. */
export function isEmptySpan(start: Moment, end: Moment): boolean {
  if (start.instant !== undefined && end.instant !== undefined) return end.instant <= start.instant;
  return start.zone?.name === end.zone?.name && end.clock <= start.clock;
}

const offsetsOf = (moments: readonly Moment[]): number[] =>
  moments.flatMap((moment) => zonedDateOf(moment)?.offsetMinutes ?? []);

/** The zone that the moments share, with its real offset where the name does not make that plain. */
export function zoneText(...moments: Moment[]): string {
  const { zone } = moments[0];
  if (!zone) return '';
  const offsets = offsetsText(offsetsOf(moments));
  const isPlain = zone.isNameClear === true || zone.name.includes(offsets);
  return isPlain ? ` (${zone.name})` : ` (${zone.name}, ${offsets})`;
}

export function describeMoment(moment: Moment): string {
  return moment.isDay ? dayText(moment.clock) : clockText(moment.clock) + zoneText(moment);
}

/** When an event is, in words. */
export function describeSpan(start: Moment, end: Moment | undefined): string {
  if (start.isDay) {
    // RFC 5545 §3.6.1: the end is the first moment that is not part of the event.
    const last = (end?.clock ?? start.clock) - 1;
    return `${dayText(start.clock)}${last >= start.clock + DAY ? ` to ${dayText(last)}` : ''} (all day)`;
  }
  if (!end) return describeMoment(start);
  const to = ` to ${endText(start.clock, end.clock)}`;
  if (start.zone?.name !== end.zone?.name) return describeMoment(start) + to + zoneText(end);
  const change = new Set(offsetsOf([start, end])).size > 1 ? ', across a change of clocks' : '';
  return clockText(start.clock) + to + zoneText(start, end) + change;
}
