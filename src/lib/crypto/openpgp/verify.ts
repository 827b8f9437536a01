import { createMessage, enums, readSignature, type Key, type SignaturePacket } from 'openpgp';
import { damaged } from '../basics/protection-error.js';
import {
  MAX_SIGNATURES,
  STRONG_MODULUS_BITS,
  TOO_MANY_SIGNATURES,
  type SignatureCheck
} from '../basics/signature-check.js';
import { packetsOf } from './armour.js';
import { ownerOf, parseKeys, type OpenPgpKey } from './keys.js';
import { SETTINGS } from './settings.js';

type SigningKey = ReturnType<Key['getKeys']>[number];

/** The package's own `verify` mixes the mathematics with dates and revocation. Its packets keep them apart. */
interface VerifiablePacket {
  verify(
    key: SigningKey['keyPacket'],
    type: enums.signature | null,
    content: object,
    date: null,
    isDetached: boolean,
    config: object
  ): Promise<void>;
}

const WEAK_HASHES = new Map<enums.hash | null, string>([
  [enums.hash.md5, 'MD5'],
  [enums.hash.sha1, 'SHA-1'],
  [enums.hash.ripemd, 'RIPEMD-160']
]);

const succeeds = (work: Promise<unknown>): Promise<boolean> =>
  work.then(
    () => true,
    () => false
  );

function weakAlgorithmsOf(packet: SignaturePacket, key: SigningKey): string[] {
  const { algorithm, bits = Infinity } = key.getAlgorithmInfo();
  return [
    WEAK_HASHES.get(packet.hashAlgorithm) ?? [],
    algorithm === 'dsa' ? 'DSA' : [],
    algorithm.startsWith('rsa') && bits < STRONG_MODULUS_BITS ? `RSA-${bits}` : []
  ].flat();
}

async function hasSigned(
  packet: SignaturePacket,
  { keyPacket }: SigningKey,
  forms: readonly Uint8Array[]
): Promise<boolean> {
  const type = packet.signatureType;
  // Other types sign a key or nothing at all, and would hold for any content.
  if (type !== enums.signature.binary && type !== enums.signature.text) return false;
  const verifiable = packet as unknown as VerifiablePacket;
  for (const binary of forms) {
    const [content] = (await createMessage({ binary })).packets;
    if (await succeeds(verifiable.verify(keyPacket, type, content, null, true, SETTINGS)))
      return true;
  }
  return false;
}

/** A key whose life was extended may have lost the self-signature that it had at the time. */
async function couldSign(key: Key, { issuerKeyID, created }: SignaturePacket): Promise<boolean> {
  const at = (date: Date): Promise<boolean> =>
    succeeds(key.getSigningKey(issuerKeyID, date, undefined, SETTINGS));
  return (created !== null && (await at(created))) || at(new Date());
}

async function checkPacket(
  packet: SignaturePacket,
  forms: readonly Uint8Array[],
  given: readonly Key[],
  sent: readonly Key[]
): Promise<SignatureCheck> {
  const id = packet.issuerKeyID;
  const signedAt = packet.created ?? undefined;
  const key = [...given, ...sent].find((each) => each.getKeys(id).length > 0);
  if (!key)
    return { status: 'no-key', signedAt, problem: `Key ${id.toHex().toUpperCase()} is missing.` };
  const [signingKey] = key.getKeys(id);
  const facts = {
    owner: await ownerOf(key),
    isKeyFromMessage: !given.includes(key),
    signedAt,
    weakAlgorithms: weakAlgorithmsOf(packet, signingKey)
  };
  if (!(await hasSigned(packet, signingKey, forms))) return { status: 'invalid', ...facts };
  if (facts.isKeyFromMessage)
    return { status: 'valid', ...facts, problem: 'The key came with the message.' };
  return (await couldSign(key, packet))
    ? { status: 'valid', ...facts, trustedBy: 'user' }
    : { status: 'valid', ...facts, problem: 'The key is revoked, expired or not for signing.' };
}

/** `forms` are the ways in which the content may have been signed, and `sentFiles` the keys that came with it. */
export async function checkSignatures(
  signature: Uint8Array,
  forms: readonly Uint8Array[],
  keys: readonly OpenPgpKey[],
  sentFiles: readonly Uint8Array[]
): Promise<SignatureCheck[]> {
  const given = keys.map(({ key }) => key);
  const sent = await Promise.all(sentFiles.map((file) => parseKeys(file).catch(() => [])));
  try {
    const binarySignature = await packetsOf(signature);
    const { packets } = await readSignature({ binarySignature, config: SETTINGS });
    if (packets.length > MAX_SIGNATURES) return [TOO_MANY_SIGNATURES];
    const known = packets.filter((packet) => 'issuerKeyID' in packet);
    if (known.length === 0)
      return [{ status: 'no-key', problem: 'This kind of signature is not supported.' }];
    const checks: SignatureCheck[] = [];
    for (const packet of known) checks.push(await checkPacket(packet, forms, given, sent.flat()));
    return checks;
  } catch {
    return [{ status: 'invalid', problem: damaged('The signature').message }];
  }
}
