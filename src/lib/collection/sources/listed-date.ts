import type { Message } from '../../mime/index.js';
import { messageDateOf } from '../../reading/message-date.js';
import type { TimeSource } from './time-source.js';

export interface ListedDate {
  /** Milliseconds since 1970; NaN without a date that can be trusted. */
  readonly time: number;
  readonly timeSource: TimeSource | undefined;
}

export function listedDateOf(message: Message): ListedDate {
  const found = messageDateOf(message);
  if (!found) return { time: NaN, timeSource: undefined };
  const { date, source, isDayOnly } = found;
  if (!isDayOnly)
    return { time: date.getTime(), timeSource: source === 'Date' ? undefined : source };
  // Noon where the reader is, so that it is the same day in every zone.
  const noon = new Date(date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate(), 12);
  return { time: noon.getTime(), timeSource: 'day' };
}
