import { LimitError } from '../../mime/basics/limits.js';
import { Budget } from '../basics/budget.js';

/** Why a file gave no text. */
export type NoTextReason =
  'media' | 'unsupported' | 'empty' | 'password' | 'damaged' | 'too-large' | 'too-slow' | 'no-room';

/** Plain values only, so that it can come from another thread. */
export type DocumentText =
  | { readonly text: string; readonly reason?: undefined }
  | { readonly text?: undefined; readonly reason: NoTextReason };

export class NoTextError extends Error {
  constructor(readonly reason: NoTextReason) {
    super(`The file gave no text (${reason}).`);
  }
}

/** What one file may expand to. A few kilobytes can repeat a long text a million times. */
const MAX_EXPANDED_BYTES = 256 * 1024 * 1024;

/** Runs a reader, and gives its failure as a reason. */
export async function documentTextFrom(
  read: (budget: Budget) => string | Promise<string>
): Promise<DocumentText> {
  try {
    const whole = await read(new Budget({ expandedBytes: MAX_EXPANDED_BYTES }));
    const text = whole.replace(/\n{3,}/g, '\n\n').trim();
    return text === '' ? { reason: 'empty' } : { text };
  } catch (error) {
    if (error instanceof NoTextError) return { reason: error.reason };
    return { reason: error instanceof LimitError ? 'too-large' : 'damaged' };
  }
}
