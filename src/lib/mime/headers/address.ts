import { checkString, wrongArgument } from '../basics/arguments.js';
import { ignoreDefects, type Report } from '../basics/defects.js';
import { keepSpecimen } from '../basics/specimen.js';
import { isUsableAddress } from './addr-spec.js';
import {
  readAnyAddressList,
  type Address,
  type AddressList,
  type Mailbox,
  type TokenRange
} from './address-reader.js';
import { readPlainAddresses } from './plain-addresses.js';
import type { Token } from './tokens.js';

export { EMPTY_ENTRY, phraseText, type Group } from './address-reader.js';
export type { Address, AddressList, Mailbox, TokenRange };

/** Only a writer needs the tokens, so they are made when it asks. */
class PlainAddressList implements AddressList {
  #whole: AddressList | undefined;

  constructor(
    readonly addresses: Address[],
    private readonly raw: string
  ) {}

  get tokens(): Token[] {
    return (this.#whole ??= readAnyAddressList(this.raw)).tokens;
  }

  get phrases(): TokenRange[] {
    return (this.#whole ??= readAnyAddressList(this.raw)).phrases;
  }
}
keepSpecimen(new PlainAddressList([], ''));

export function readAddressList(raw: string, report: Report = ignoreDefects): AddressList {
  const plain = readPlainAddresses(raw);
  return plain ? new PlainAddressList(plain, raw) : readAnyAddressList(raw, report);
}

export function flattenAddresses(addresses: readonly Address[]): Mailbox[] {
  const mailboxes: Mailbox[] = [];
  for (const entry of addresses) {
    if ('group' in entry) for (const member of entry.members) mailboxes.push(member);
    else mailboxes.push(entry);
  }
  return mailboxes;
}

export function mailboxesIn(value: string): Mailbox[] {
  return flattenAddresses(readAddressList(value.replace(/[\r\n]/g, '')).addresses);
}

const isMalformed = ({ address }: Mailbox): boolean => address !== '' && !isUsableAddress(address);

/** Every mailbox in one or several address header values, with groups flattened and names decoded. */
export function getAddresses(values: string | readonly string[]): Mailbox[] {
  return [values].flat().flatMap((value: unknown) => {
    if (typeof value !== 'string')
      throw wrongArgument('getAddresses', 'a string or an array of strings', value);
    return mailboxesIn(value).filter((mailbox) => !isMalformed(mailbox));
  });
}

/** The first mailbox in a text such as `Zoë <zoe@example.org>`; undefined if there is none, or it is malformed. */
export function parseAddress(text: string): Mailbox | undefined {
  checkString(text, 'parseAddress');
  const first = mailboxesIn(text).at(0);
  return first && !isMalformed(first) ? first : undefined;
}
