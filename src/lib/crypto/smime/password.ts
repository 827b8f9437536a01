import { hmac } from '@noble/hashes/hmac.js';
import { pbkdf2Async } from '@noble/hashes/pbkdf2.js';
import { hexToBytes } from '@noble/hashes/utils.js';
import { byteText, concatBytes, isSameBytes, utf8Bytes } from '../../mime/basics/bytes.js';
import { formatCount } from '../../mime/basics/text.js';
import {
  ProtectionError,
  damaged,
  unknownAlgorithm,
  wrongPassword
} from '../basics/protection-error.js';
import { Element, Tag } from './asn1.js';
import { cipherOf, decryptAesCbc } from './ciphers.js';
import { HASHES, hashOf, lookUp, type ByOid, type Hash } from './hashes.js';
import { Purpose, decryptDes, decryptRc2, derivePemKey, derivePkcs12 } from './old-algorithms.js';

const PBES2 = '1.2.840.113549.1.5.13';
const PBKDF2 = '1.2.840.113549.1.5.12';

/** For a whole file, which could otherwise ask for days of work. NSS uses 600,000 for each of its items. */
const MAX_ITERATIONS = 5_000_000;

const HMACS: ByOid<Hash> = {
  '1.2.840.113549.2.7': 'SHA-1',
  '1.2.840.113549.2.8': 'SHA-224',
  '1.2.840.113549.2.9': 'SHA-256',
  '1.2.840.113549.2.10': 'SHA-384',
  '1.2.840.113549.2.11': 'SHA-512'
};

type Decrypt = (key: Uint8Array, iv: Uint8Array, data: Uint8Array) => Uint8Array;
type Scheme = readonly [keyLength: number, decrypt: Decrypt];

const PKCS12_SCHEMES: ByOid<Scheme> = {
  '1.2.840.113549.1.12.1.3': [24, decryptDes],
  '1.2.840.113549.1.12.1.4': [
    16,
    (key, iv, data) => decryptDes(concatBytes([key, key.subarray(0, 8)]), iv, data)
  ],
  '1.2.840.113549.1.12.1.5': [16, decryptRc2],
  '1.2.840.113549.1.12.1.6': [5, decryptRc2]
};

const PEM_SCHEMES = new Map<string, Scheme>([
  ['DES-CBC', [8, decryptDes]],
  ['DES-EDE3-CBC', [24, decryptDes]],
  ['AES-128-CBC', [16, decryptAesCbc]],
  ['AES-192-CBC', [24, decryptAesCbc]],
  ['AES-256-CBC', [32, decryptAesCbc]]
]);

/** The password of one key file, and the work that has been spent on it. */
export class Password {
  readonly #given: string | undefined;
  /** The spelling that the file's check value has shown to be right. */
  #proven: string | null | undefined;
  #iterations = 0;

  constructor(given: string | undefined) {
    this.#given = given;
  }

  get #text(): string | null {
    return this.#proven === undefined ? (this.#given ?? '') : this.#proven;
  }

  #spend(count: Element | undefined): number {
    const iterations = Number(count?.integer ?? 1);
    if (iterations < 1) throw damaged('The key file');
    this.#iterations += iterations;
    if (this.#iterations > MAX_ITERATIONS)
      throw new ProtectionError(
        'refused',
        `The key file asks for more than the limit of ${formatCount(MAX_ITERATIONS)} password iterations.`
      );
    return iterations;
  }

  /** Accents may be composed or not, and OpenSSL before 1.1 took each byte of UTF-8 for a character. */
  #spellings(): (string | null)[] {
    const given = this.#given;
    if (!given) return ['', null];
    return [
      ...new Set([given, given.normalize(), given.normalize('NFD'), byteText(utf8Bytes(given))])
    ];
  }

  /** Checks the MacData of a .p12 file (RFC 7292 §4). */
  prove(macData: Element, content: Uint8Array): void {
    const hash = hashOf(macData.at(0, 0));
    for (const spelling of this.#spellings()) {
      const iterations = this.#spend(macData.children.at(2));
      const settings = { salt: macData.at(1).octets, iterations, hash };
      const key = derivePkcs12(spelling, settings, Purpose.mac, HASHES[hash].outputLen);
      if (isSameBytes(hmac(HASHES[hash], key, content), macData.at(0, 1).octets)) {
        this.#proven = spelling;
        return;
      }
    }
    throw wrongPassword(this.#given);
  }

  /** A wrong password shows as bad padding, or else as bytes that are no ASN.1. */
  async #read(decrypt: () => Uint8Array | Promise<Uint8Array>): Promise<Element> {
    try {
      const element = Element.read(await decrypt());
      if (element.tag === Tag.sequence) return element;
    } catch (error) {
      if (this.#proven !== undefined) throw damaged('The key file', error);
    }
    throw wrongPassword(this.#given);
  }

  async #openPbes2(parameters: Element, data: Uint8Array): Promise<Element> {
    const { oid } = parameters.at(0, 0);
    if (oid !== PBKDF2) throw unknownAlgorithm(oid);
    const settings = parameters.at(0, 1);
    const chosen = settings.children.find(({ tag }) => tag === Tag.sequence);
    const hash = chosen ? lookUp(HMACS, chosen.at(0).oid) : 'SHA-1';
    const cipher = cipherOf(parameters.at(1));
    const key = await pbkdf2Async(
      HASHES[hash],
      utf8Bytes(this.#text ?? ''),
      settings.at(0).octets,
      { c: this.#spend(settings.at(1)), dkLen: cipher.keyLength }
    );
    return this.#read(() => cipher.decrypt(key, data));
  }

  /** Decrypts by RFC 8018 §6.2 or RFC 7292 appendix C. */
  async open(algorithm: Element, data: Uint8Array): Promise<Element> {
    const { oid } = algorithm.at(0);
    if (oid === PBES2) return this.#openPbes2(algorithm.at(1), data);
    const [keyLength, decrypt] = lookUp(PKCS12_SCHEMES, oid);
    const iterations = this.#spend(algorithm.at(1, 1));
    const settings = { salt: algorithm.at(1, 0).octets, iterations, hash: 'SHA-1' } as const;
    const key = derivePkcs12(this.#text, settings, Purpose.key, keyLength);
    const iv = derivePkcs12(this.#text, settings, Purpose.iv, 8);
    return this.#read(() => decrypt(key, iv, data));
  }

  /** Decrypts a PEM block by the two values of its DEK-Info header. */
  async openPem(cipher: string, hexIv: string, data: Uint8Array): Promise<Element> {
    const scheme = PEM_SCHEMES.get(cipher);
    if (!scheme) throw unknownAlgorithm(cipher);
    const [keyLength, decrypt] = scheme;
    const iv = hexToBytes(hexIv);
    return this.#read(() => decrypt(derivePemKey(this.#given ?? '', iv, keyLength), iv, data));
  }
}
