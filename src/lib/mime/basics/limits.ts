import { MessageError } from './errors.js';
import { formatCount } from './text.js';

/** Bounds on what one message may cost to read. */
export interface Limits {
  /** Bytes in a message; keeps one file from using up the tab's memory. */
  readonly messageBytes: number;
  /** Levels of nesting; keeps a chain of parts from overflowing the stack of whoever walks it. */
  readonly depth: number;
  /** Parts in a message; each costs memory however small it is. */
  readonly parts: number;
  /** Bytes of headers in one part; header values are held as text and as tokens. */
  readonly headerBytes: number;
  /** Bytes that compressed or encoded containers in one file may expand to; stops archive bombs. */
  readonly expandedBytes: number;
}

const MEGABYTE = 1024 * 1024;

/** The limits that hold unless `limits` is given. */
export const defaultLimits: Limits = Object.freeze({
  messageBytes: 500 * MEGABYTE,
  depth: 256,
  parts: 50_000,
  headerBytes: 4 * MEGABYTE,
  expandedBytes: 1024 * MEGABYTE
});

const size = (bytes: number): string =>
  bytes >= MEGABYTE && bytes % MEGABYTE === 0
    ? `${formatCount(bytes / MEGABYTE)} MB`
    : `${formatCount(bytes)} bytes`;

const EXPLANATIONS: Record<keyof Limits, (maximum: number) => string> = {
  messageBytes: (maximum) => `The message is larger than the size limit of ${size(maximum)}`,
  depth: (maximum) =>
    `The message is nested deeper than the limit of ${formatCount(maximum)} levels`,
  parts: (maximum) => `The message has more than the limit of ${formatCount(maximum)} parts`,
  headerBytes: (maximum) => `A part has more than the limit of ${size(maximum)} of headers`,
  expandedBytes: (maximum) => `The content expands to more than the limit of ${size(maximum)}`
};

/** Input went past one of the `Limits`; `limit` says which. */
export class LimitError extends MessageError {
  override name = 'LimitError';
  readonly limit: keyof Limits;
  readonly maximum: number;

  constructor(limit: keyof Limits, maximum: number) {
    super(`${EXPLANATIONS[limit](maximum)} (${limit}).`);
    this.limit = limit;
    this.maximum = maximum;
  }
}

export function resolveLimits(changes?: Partial<Limits>): Limits {
  if (!changes) return defaultLimits;
  const limits = { ...defaultLimits };
  for (const name of Object.keys(limits) as (keyof Limits)[])
    limits[name] = changes[name] ?? limits[name];
  return limits;
}

export function enforceLimit(limits: Limits, name: keyof Limits, used: number): void {
  if (used > limits[name]) throw new LimitError(name, limits[name]);
}
