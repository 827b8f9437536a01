import { sizeOf, type Entry } from '../store/entry.js';

export type Unit = 'day' | 'month' | 'year';

/** From `start` up to `end`, on the reader's clock. */
export interface Period {
  readonly start: number;
  readonly end: number;
  readonly count: number;
  readonly bytes: number;
}

export interface Timeline {
  readonly unit: Unit;
  /** One after the other, with the empty ones. */
  readonly periods: readonly Period[];
  /** The few dates that lie far before and after the others, as from a wrong clock. */
  readonly earlier: Period | undefined;
  readonly later: Period | undefined;
  readonly undated: Pick<Period, 'count' | 'bytes'>;
}

const DAY_MS = 86_400_000;
const MAX_PERIODS = 96;
/** At each end. */
const STRAY_SHARE = 0.02;
const LEAST_STRAY_DISTANCE = 366 * DAY_MS;

function startOf(time: number, unit: Unit, later = 0): number {
  const date = new Date(time);
  const year = date.getFullYear();
  if (unit === 'year') date.setFullYear(year + later, 0, 1);
  else if (unit === 'month') date.setFullYear(year, date.getMonth() + later, 1);
  else date.setDate(date.getDate() + later);
  return date.setHours(0, 0, 0, 0);
}

/** A date counts as stray if it is further from the bulk than the bulk is long. */
function rangeOf(times: Float64Array): [first: number, last: number] {
  const strays = Math.floor(times.length * STRAY_SHARE);
  const low = times[strays];
  const high = times[times.length - 1 - strays];
  const reach = Math.max(LEAST_STRAY_DISTANCE, high - low);
  return [
    times.find((time) => time >= low - reach) ?? low,
    times.findLast((time) => time <= high + reach) ?? high
  ];
}

function unitFor(days: number): Unit {
  if (days < MAX_PERIODS - 1) return 'day';
  return days < (MAX_PERIODS - 1) * 30 ? 'month' : 'year';
}

export function timelineOf(entries: readonly Entry[]): Timeline {
  const undated = { count: 0, bytes: 0 };
  const times = Float64Array.from(entries, ({ columns }) => columns.time)
    .filter((time) => !Number.isNaN(time))
    .sort();
  const [first, last] = times.length > 0 ? rangeOf(times) : [0, 0];
  const unit = unitFor((last - first) / DAY_MS);
  // The latest periods are kept where there are too many even of years.
  const edges = [startOf(last, unit, 1)];
  while (times.length > 0 && edges[0] > first && edges.length <= MAX_PERIODS)
    edges.unshift(startOf(edges[0], unit, -1));
  const periods = [-Infinity, ...edges].map((start, at) => ({
    start,
    end: edges.at(at) ?? Infinity,
    count: 0,
    bytes: 0
  }));
  for (const entry of entries) {
    const period = periods.find(({ end }) => entry.columns.time < end) ?? undated;
    period.count++;
    period.bytes += sizeOf(entry);
  }
  const [earlier, later] = [periods.shift(), periods.pop()].map((each) =>
    each?.count ? each : undefined
  );
  return { unit, periods, earlier, later, undated };
}
