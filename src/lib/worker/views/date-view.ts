import type { TimeSource } from '../../collection/sources/time-source.js';
import { listedDateOf, type ListedDate } from '../../collection/sources/listed-date.js';
import type { Message, Span, ZonedDate } from '../../index.js';
import { messageDateOf } from '../../reading/message-date.js';

export interface DateView extends Partial<ZonedDate> {
  /** The Date header as it is written; empty without one. */
  readonly text: string;
  /** Why that cannot be read. */
  readonly problem: string | undefined;
  readonly source: TimeSource | undefined;
  readonly span: Span | undefined;
}

/** `listed` is for a message of a mailbox, whose envelope line only the list has seen. */
export function dateViewOf(message: Message, listed?: ListedDate): DateView | undefined {
  const header = message.getHeader('Date');
  const { time, timeSource: source } =
    listed?.timeSource === 'envelope' ? listed : listedDateOf(message);
  const isKnown = !Number.isNaN(time);
  if (!header && !isKnown) return undefined;
  const defect = header?.defects.find(({ kind }) => kind === 'InvalidDateDefect');
  return {
    text: header?.text ?? '',
    problem: source === 'day' ? undefined : defect?.message,
    date: isKnown ? new Date(time) : undefined,
    offsetMinutes: source ? undefined : header?.offsetMinutes,
    source,
    span:
      messageDateOf(message)?.span ??
      message.fields().find(({ name }) => name.toLowerCase() === 'date')?.span
  };
}
