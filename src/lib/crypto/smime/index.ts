import type { Encryption } from '../basics/encryption.js';
import { asDamage, damaged, unknownAlgorithm } from '../basics/protection-error.js';
import type { SignatureCheck } from '../basics/signature-check.js';
import { Element } from './asn1.js';
import { decryptEnvelope } from './enveloped-data.js';
import type { SmimeKey } from './key-file.js';
import { checkSignedData, uncheckable } from './signed-data.js';

export { readSmimeKeys, type SmimeKey } from './key-file.js';

const SIGNED = '1.2.840.113549.1.7.2';
const ENVELOPED = '1.2.840.113549.1.7.3';
const AUTH_ENVELOPED = '1.2.840.113549.1.9.16.1.23';

/** Any content inside the signature is ignored: only what the reader sees may make it valid. */
export async function checkDetached(
  signature: Uint8Array,
  forms: readonly Uint8Array[],
  keys: readonly SmimeKey[]
): Promise<SignatureCheck[]> {
  try {
    const info = Element.read(signature);
    if (info.at(0).oid !== SIGNED) throw damaged('The signature');
    return await checkSignedData(info.at(1, 0), forms, keys);
  } catch (error) {
    return [uncheckable(error)];
  }
}

/** Opens an application/pkcs7-mime body. Undefined if it has no content, or is encrypted and may not be opened. */
export async function openSmime(
  body: Uint8Array,
  keys: readonly SmimeKey[],
  mayDecrypt: boolean
): Promise<{ content: Uint8Array; checks: SignatureCheck[]; encryption?: Encryption } | undefined> {
  try {
    const info = Element.read(body);
    const { oid } = info.at(0);
    const data = info.at(1, 0);
    if (oid === SIGNED) {
      const content = data.at(2).tagged(0)?.octets;
      return content && { content, checks: await checkSignedData(data, [content], keys) };
    }
    if (!mayDecrypt) return undefined;
    if (oid !== ENVELOPED && oid !== AUTH_ENVELOPED) throw unknownAlgorithm(oid);
    const { content, cipher } = await decryptEnvelope(data, oid === AUTH_ENVELOPED, keys);
    const { name, isWeak = false, hasIntegrity = false } = cipher;
    return { content, checks: [], encryption: { cipher: name, isWeak, hasIntegrity } };
  } catch (error) {
    throw asDamage(error, 'The S/MIME data');
  }
}
