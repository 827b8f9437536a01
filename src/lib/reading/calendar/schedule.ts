import { dateText, endText, timeOfDay, timeText } from './clock.js';
import { propertiesOf, propertyOf, type Component, type Property } from './components.js';
import { describeRule } from './rule-words.js';
import { readRule } from './rule.js';
import {
  describeMoment,
  describeSpan,
  inZone,
  isEmptySpan,
  later,
  momentOf,
  readMoment,
  zonedDateOf,
  zoneText,
  type Moment
} from './time.js';
import type { Zones } from './zones.js';
import type { ZonedDate } from '../../mime/headers/date.js';

/** A series that has run for years can list hundreds of dates. */
const MAX_LISTED = 20;

function listed<Item>(items: readonly Item[], describe: (item: Item) => string): string[] {
  const texts = items.slice(0, MAX_LISTED).map(describe);
  return items.length > MAX_LISTED ? [...texts, `${items.length - MAX_LISTED} more`] : texts;
}

/** The times of one event or task. A value that cannot be read is given as it is written. */
export class Schedule {
  readonly #event: Component;
  readonly #zones: Zones;
  readonly #isTask: boolean;
  /** Outlook writes a whole day as the time from midnight to midnight, and marks it. */
  readonly #isMarkedAllDay: boolean;
  readonly #start: Moment | undefined;
  readonly #end: Moment | undefined;

  constructor(event: Component, zones: Zones) {
    this.#event = event;
    this.#zones = zones;
    this.#isTask = event.name === 'VTODO';
    this.#isMarkedAllDay =
      propertyOf(event, 'X-MICROSOFT-CDO-ALLDAYEVENT')?.value.toUpperCase() === 'TRUE';
    this.#start = this.#read(propertyOf(event, 'DTSTART'));
    this.#end = this.#readEnd();
  }

  get start(): ZonedDate | undefined {
    return this.#start && zonedDateOf(this.#start);
  }

  get end(): ZonedDate | undefined {
    return this.#end && zonedDateOf(this.#end);
  }

  describeWhen(): string | undefined {
    const written = (name: string): string | undefined => propertyOf(this.#event, name)?.value;
    if (this.#start && !this.#isTask) return describeSpan(this.#start, this.#end);
    const start = this.#start ? describeMoment(this.#start) : written('DTSTART');
    const end = this.#end ? describeMoment(this.#end) : written('DUE');
    if (!this.#isTask) return start ?? (end && `Ends ${end}`);
    if (start && end) return `Starts ${start}; due ${end}`;
    return start ? `Starts ${start}` : end && `Due ${end}`;
  }

  describeRepeats(): string {
    const rules = (name: string): string[] =>
      listed(propertiesOf(this.#event, name), ({ value }) => this.#describeRule(value));
    const clauses = [
      ...rules('RRULE'),
      ...this.#describeDates('except on', 'EXDATE'),
      ...rules('EXRULE').map((rule) => `except ${rule}`),
      ...this.#describeDates('also on', 'RDATE')
    ];
    return clauses
      .filter(Boolean)
      .join('; ')
      .replace(/(?<=; |except )Every/g, 'every')
      .replace(/^(?:except|also)/, (word) => word[0].toUpperCase() + word.slice(1));
  }

  /** RFC 5545 §3.8.4.4: the part of a series that a change or a cancellation is about. */
  describeOccurrence(): string | undefined {
    const property = propertyOf(this.#event, 'RECURRENCE-ID');
    if (!property) return undefined;
    const moment = this.#read(property);
    const time = moment ? describeMoment(this.#onOwnClock(moment)) : property.value;
    const range = property.params.get('RANGE')?.toUpperCase();
    if (range === 'THISANDFUTURE') return `This and all future occurrences, from ${time}`;
    if (range === 'THISANDPRIOR') return `This and all earlier occurrences, up to ${time}`;
    return `Only the occurrence of ${time}`;
  }

  #read(property: Pick<Property, 'value' | 'params'> | undefined): Moment | undefined {
    const moment = property && readMoment(property, this.#zones, this.#start);
    return moment && this.#isMarkedAllDay ? this.#asDay(moment) : moment;
  }

  /** Outlook writes a day as its midnight in the sender's zone, and that often in UTC. */
  #asDay(moment: Moment): Moment {
    const local = inZone(moment, this.#start?.zone ?? this.#zones.only());
    const midnight = [local, moment].find(({ clock }) => timeOfDay(clock) === 0);
    return midnight ? { clock: midnight.clock, isDay: true, zone: midnight.zone } : moment;
  }

  #onOwnClock(moment: Moment): Moment {
    return this.#start?.isDay ? this.#asDay(moment) : inZone(moment, this.#start?.zone);
  }

  #readEnd(): Moment | undefined {
    const start = this.#start;
    const end =
      this.#read(propertyOf(this.#event, 'DUE') ?? propertyOf(this.#event, 'DTEND')) ??
      (start && later(start, propertyOf(this.#event, 'DURATION')?.value ?? ''));
    return start && end && !this.#isTask && isEmptySpan(start, end) ? undefined : end;
  }

  #describeRule(text: string): string {
    const rule = readRule(text);
    if (!rule) return text;
    const start = this.#start ?? this.#end;
    if (!rule.until || !start?.isDay) return describeRule(rule, start);
    const { clock } = this.#asDay(momentOf(rule.until));
    return describeRule({ ...rule, until: { clock, isDay: true, isUtc: false } }, start);
  }

  #describeDates(lead: string, name: string): string[] {
    const dates = propertiesOf(this.#event, name).flatMap(({ value, params }) =>
      value.split(',').flatMap((each) => (each ? { value: each, params } : []))
    );
    dates.sort((a, b) => Number(a.value > b.value) - Number(a.value < b.value));
    const texts = [...new Set(listed(dates, (date) => this.#describeDate(date)))];
    const last = texts.pop();
    if (last === undefined) return [];
    return [`${lead} ${texts.length > 0 ? `${texts.join(', ')} and ` : ''}${last}`];
  }

  /** The time is left out where it is the usual one. An RDATE may be a period (RFC 5545 §3.3.9). */
  #describeDate({ value, params }: Pick<Property, 'value' | 'params'>): string {
    const [first, second = ''] = value.split('/', 2);
    const written = this.#read({ value: first, params });
    if (!written) return value;
    const moment = this.#onOwnClock(written);
    const end = this.#read({ value: second, params }) ?? later(moment, second);
    const start = this.#start;
    const isOwnZone = moment.zone?.name === start?.zone?.name;
    const isUsual =
      start && isOwnZone && !end && timeOfDay(moment.clock) === timeOfDay(start.clock);
    if (moment.isDay || isUsual) return dateText(moment.clock);
    const to = end ? ` to ${endText(moment.clock, inZone(end, moment.zone).clock)}` : '';
    return `${dateText(moment.clock)} at ${timeText(moment.clock)}${to}${isOwnZone ? '' : zoneText(moment)}`;
  }
}
