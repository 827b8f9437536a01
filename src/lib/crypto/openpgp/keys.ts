import { decryptKey, readKeys, type Key } from 'openpgp';
import { byteText, textBytes } from '../../mime/basics/bytes.js';
import { reasonOf } from '../../mime/basics/errors.js';
import { asDamage, unknownAlgorithm, wrongPassword } from '../basics/protection-error.js';
import type { KeyOwner } from '../basics/signature-check.js';
import { packetsOf } from './armour.js';
import { SETTINGS } from './settings.js';

export interface OpenPgpKey {
  readonly scheme: 'OpenPGP';
  readonly key: Key;
  readonly owner: KeyOwner;
}

/** A stranger's key can have any number of names, each with signatures to check. */
const MAX_USERS = 32;

/** Anyone can add a name to a key, so only those count that the key has signed and not withdrawn. */
export async function ownerOf(key: Key): Promise<KeyOwner> {
  const users: { name: string; email: string }[] = [];
  for (const user of key.users.slice(0, MAX_USERS)) {
    const certified = user as unknown as { verify(date: null, config: object): Promise<boolean> };
    const isOwn = await certified.verify(null, SETTINGS).catch(() => false);
    if (isOwn && user.userID) users.push(user.userID);
  }
  const expiry = await key.getExpirationTime(undefined, SETTINGS);
  return {
    name: users.at(0)?.name || users.at(0)?.email || key.getKeyID().toHex().toUpperCase(),
    addresses: users.flatMap(({ email }) => email || []),
    validFrom: key.getCreationTime(),
    validUntil: expiry instanceof Date ? expiry : undefined
  };
}

/** A file may have several blocks of armour, and the package reads only the first. */
export async function parseKeys(file: Uint8Array): Promise<Key[]> {
  const blocks = byteText(file).split(/(?=-----BEGIN PGP (?:PUBLIC|PRIVATE) KEY BLOCK-----)/);
  const armoured = blocks.filter((block) => block.startsWith('-----BEGIN PGP P'));
  const keys: Key[][] = [];
  for (const block of armoured.length > 0 ? armoured.map(textBytes) : [file])
    keys.push(await readKeys({ binaryKeys: await packetsOf(block), config: SETTINGS }));
  return keys.flat();
}

async function unlock(key: Key, password: string | undefined): Promise<Key> {
  if (!key.isPrivate() || key.isDecrypted()) return key;
  try {
    return await decryptKey({ privateKey: key, passphrase: password ?? '', config: SETTINGS });
  } catch (error) {
    if (/argon2/i.test(reasonOf(error))) throw unknownAlgorithm('Argon2, which needs WebAssembly');
    throw /passphrase/i.test(reasonOf(error)) ? wrongPassword(password) : error;
  }
}

export async function readOpenPgpKeys(
  file: Uint8Array,
  password: string | undefined
): Promise<OpenPgpKey[]> {
  try {
    const keys: OpenPgpKey[] = [];
    for (const key of await parseKeys(file))
      keys.push({ scheme: 'OpenPGP', key: await unlock(key, password), owner: await ownerOf(key) });
    return keys;
  } catch (error) {
    throw asDamage(error, 'The key file');
  }
}
