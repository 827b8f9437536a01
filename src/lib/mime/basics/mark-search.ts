import { hasAt, textBytes, viewOf } from './bytes.js';

const SLOT_BITS = 12;

/** Fibonacci hashing of four bytes. */
const slotOf = (four: number): number => Math.imul(four, 0x9e3779b1) >>> (32 - SLOT_BITS);

/**
 * Makes a test of whether bytes hold any of some ASCII marks, each of four characters or more.
 * It samples four bytes at steps so short that no mark fits between them, and compares only where they may be of one.
 */
export function searchFor(marks: readonly string[]): (bytes: Uint8Array) => boolean {
  const step = Math.min(...marks.map(({ length }) => length)) - 3;
  const mayBeInMark = new Uint8Array(1 << SLOT_BITS);
  for (const mark of marks) {
    const view = viewOf(textBytes(mark));
    for (let at = 0; at < step; at++) mayBeInMark[slotOf(view.getInt32(at, true))] = 1;
  }
  const hasMarkAround = (bytes: Uint8Array, at: number): boolean => {
    for (let start = Math.max(0, at - step + 1); start <= at; start++)
      for (const mark of marks) if (hasAt(bytes, start, mark)) return true;
    return false;
  };
  return (bytes) => {
    const view = viewOf(bytes);
    for (let at = 0, last = bytes.length - 4; at <= last; at += step)
      if (mayBeInMark[slotOf(view.getInt32(at, true))] && hasMarkAround(bytes, at)) return true;
    return false;
  };
}
