import type { ZonedDate } from '../../mime/headers/date.js';
import {
  propertiesOf,
  propertyOf,
  readComponents,
  unescaped,
  type Component,
  type Property
} from './components.js';
import { Schedule } from './schedule.js';
import { Zones } from './zones.js';

/** An event or a task from an invitation, in plain words. */
export interface CalendarEvent {
  /** Such as "Invitation", "Cancelled" or "Accepted". */
  title: string;
  summary?: string;
  /** With its zone as it is written, and the real offset where the zone's name does not tell it. */
  when?: string;
  /** Missing for a whole day, a time without a zone, and a zone that is not known. */
  start?: ZonedDate;
  /** Like `start`. For a task, when it is due. */
  end?: ZonedDate;
  /** With the dates that are left out or added. */
  repeats?: string;
  /** Which part of a series is meant, where it is not the whole. */
  occurrence?: string;
  location?: string;
  organizer?: string;
  attendees: string[];
  /** What the sender added to a reply or a change. */
  comment?: string;
  description?: string;
}

/** For each iTIP method (RFC 5546), and for each answer in a reply. */
const TITLES = new Map<string | undefined, string>(
  Object.entries({
    REQUEST: 'Invitation',
    ADD: 'Invitation',
    CANCEL: 'Cancelled',
    REPLY: 'Reply',
    COUNTER: 'New time proposed',
    DECLINECOUNTER: 'New time declined',
    REFRESH: 'Update requested',
    ACCEPTED: 'Accepted',
    DECLINED: 'Declined',
    TENTATIVE: 'Tentatively accepted',
    DELEGATED: 'Delegated'
  })
);

function personOf({ params, value }: Property): string {
  const address = value.replace(/^mailto:/i, '');
  const name = params.get('CN') ?? '';
  return name === '' || name === address || address === ''
    ? name || address
    : `${name} <${address}>`;
}

function titleOf(event: Component, method: string | undefined): string {
  const answer =
    method === 'REPLY'
      ? propertyOf(event, 'ATTENDEE')?.params.get('PARTSTAT')?.toUpperCase()
      : undefined;
  const isCancelled = propertyOf(event, 'STATUS')?.value.toUpperCase() === 'CANCELLED';
  const plainTitle = event.name === 'VTODO' ? 'Task' : 'Event';
  return TITLES.get(answer) ?? TITLES.get(isCancelled ? 'CANCEL' : method) ?? plainTitle;
}

/** Google Calendar puts the note of a reply in a parameter of its attendee. */
function commentOf(event: Component, method: string | undefined): string {
  const note =
    method === 'REPLY'
      ? propertyOf(event, 'ATTENDEE')?.params.get('X-RESPONSE-COMMENT')
      : undefined;
  const comments = [...propertiesOf(event, 'COMMENT').map(({ value }) => value), note ?? ''];
  return [...new Set(comments.map(unescaped))].filter(Boolean).join('\n');
}

function eventOf(event: Component, method: string | undefined, zones: Zones): CalendarEvent {
  const [summary, location, description] = ['SUMMARY', 'LOCATION', 'DESCRIPTION'].map((name) =>
    unescaped(propertyOf(event, name)?.value ?? '')
  );
  const schedule = new Schedule(event, zones);
  const { start, end } = schedule;
  const when = schedule.describeWhen();
  const repeats = schedule.describeRepeats();
  const occurrence = schedule.describeOccurrence();
  const organizer = propertyOf(event, 'ORGANIZER');
  const comment = commentOf(event, method);
  return {
    title: titleOf(event, method),
    ...(summary && { summary }),
    ...(when && { when }),
    ...(start && { start }),
    ...(end && { end }),
    ...(repeats && { repeats }),
    ...(occurrence && { occurrence }),
    ...(location && { location }),
    ...(organizer && { organizer: personOf(organizer) }),
    attendees: propertiesOf(event, 'ATTENDEE').map(personOf),
    ...(comment && { comment }),
    ...(description && { description })
  };
}

export function isCalendarType(type: string): boolean {
  return /^(?:text\/(?:calendar|x-vcalendar)|application\/ics)$/.test(type);
}

/** The events and tasks in iCalendar text with LF line ends. `labelledMethod` is the one in Content-Type. */
export function readCalendar(text: string, labelledMethod?: string): CalendarEvent[] {
  const calendar = readComponents(text);
  const method = (calendar.method ?? labelledMethod)?.toUpperCase();
  const zones = new Zones(calendar.zones);
  return calendar.events.map((event) => eventOf(event, method, zones));
}
