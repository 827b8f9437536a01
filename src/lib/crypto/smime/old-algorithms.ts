// What WebCrypto and @noble lack and real mail needs, from node-forge, with bytes in place of its strings.
import forge, { type Decipher, type Digest } from 'node-forge/lib/forge.js';
// It adds itself to the object above, and brings DES, RC2 and RSA with it.
import 'node-forge/lib/pbe.js';
import { byteText, textBytes, utf8Bytes } from '../../mime/basics/bytes.js';
import { HASHES, type Hash } from './hashes.js';

const DES_BLOCK = 8;

function digestFor(name: Hash): Digest {
  const hash = HASHES[name];
  let input = '';
  const digest: Digest = {
    digestLength: hash.outputLen,
    blockLength: hash.blockLen,
    start: () => {
      input = '';
      return digest;
    },
    update: (bytes) => {
      input += bytes;
      return digest;
    },
    digest: () => forge.util.createBuffer(byteText(hash(textBytes(input))))
  };
  return digest;
}

/** node-forge passes padding that is wrong, and that is the only sign of a wrong key. */
function runDecipher<Start>(decipher: Decipher<Start>, start: Start, data: Uint8Array): Uint8Array {
  if (data.length === 0 || data.length % DES_BLOCK !== 0) throw new Error('A block is cut short.');
  decipher.start(start);
  decipher.update(forge.util.createBuffer(byteText(data)));
  decipher.finish(() => true);
  const padded = textBytes(decipher.output.getBytes());
  const count = padded[padded.length - 1];
  if (count < 1 || count > DES_BLOCK || padded.subarray(-count).some((byte) => byte !== count))
    throw new Error('The padding is wrong.');
  return padded.subarray(0, -count);
}

/** DES for a key of 8 bytes, and 3DES for one of 24. */
export function decryptDes(key: Uint8Array, iv: Uint8Array, data: Uint8Array): Uint8Array {
  const name = key.length === DES_BLOCK ? 'DES-CBC' : '3DES-CBC';
  return runDecipher(forge.cipher.createDecipher(name, byteText(key)), { iv: byteText(iv) }, data);
}

export function decryptRc2(
  key: Uint8Array,
  iv: Uint8Array,
  data: Uint8Array,
  effectiveBits: number = key.length * 8
): Uint8Array {
  const decipher = forge.rc2.createDecryptionCipher(byteText(key), effectiveBits);
  return runDecipher(decipher, byteText(iv), data);
}

/** `key` is an RSAPrivateKey. The padding is PKCS #1 v1.5 unless `oaep` is given. */
export function decryptRsa(
  key: Uint8Array,
  data: Uint8Array,
  oaep?: { hash: Hash; maskHash: Hash; label: Uint8Array }
): Uint8Array {
  const rsa = forge.pki.privateKeyFromAsn1(forge.asn1.fromDer(byteText(key)));
  if (!oaep) return textBytes(rsa.decrypt(byteText(data), 'RSAES-PKCS1-V1_5'));
  return textBytes(
    rsa.decrypt(byteText(data), 'RSA-OAEP', {
      md: digestFor(oaep.hash),
      mgf1: { md: digestFor(oaep.maskHash) },
      label: byteText(oaep.label)
    })
  );
}

export const Purpose = { key: 1, iv: 2, mac: 3 } as const;

/** RFC 7292 appendix B. A null password has no bytes at all, where an empty one has its terminator. */
export function derivePkcs12(
  password: string | null,
  { salt, iterations, hash }: { salt: Uint8Array; iterations: number; hash: Hash },
  purpose: (typeof Purpose)[keyof typeof Purpose],
  length: number
): Uint8Array {
  const buffer = forge.util.createBuffer(byteText(salt));
  return textBytes(
    forge.pbe
      .generatePkcs12Key(password, buffer, purpose, iterations, length, digestFor(hash))
      .getBytes()
  );
}

/** The key of a PEM block with a DEK-Info header. */
export function derivePemKey(password: string, iv: Uint8Array, length: number): Uint8Array {
  const secret = byteText(utf8Bytes(password));
  return textBytes(
    forge.pbe.opensslDeriveBytes(secret, byteText(iv, 0, 8), length, digestFor('MD5'))
  );
}
