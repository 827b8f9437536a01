/** A date whose UTC fields are those of the reader's clock at that time. */
export function onReadersClock(time: number): Date {
  return new Date(time - new Date(time).getTimezoneOffset() * 60_000);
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
