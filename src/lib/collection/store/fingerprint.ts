import { viewOf } from '../../mime/basics/bytes.js';

/** A hash of 53 bits, the most that a number holds. It tells versions of a message apart, and resists no attacker. */
export function fingerprintOf(id: number, bytes: Uint8Array): number {
  const view = viewOf(bytes);
  let low = id;
  let high = bytes.length;
  for (let at = 0; at < bytes.length;) {
    const isWord = at + 4 <= bytes.length;
    const value = isWord ? view.getInt32(at, true) : bytes[at];
    at += isWord ? 4 : 1;
    low = Math.imul(low ^ value, 0xcc9e2d51);
    low ^= low >>> 15;
    high = Math.imul(high + low, 0x85ebca6b);
    high ^= high >>> 13;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
