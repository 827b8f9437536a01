import type { Message } from '../../mime/index.js';
import { NODE } from '../../mime/message/header-list.js';

/** Thunderbird's flags for a message that is deleted, and for one that is marked so on its IMAP server. */
const EXPUNGED = 0x8;
const IMAP_DELETED = 0x200000;

/** Whether its mail program has deleted it, and has not yet compacted the file. */
export function isMarkedDeleted(message: Message): boolean {
  const status = message.get('X-Mozilla-Status');
  if (status === undefined) return /^[AFT]*D[AFT]*$/.test(message.get('X-Status') ?? '');
  const more = message.get('X-Mozilla-Status2') ?? '';
  return (parseInt(status, 16) & EXPUNGED) !== 0 || (parseInt(more, 16) & IMAP_DELETED) !== 0;
}

const ARRIVAL_HEADERS = ['delivered-to', 'x-original-to', 'list-id', 'authentication-results'];

/** Whether it came from outside. A sender's own copy has at most the one Received of its first server. */
export function hasArrived(message: Message): boolean {
  const node = message[NODE];
  let hops = 0;
  for (const field of node.fields) if (field.is('received') && ++hops > 1) return true;
  return ARRIVAL_HEADERS.some((name) => node.field(name) !== undefined);
}
