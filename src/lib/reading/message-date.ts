import { spanOf, type Slice, type Span } from '../mime/basics/span.js';
import { parseMoment, readDate, type ZonedDate } from '../mime/headers/date.js';
import { decodeWords } from '../mime/headers/encoded-words.js';
import { NODE } from '../mime/message/header-list.js';
import type { Message } from '../mime/message/message.js';
import { rawValueOf } from '../mime/tree/entity.js';
import type { Field } from '../mime/tree/field.js';
import type { Node } from '../mime/tree/node.js';

/** The best date that a message has. Only one from Date has the sender's own offset. */
export interface MessageDate extends ZonedDate {
  /** `date` is then noon UTC. Take its day in UTC, never in the reader's zone, and show no time. */
  readonly isDayOnly: boolean;
  readonly source: 'Date' | 'Received' | 'envelope';
  /** Undefined for a header that was edited, and for an envelope line from outside the message. */
  readonly span?: Span | undefined;
}

/** A clock that was never set reads 1970, and a missing time is often written as 1601 or 1900. */
const FIRST_REAL_TIME = Date.UTC(1971, 0, 1);
/** Programs that must write an envelope and have no date use a new year's midnight; git has a day of its own. */
const STAND_IN = /^(?:Jan +0?1 00:00:00|Sep 17 00:00:00 2001)/i;
/** The sender before the date may hold digits and the names of months. */
const ENVELOPE_DATE = /\s(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),?\s+((?:[a-z]{3}\s+\d|\d\d?\s).*)/i;
const LONGEST_ENVELOPE = 1000;
const LONGEST_RECEIVED_DATE = 200;

const isReal = ({ date }: ZonedDate): boolean => date.getTime() >= FIRST_REAL_TIME;

function spanIn(node: Node, slice: Slice | undefined): Span | undefined {
  return slice && slice.source === node.source ? spanOf(slice) : undefined;
}

function fieldSpan(node: Node, field: Field): Span | undefined {
  return field.isFresh ? undefined : spanIn(node, field);
}

function writtenDateOf(node: Node): MessageDate | undefined {
  // `node.field` would build a cache, which does not pay for one look-up.
  const field = node.fields.find((each) => each.is('date'));
  if (!field) return undefined;
  const { value, isDayOnly = false } = readDate(decodeWords(rawValueOf(node, field)));
  if (!value) return undefined;
  const { date, offsetMinutes } = value;
  return { date, offsetMinutes, isDayOnly, source: 'Date', span: fieldSpan(node, field) };
}

/** The date follows the last semicolon, unless that is in a closing comment or the server wrote none. */
function readReceivedDate(raw: string): ZonedDate | undefined {
  const tail = raw.slice(-LONGEST_RECEIVED_DATE).replace(/\([^()]*;[^()]*\)/g, '');
  const text = /;([^;]*)$/.exec(tail) ?? /\s(\d\d? [a-z]{3} \d{4} .*)/i.exec(tail);
  return text ? parseMoment(text[1]) : undefined;
}

/** The newest hop is the reader's own server, whose clock the sender cannot forge. */
function receivedDateOf(node: Node): MessageDate | undefined {
  for (const field of node.fields) {
    const value = field.is('received') && readReceivedDate(rawValueOf(node, field));
    if (value && isReal(value))
      return { ...value, isDayOnly: false, source: 'Received', span: fieldSpan(node, field) };
  }
  return undefined;
}

function envelopeDateOf(line: string | undefined, span?: Span): MessageDate | undefined {
  const text = ENVELOPE_DATE.exec(line?.slice(0, LONGEST_ENVELOPE) ?? '')?.[1];
  const value = text !== undefined && !STAND_IN.test(text) && parseMoment(text);
  return value && isReal(value)
    ? { ...value, isDayOnly: false, source: 'envelope', span }
    : undefined;
}

/** From Date, or else from Received, or else from the "From " line of a mailbox. */
export function messageDateOf(message: Message, envelopeLine?: string): MessageDate | undefined {
  const node = message[NODE];
  const written = writtenDateOf(node);
  if (written && isReal(written)) return written;
  return (
    receivedDateOf(node) ??
    envelopeDateOf(message.getUnixFrom(), spanIn(node, node.envelope)) ??
    envelopeDateOf(envelopeLine) ??
    written
  );
}
