import { NO_BYTES } from '../../mime/basics/bytes.js';
import {
  ProtectionError,
  failedDecryption,
  keyNeeded,
  unknownAlgorithm
} from '../basics/protection-error.js';
import { encodedAsSet, type Element } from './asn1.js';
import { cipherOf, type Cipher } from './ciphers.js';
import type { SmimeKey } from './key-file.js';
import { isKeyOf, type PrivateKey } from './private-key.js';
import { describeRecipient, recipientsOf, type Recipient } from './recipients.js';

/** Each is a private-key operation, and the sender chooses how many recipients there are. */
const MAX_ATTEMPTS = 64;

interface Attempt {
  readonly recipient: Recipient;
  readonly key: PrivateKey;
  /** Otherwise it is a guess, with a key whose certificate was not given. */
  readonly isNamed: boolean;
}

function attemptsFor(recipients: readonly Recipient[], keys: readonly SmimeKey[]): Attempt[] {
  const certificates = keys.flatMap(({ certificate }) => certificate ?? []);
  return keys
    .flatMap(({ privateKey: key }) => {
      if (!key) return [];
      const own = certificates.filter((certificate) => isKeyOf(key, certificate));
      const isNamed = own.length > 0;
      return recipients
        .filter(({ identifier }) => !isNamed || own.some((each) => each.isNamedBy(identifier)))
        .map((recipient) => ({ recipient, key, isNamed }));
    })
    .sort((a, b) => Number(b.isNamed) - Number(a.isNamed))
    .slice(0, MAX_ATTEMPTS);
}

/** Opens EnvelopedData (RFC 5652 §6) or AuthEnvelopedData (RFC 5083). */
export async function decryptEnvelope(
  envelope: Element,
  isAuthenticated: boolean,
  keys: readonly SmimeKey[]
): Promise<{ content: Uint8Array; cipher: Cipher }> {
  const [, infos, encrypted, tag] = envelope.untagged;
  const recipients = recipientsOf(infos);
  if (recipients.length === 0) throw unknownAlgorithm('encryption without a certificate');
  const cipher = cipherOf(encrypted.at(1));
  if (isAuthenticated && !cipher.hasIntegrity) throw failedDecryption();
  const data = encrypted.at(2).octets;
  const attributes = envelope.tagged(1);
  const authentication = isAuthenticated
    ? { tag: tag.octets, attributes: attributes ? encodedAsSet(attributes) : NO_BYTES }
    : undefined;

  let failure: ProtectionError | undefined;
  for (const { recipient, key, isNamed } of attemptsFor(recipients, keys)) {
    let isOurs = isNamed;
    try {
      const secret = recipient.unwrap(key);
      if (secret.length !== cipher.keyLength) throw new Error('The key has the wrong length.');
      isOurs = true;
      return { content: await cipher.decrypt(secret, data, authentication), cipher };
    } catch (error) {
      if (isOurs) failure ??= error instanceof ProtectionError ? error : failedDecryption();
    }
  }
  const certificates = keys.flatMap(({ certificate }) => certificate ?? []);
  throw failure ?? keyNeeded(recipients.map((each) => describeRecipient(each, certificates)));
}
