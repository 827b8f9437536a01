import { byteText, textBytes } from '../../mime/basics/bytes.js';
import { decodeBase64 } from '../../mime/codecs/base64.js';
import type { Message } from '../../mime/index.js';
import { ProtectionError } from '../basics/protection-error.js';
import type { OpenPgpKey } from '../openpgp/index.js';
import type { SmimeKey } from '../smime/index.js';

export type KeyMaterial = SmimeKey | OpenPgpKey;

/** Far above any one person's keys; a larger file is something else, and slow to find that out about. */
const MAX_KEY_FILE_BYTES = 16_777_216;
/** What a stranger can make the reader parse. */
const MAX_SENT_KEYS = 8;
const MAX_SENT_KEY_BYTES = 1_048_576;

function isOpenPgp(file: Uint8Array): boolean {
  // The first byte of a public or a secret key packet, in the old and the new format.
  const isPacket = /^[\x94-\x96\x98-\x9a\xc5\xc6]/.test(byteText(file.subarray(0, 1)));
  return isPacket || /-----BEGIN PGP (?:PUBLIC|PRIVATE) KEY BLOCK-----/.test(byteText(file));
}

export async function readKeyFile(file: Uint8Array, password?: string): Promise<KeyMaterial[]> {
  if (file.length > MAX_KEY_FILE_BYTES)
    throw new ProtectionError('refused', 'The key file is larger than the limit of 16 MB.');
  // A copy, since keys keep views of it and a careful caller wipes the original.
  const copy = file.slice();
  const keys = isOpenPgp(copy)
    ? await (await import('../openpgp/index.js')).readOpenPgpKeys(copy, password)
    : await (await import('../smime/index.js')).readSmimeKeys(copy, password);
  if (keys.length > 0) return keys;
  throw new ProtectionError(
    'refused',
    'The file has no key or certificate: it must be .p12, PEM, DER or OpenPGP.'
  );
}

function* sentKeyFiles(message: Message): Generator<Uint8Array, void> {
  for (const header of message.getAll('Autocrypt')) {
    const data = /(?:^|;)\s*keydata=([^;]*)/.exec(header);
    if (data) yield decodeBase64(textBytes(data[1]));
  }
  for (const part of message.walk()) {
    const type = part.getContentType();
    const isNamedSo = /\.asc$/i.test(part.getFilename() ?? '') && !/pgp-|^multipart/.test(type);
    if (type === 'application/pgp-keys' || isNamedSo) yield part.getBytes();
  }
}

/** The OpenPGP keys in Autocrypt headers and attachments. They prove nothing about who sent them. */
export function sentKeysOf(message: Message): Uint8Array[] {
  const files: Uint8Array[] = [];
  for (const file of sentKeyFiles(message))
    if (file.length <= MAX_SENT_KEY_BYTES && files.push(file) === MAX_SENT_KEYS) break;
  return files;
}
