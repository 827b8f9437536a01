import { getAddresses } from '../../mime/headers/address.js';
import type { Message } from '../../mime/index.js';
import type { SignatureCheck } from '../basics/signature-check.js';
import type { Scheme } from './find-layer.js';

/** A signature, set against the message that it is in. */
export interface SignatureReport extends SignatureCheck {
  readonly scheme: Scheme;
  /** The From address if the key has it, and otherwise the key's first. */
  readonly signer: string | undefined;
  readonly isFromAddress: boolean;
}

/** Only ASCII letters are folded: `toLowerCase` would turn the Kelvin sign into a "k". */
const folded = (address: string): string =>
  address.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

export function authorsOf(message: Message): string[] {
  return message
    .fields()
    .filter(({ name }) => name.toLowerCase() === 'from')
    .flatMap(({ raw }) => getAddresses(raw).map(({ address }) => folded(address)));
}

export function reportOf(check: SignatureCheck, scheme: Scheme, message: Message): SignatureReport {
  const authors = authorsOf(message);
  const addresses = check.owner?.addresses ?? [];
  const author = addresses.find((address) => authors.includes(folded(address)));
  return {
    ...check,
    scheme,
    signer: author ?? addresses.at(0),
    // With several authors, the one whom a reader notices may not be the one who signed.
    isFromAddress: author !== undefined && authors.length === 1
  };
}
