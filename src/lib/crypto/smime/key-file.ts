import { byteText, textBytes } from '../../mime/basics/bytes.js';
import { decodeBase64 } from '../../mime/codecs/base64.js';
import { ProtectionError, asDamage, unknownAlgorithm } from '../basics/protection-error.js';
import { Element, Tag } from './asn1.js';
import { Certificate } from './certificate.js';
import { Password } from './password.js';
import { isKeyOf, readPrivateKey, type PrivateKey } from './private-key.js';

/** A certificate, a private key, or the two together. */
export interface SmimeKey {
  readonly scheme: 'S/MIME';
  readonly certificate: Certificate | undefined;
  readonly privateKey: PrivateKey | undefined;
  readonly isTrusted: boolean;
}

const DATA = '1.2.840.113549.1.7.1';
const ENCRYPTED_DATA = '1.2.840.113549.1.7.6';
const KEY_BAG = '1.2.840.113549.1.12.10.1.1';
const ENCRYPTED_KEY_BAG = '1.2.840.113549.1.12.10.1.2';
const CERTIFICATE_BAG = '1.2.840.113549.1.12.10.1.3';
const PKCS12_VERSION = 3n;
const PEM_BLOCK =
  /-----BEGIN ((?:[A-Z0-9]+ )?(?:CERTIFICATE|PRIVATE KEY)|PKCS7)-----((?:[^-]+-(?!-))*[^-]*)/g;

class KeyFileReader {
  readonly certificates: Certificate[] = [];
  readonly privateKeys: PrivateKey[] = [];
  /** The first key that cannot decrypt, such as a DSA key. It matters only if there is no other. */
  unusable: ProtectionError | undefined;
  readonly #password: Password;

  constructor(password: string | undefined) {
    this.#password = new Password(password);
  }

  #addPrivateKey(key: Element): void {
    try {
      this.privateKeys.push(readPrivateKey(key));
    } catch (error) {
      if (!(error instanceof ProtectionError)) throw error;
      this.unusable ??= error;
    }
  }

  async #addEncryptedKey(info: Element): Promise<void> {
    this.#addPrivateKey(await this.#password.open(info.at(0), info.at(1).octets));
  }

  async #bagsOf(safe: Element): Promise<Element> {
    const { oid } = safe.at(0);
    if (oid === DATA) return Element.read(safe.at(1, 0).octets);
    if (oid !== ENCRYPTED_DATA) throw unknownAlgorithm(oid);
    const encrypted = safe.at(1, 0, 1);
    return this.#password.open(encrypted.at(1), encrypted.at(2).octets);
  }

  async #addPkcs12(file: Element): Promise<void> {
    const content = file.at(1, 1, 0).octets;
    const macData = file.children.at(2);
    if (macData) this.#password.prove(macData, content);
    for (const safe of Element.read(content).children) {
      for (const bag of (await this.#bagsOf(safe)).children) {
        const { oid } = bag.at(0);
        const value = bag.at(1, 0);
        if (oid === KEY_BAG) this.#addPrivateKey(value);
        else if (oid === ENCRYPTED_KEY_BAG) await this.#addEncryptedKey(value);
        else if (oid === CERTIFICATE_BAG)
          this.certificates.push(new Certificate(value.at(1, 0).octets));
      }
    }
  }

  /** Each kind of file starts differently, so no name or label is needed. */
  async addDer(bytes: Uint8Array): Promise<void> {
    const file = Element.read(bytes);
    const first = file.at(0);
    if (first.tag === Tag.oid)
      for (const { encoded } of file.at(1, 0).tagged(0)?.children ?? [])
        this.certificates.push(new Certificate(encoded));
    else if (first.tag !== Tag.integer && file.at(1).tag === Tag.octets)
      await this.#addEncryptedKey(file);
    else if (first.tag !== Tag.integer) this.certificates.push(new Certificate(file.encoded));
    else if (first.integer === PKCS12_VERSION) await this.#addPkcs12(file);
    else this.#addPrivateKey(file);
  }

  async addPem(text: string): Promise<void> {
    for (const [, , block] of text.matchAll(PEM_BLOCK)) {
      const bytes = decodeBase64(textBytes(block.replace(/^[\w-]+:.*/gm, '')));
      const cipher = /^DEK-Info: *([\w-]+),(\w+)/m.exec(block);
      if (cipher) this.#addPrivateKey(await this.#password.openPem(cipher[1], cipher[2], bytes));
      else await this.addDer(bytes);
    }
  }

  get keys(): SmimeKey[] {
    const { certificates, privateKeys, unusable } = this;
    if (unusable && privateKeys.length === 0) throw unusable;
    // Whoever made a .p12 file chose the issuers in it, so opening one must not make them roots.
    const common = { scheme: 'S/MIME', isTrusted: privateKeys.length === 0 } as const;
    const certified = certificates.map((certificate) => ({
      ...common,
      certificate,
      privateKey: privateKeys.find((key) => isKeyOf(key, certificate))
    }));
    const bare = privateKeys
      .filter((key) => certified.every(({ privateKey }) => privateKey !== key))
      .map((privateKey) => ({ ...common, certificate: undefined, privateKey }));
    return [...certified, ...bare];
  }
}

/** The keys and certificates of a .p12, PEM or DER file; none for any other file. */
export async function readSmimeKeys(
  file: Uint8Array,
  password: string | undefined
): Promise<SmimeKey[]> {
  const reader = new KeyFileReader(password);
  try {
    if (file[0] === 0x30) await reader.addDer(file);
    else await reader.addPem(byteText(file));
    return reader.keys;
  } catch (error) {
    throw asDamage(error, 'The key file');
  }
}
