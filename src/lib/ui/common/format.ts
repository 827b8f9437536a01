import { formatCount, plural } from '../../mime/basics/text.js';

export { formatCount, plural };

export function formatSize(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  const power = Math.min(3, Math.floor(Math.log2(bytes) / 10));
  const value = bytes / 1024 ** power;
  return `${value.toFixed(value < 10 ? 1 : 0)} ${['B', 'kB', 'MB', 'GB'][power]}`;
}

const dayFormat = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });
const momentFormat = new Intl.DateTimeFormat(undefined, {
  dateStyle: 'medium',
  timeStyle: 'short'
});
const CLOCK = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const;
const DAY = { day: 'numeric', month: 'short' } as const;
const readerFormat = new Intl.DateTimeFormat(undefined, {
  weekday: 'short',
  year: 'numeric',
  ...DAY,
  ...CLOCK
});
const utcClockFormat = new Intl.DateTimeFormat(undefined, { ...CLOCK, timeZone: 'UTC' });
const utcDayFormat = new Intl.DateTimeFormat(undefined, { ...DAY, ...CLOCK, timeZone: 'UTC' });

export function formatDay(time: number): string {
  return Number.isNaN(time) ? '' : dayFormat.format(time);
}

const listFormat = new Intl.DateTimeFormat(undefined, { year: 'numeric', ...DAY, ...CLOCK });

/** The day and the time, for a row of a list. */
export function formatMoment(time: number): string {
  return Number.isNaN(time) ? '' : listFormat.format(time);
}

export function formatLocalTime(time: number | Date): string {
  return Number.isNaN(Number(time)) ? '' : momentFormat.format(time);
}

function formatZone(offsetMinutes: number): string {
  const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, '0');
  const distance = Math.abs(offsetMinutes);
  return `UTC${offsetMinutes < 0 ? '-' : '+'}${twoDigits(distance / 60)}:${twoDigits(distance % 60)}`;
}

export interface Clocks {
  readonly reader: string;
  /** The reader's, at that moment. */
  readonly zone: string;
  /** Left out where the sender's zone is unknown, or is the reader's. It has the day if that differs too. */
  readonly sender?: string;
}

export function formatClocks(date: Date, senderOffset: number | undefined): Clocks {
  const readerOffset = -date.getTimezoneOffset();
  const clocks = { reader: readerFormat.format(date), zone: formatZone(readerOffset) };
  if (senderOffset === undefined || senderOffset === readerOffset) return clocks;
  const shifted = new Date(date.getTime() + senderOffset * 60_000);
  const format = shifted.getUTCDate() === date.getDate() ? utcClockFormat : utcDayFormat;
  return {
    ...clocks,
    sender: `${format.format(shifted)} sender’s time (${formatZone(senderOffset)})`
  };
}

/** The time on the reader's clock, then the sender's where it differs. Both name their zone, since paper travels. */
export function formatZonedTime(date: Date, offsetMinutes?: number): string {
  const { reader, zone, sender } = formatClocks(date, offsetMinutes);
  return `${reader} (${zone})${sender ? ` · ${sender}` : ''}`;
}

export function formatDuration(seconds: number): string {
  return seconds < 90 ? `${Math.max(1, Math.round(seconds))} s` : `${Math.round(seconds / 60)} min`;
}

/** Shows control and direction characters as marks, so that they cannot reorder or hide the text round them. */
export function revealControls(text: string): string {
  return text.replace(
    /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g,
    (character) => {
      const code = character.charCodeAt(0);
      return code < 0x20
        ? String.fromCharCode(0x2400 + code)
        : `‹U+${code.toString(16).toUpperCase().padStart(4, '0')}›`;
    }
  );
}
