import type { Mailbox } from './address-reader.js';

const ATOM = String.raw`[\w!#$%&*+^{|}~=-]+`;
const SPEC = String.raw`${ATOM}(?:\.${ATOM}){0,9}@${ATOM}(?:\.${ATOM}){1,9}`;
const WORDS = String.raw`[\w'-]+(?: [\w'-]+){0,9}`;
const NAME = String.raw`"([^"\\]*)"|(${WORDS})`;
const MAILBOX = new RegExp(
  String.raw`(?:(?:(?:${NAME}) *)?<(${SPEC})>|(${SPEC})(?: \((${WORDS})\))?)(?:$|,[ \t]*(?=[^ \t]))`,
  'y'
);

/** A short cut for lists of the commonest, faultless forms of a mailbox; undefined for any other text. */
export function readPlainAddresses(raw: string): Mailbox[] | undefined {
  if (raw.includes('=?')) return undefined;
  const mailboxes: Mailbox[] = [];
  for (MAILBOX.lastIndex = 0; MAILBOX.lastIndex < raw.length;) {
    const found = MAILBOX.exec(raw);
    if (!found) return undefined;
    const name = found.at(1) ?? found.at(2) ?? found.at(5) ?? '';
    mailboxes.push({ name, address: found.at(3) ?? found[4] });
  }
  return mailboxes;
}
