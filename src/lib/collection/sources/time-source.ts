/** What can stand in for a Date header, in the words of the list, the message and the CSV. */
export const TIME_SOURCE_NAMES = {
  Received: 'a Received header',
  envelope: 'the mailbox’s From line'
} as const;

/** Where a time is from, if that is not a whole Date header. With `day`, the header has no time of day. */
export type TimeSource = keyof typeof TIME_SOURCE_NAMES | 'day';
