import { LimitError } from '../index.js';

/** Gives the error of a passed limit as a value, for jobs that must go on to the next message. */
export function withinLimits<Result>(work: () => Result): Result | LimitError {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return error;
    throw error;
  }
}
