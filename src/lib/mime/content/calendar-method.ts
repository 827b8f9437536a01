import { byteText } from '../basics/bytes.js';

/** RFC 5545 §3.6 puts METHOD before the events, and careless writers put it not far behind. */
export const CALENDAR_HEAD_BYTES = 256 * 1024;

/** The METHOD of a calendar, which RFC 6047 §2.4 wants in Content-Type too. Several that differ count as none. */
export function calendarMethodOf(content: Uint8Array | string): string | undefined {
  const head =
    typeof content === 'string'
      ? content.slice(0, CALENDAR_HEAD_BYTES)
      : byteText(content, 0, Math.min(content.length, CALENDAR_HEAD_BYTES));
  const lines = head
    .replace(/(?:\r\n?|\n)[ \t]/g, '')
    .matchAll(/[\r\n]METHOD(?:;[^:\r\n]*)?:[ \t]*([a-z\d-]{1,64})[ \t]*(?=[\r\n])/gi);
  const methods = new Set(Array.from(lines, ([, method]) => method.toUpperCase()));
  return methods.size === 1 ? [...methods][0] : undefined;
}
