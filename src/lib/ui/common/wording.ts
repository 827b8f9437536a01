import type { BatchSummary } from '../../collection/batch-change.js';
import { TIME_SOURCE_NAMES } from '../../collection/sources/time-source.js';
import type { Mailbox } from '../../index.js';
import { describeLocalTimes } from '../../reading/calendar/clock.js';
import type { CalendarEvent, DeliveryReport } from '../../reading/reading.js';
import type { DateView } from '../../worker/views/date-view.js';
import { formatCount, formatDay, formatSize, formatZonedTime, plural } from './format.js';

export const ENCRYPTED_NOTE = 'Only a mail program that has the recipient’s key can show it.';

export function describeMailbox({ name, address }: Mailbox): string {
  return name && address ? `${name} <${address}>` : name || address;
}

export function describeBatch({ kind, name, count, freedBytes }: BatchSummary): string {
  const messages = plural(count, 'message');
  const saving = freedBytes > 0 ? `, ${formatSize(freedBytes)} less` : '';
  if (kind === 'delete') return `Deleted ${messages}${saving}.`;
  if (kind === 'remove-duplicates') return `Removed ${plural(count, 'duplicate')}${saving}.`;
  if (kind === 'strip-attachments') return `Removed attachments from ${messages}${saving}.`;
  if (kind === 'redact') return `Redacted ${messages}.`;
  return `${name ? `“${name}”` : 'A recipe'} changed ${messages}.`;
}

export function describePiece(number: number, total: number | undefined): string {
  const whole = total === undefined ? '' : ` of ${formatCount(total)}`;
  return `Piece ${formatCount(number)}${whole} of a message that was cut up for sending.`;
}

/** A doubtful date is shown as it is written, with the reason. */
export function describeDate({ date, offsetMinutes, text, problem, source }: DateView): string {
  const written = problem === undefined ? text : `${text} (${problem})`;
  if (!date) return written;
  if (source === 'day') return formatDay(date.getTime());
  if (!source) return problem === undefined ? formatZonedTime(date, offsetMinutes) : written;
  const taken = `${formatZonedTime(date)}, from ${TIME_SOURCE_NAMES[source]}`;
  return text === '' ? taken : `${taken}. Date says: ${written}`;
}

function localTimeOf({ start, end }: CalendarEvent): string | undefined {
  const text = describeLocalTimes([start, end].filter((time) => time !== undefined));
  return text && !start ? `By ${text}` : text;
}

export function factsOfEvent(event: CalendarEvent): [name: string, value: string][] {
  const facts: [string, string | undefined][] = [
    ['When', event.when],
    ['Your time', localTimeOf(event)],
    ['Repeats', event.repeats],
    ['Applies to', event.occurrence],
    ['Comment', event.comment],
    ['Where', event.location],
    ['Organiser', event.organizer],
    ['Invited', event.attendees.join(', ')],
    ['Notes', event.description]
  ];
  return facts.flatMap(([name, value]) => (value ? [[name, value]] : []));
}

/** What a delivery card shows under a recipient's address and explanation. */
export function factsOfRecipient({
  originalAddress
}: DeliveryReport['recipients'][number]): [name: string, value: string][] {
  return originalAddress ? [['Originally sent to', originalAddress]] : [];
}
