import { readersDay } from '../../collection/export/reader-clock.js';
import type { Period, Timeline, Unit } from '../../collection/survey/timeline.js';

export type Measure = 'count' | 'bytes';

/** A bar or a row of the overview, and the query that finds its messages. */
export interface Slice {
  readonly name: string;
  /** What else it is known by. */
  readonly detail?: string;
  readonly count: number;
  readonly bytes: number;
  readonly query: string;
}

const FORMATS: Record<Unit, Intl.DateTimeFormatOptions> = {
  day: { dateStyle: 'medium' },
  month: { year: 'numeric', month: 'short' },
  year: { year: 'numeric' }
};

/** The bars, and what lies outside them. */
export function slicesOf(timeline: Timeline): { bars: Slice[]; others: Slice[] } {
  const { unit, periods, earlier, later, undated } = timeline;
  const format = new Intl.DateTimeFormat(undefined, FORMATS[unit]);
  const sliceOf = ({ start, end, count, bytes }: Period, name: string): Slice => {
    const bounds = Object.entries({ after: start, before: end }).filter(([, time]) =>
      isFinite(time)
    );
    const query = bounds.map(([field, time]) => `${field}:${readersDay(time)}`).join(' ');
    return { name, count, bytes, query };
  };
  return {
    bars: periods.map((period) => sliceOf(period, format.format(period.start))),
    others: [
      ...(earlier ? [sliceOf(earlier, `Before ${format.format(earlier.end)}`)] : []),
      ...(later ? [sliceOf(later, `From ${format.format(later.start)} on`)] : []),
      ...(undated.count > 0 ? [{ ...undated, name: 'Without a date', query: '-has:date' }] : [])
    ]
  };
}
