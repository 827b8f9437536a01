import { checkOptions, wrongArgument } from './arguments.js';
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

function explain(limit: keyof Limits, maximum: number): string {
  if (typeof limit !== 'string' || !Object.hasOwn(EXPLANATIONS, limit))
    throw wrongArgument('LimitError', 'the name of one of defaultLimits', limit);
  if (typeof maximum !== 'number') throw wrongArgument('LimitError', 'a number', maximum);
  return `${EXPLANATIONS[limit](maximum)} (${limit}).`;
}

/** Input went past one of the `Limits`; `limit` says which. */
export class LimitError extends MessageError {
  override name = 'LimitError';
  readonly limit: keyof Limits;
  readonly maximum: number;

  constructor(limit: keyof Limits, maximum: number) {
    super(explain(limit, maximum));
    this.limit = limit;
    this.maximum = maximum;
  }
}

export function resolveLimits(changes?: Partial<Limits>): Limits {
  if (!changes || changes === defaultLimits) return defaultLimits;
  checkOptions(changes, '“limits”');
  const limits = { ...defaultLimits };
  for (const name of Object.keys(limits) as (keyof Limits)[]) {
    const given: unknown = changes[name] ?? limits[name];
    // A limit from the environment is a string of digits. NaN would switch the limit off unnoticed.
    const limit = typeof given === 'string' && /^\d+$/.test(given) ? Number(given) : given;
    if (typeof limit !== 'number' || !(limit >= 0))
      throw wrongArgument(`The limit “${name}”`, 'a number from 0 to Infinity', given);
    limits[name] = limit;
  }
  return limits;
}

export function enforceLimit(limits: Limits, name: keyof Limits, used: number): void {
  if (used > limits[name]) throw new LimitError(name, limits[name]);
}

/** Gives the error of a passed limit as a value, for jobs that must go on to the next message. */
export function withinLimits<Result>(work: () => Result): Result | LimitError {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return error;
    throw error;
  }
}
