/** A date whose UTC fields are those of the reader's clock at that time. */
function onReadersClock(time: number): Date {
  return new Date(time - new Date(time).getTimezoneOffset() * 60_000);
}

/** A ZIP entry has no zone, and is read as local time. It holds no year before 1980 or after 2107, so those get today. */
export function zipDateOf(time = NaN): Date {
  const fits = time >= Date.UTC(1980, 0, 2) && time < Date.UTC(2107, 0, 1);
  return onReadersClock(fits ? time : Date.now());
}

/** As in 2024-12-31. */
export const readersDay = (time: number): string => onReadersClock(time).toISOString().slice(0, 10);

/** As in 19:30:00. */
export const readersTime = (time: number): string =>
  onReadersClock(time).toISOString().slice(11, 19);

/** ISO 8601 with the reader's offset, so that its day is the one in the list. */
export function readersTimestamp(time: number): string {
  const offset = Math.round(-new Date(time).getTimezoneOffset());
  if (offset === 0) return new Date(time).toISOString();
  const distance = new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16);
  return `${onReadersClock(time).toISOString().slice(0, -1)}${offset < 0 ? '-' : '+'}${distance}`;
}
