import {
  decrypt,
  decryptSessionKeys,
  enums,
  readMessage,
  verify,
  type KeyID,
  type Message,
  type SessionKey,
  type VerifyMessageResult
} from 'openpgp';
import { concatBytes } from '../../mime/basics/bytes.js';
import { MessageError, reasonOf } from '../../mime/basics/errors.js';
import { LimitError } from '../../mime/basics/limits.js';
import type { Encryption } from '../basics/encryption.js';
import {
  ProtectionError,
  damaged,
  failedDecryption,
  keyNeeded,
  unknownAlgorithm
} from '../basics/protection-error.js';
import { packetsOf } from './armour.js';
import type { OpenPgpKey } from './keys.js';
import { MAX_DECOMPRESSED_BYTES, SETTINGS } from './settings.js';

export interface OpenedPgp {
  readonly content: Uint8Array;
  /** The packets of the signatures inside; empty if there are none. */
  readonly signature: Uint8Array;
  readonly encryption?: Encryption;
}

/** Each hidden recipient is tried with every key. */
const MAX_HIDDEN_RECIPIENTS = 64;
const WEAK_CIPHERS = ['idea', 'tripledes', 'cast5', 'blowfish'];

const isHidden = (id: KeyID): boolean => /^0+$/.test(id.toHex());

function describeRecipient(id: KeyID, keys: readonly OpenPgpKey[]): string {
  if (isHidden(id)) return 'a hidden recipient';
  const owner = keys.find(({ key }) => key.getKeys(id).length > 0)?.owner;
  const prefix = owner ? `${owner.addresses.at(0) ?? owner.name}, ` : '';
  return `${prefix}OpenPGP key ${id.toHex().toUpperCase()}`;
}

/** The package tells its failures apart only by their words. */
function explain(error: unknown, otherwise: MessageError): MessageError {
  if (error instanceof MessageError) return error;
  const reason = reasonOf(error);
  if (/decompressed message size/i.test(reason))
    return new LimitError('expandedBytes', MAX_DECOMPRESSED_BYTES);
  if (/not authenticated/i.test(reason))
    return new ProtectionError(
      'refused',
      'The message was encrypted without an integrity check, so none of it is shown.'
    );
  return otherwise;
}

async function sessionKeysOf(
  message: Message<Uint8Array>,
  keys: readonly OpenPgpKey[]
): Promise<SessionKey[]> {
  const ids = message.getEncryptionKeyIDs();
  if (ids.length === 0) throw unknownAlgorithm('encryption with a password in place of a key');
  const privateKeys = keys.flatMap(({ key }) => (key.isPrivate() ? key : []));
  const named = privateKeys.filter((key) => ids.some((id) => key.getKeys(id).length > 0));
  const hidden = ids.filter(isHidden).length;
  const missing = keyNeeded(ids.map((id) => describeRecipient(id, keys)));
  const decryptionKeys = hidden > 0 ? privateKeys : named;
  if (decryptionKeys.length === 0) throw missing;
  if (hidden > MAX_HIDDEN_RECIPIENTS)
    throw new ProtectionError(
      'refused',
      `The message has more than the limit of ${MAX_HIDDEN_RECIPIENTS} hidden recipients.`
    );
  try {
    const found = await decryptSessionKeys({ message, decryptionKeys, config: SETTINGS });
    return found as SessionKey[];
  } catch (error) {
    // Both come only after the checksum has shown that the key is right.
    if (/invalid enum value|non-preferred/i.test(reasonOf(error)))
      throw unknownAlgorithm('the cipher of this OpenPGP message');
    throw named.length > 0 ? failedDecryption() : missing;
  }
}

async function openedFrom({
  data,
  signatures
}: Pick<VerifyMessageResult<Uint8Array>, 'data' | 'signatures'>): Promise<OpenedPgp> {
  const packets = await Promise.all(
    signatures.map(async ({ signature }) => (await signature).write() as Uint8Array)
  );
  return { content: data, signature: concatBytes(packets) };
}

/** Opens an OpenPGP message. Undefined if it is encrypted and may not be opened. */
export async function openPgp(
  data: Uint8Array,
  keys: readonly OpenPgpKey[],
  mayDecrypt: boolean
): Promise<OpenedPgp | undefined> {
  const options = { format: 'binary', config: SETTINGS } as const;
  let failure = damaged('The OpenPGP data');
  try {
    const binaryMessage = await packetsOf(data);
    const message = await readMessage({ binaryMessage, config: SETTINGS });
    const { publicKeyEncryptedSessionKey, symEncryptedSessionKey } = enums.packet;
    const wrapped = message.packets.filterByTag(
      publicKeyEncryptedSessionKey,
      symEncryptedSessionKey
    );
    if (wrapped.length === 0)
      return await openedFrom(await verify({ message, verificationKeys: [], ...options }));
    if (!mayDecrypt) return undefined;
    const sessionKeys = await sessionKeysOf(message, keys);
    failure = failedDecryption();
    const opened = await openedFrom(await decrypt({ message, sessionKeys, ...options }));
    // The newest kind of message names its cipher elsewhere, and has only AEAD.
    const name = (sessionKeys[0].algorithm as string | null) ?? 'aead';
    const isWeak = WEAK_CIPHERS.includes(name);
    return { ...opened, encryption: { cipher: name.toUpperCase(), isWeak, hasIntegrity: true } };
  } catch (error) {
    throw explain(error, failure);
  }
}
