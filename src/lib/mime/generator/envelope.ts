import { textSlice, type Slice } from '../basics/span.js';
import { parseAddress } from '../headers/address.js';
import { parseDate } from '../headers/date.js';
import type { Node } from '../tree/node.js';

/** RFC 4155 Appendix A: the sender and an asctime date in UTC, taken from the headers where they have them. */
export function makeEnvelope(node: Node): Slice {
  const header = (name: string): string => node.field(name)?.structure ?? '';
  const senders = ['return-path', 'from'].map((name) => parseAddress(header(name))?.address ?? '');
  const sender = senders.find((address) => /^[!-9;-~]{1,200}$/.test(address)) ?? 'MAILER-DAEMON';
  const date = parseDate(header('date'))?.date ?? new Date();
  const [weekday, day, month, year, time] = date.toUTCString().split(/,? /);
  return textSlice(`From ${sender} ${weekday} ${month} ${day.replace(/^0/, ' ')} ${time} ${year}`);
}
