import { checkMessage, isBytesInput, wrongArgument } from '../mime/basics/arguments.js';
import { toBytes } from '../mime/basics/bytes.js';
import { STRING, readOptions } from '../mime/basics/options.js';
import type { Message } from '../mime/index.js';
import { readKeyFile, type KeyMaterial } from './protection/keys.js';
import { openLayers } from './protection/open.js';

/** A certificate or a key, as `readKeys` gives it. Its secret is no property, so it cannot be logged or copied. */
export interface Key {
  readonly scheme: 'S/MIME' | 'OpenPGP';
  /** The mail addresses of its owner. */
  readonly addresses: readonly string[];
  /** Whether it has the private half, which decrypts. */
  readonly isPrivate: boolean;
}

/** An S/MIME or OpenPGP signature over all the content of a message. */
export interface ContentSignature {
  /** The mathematics alone. "no-key" means that it could not be checked. */
  readonly status: 'valid' | 'invalid' | 'no-key';
  /** An address of the key, which need not be the From address. */
  readonly signer?: string;
  /** Whether it is valid, and a given key or one of Mozilla's email roots vouches for the signer. */
  readonly isTrusted: boolean;
}

/** What `openProtected` gives. */
export interface OpenedMessage {
  /** With all layers off and protected headers in place; the input where there is nothing to open. */
  readonly message: Message;
  readonly wasEncrypted: boolean;
  /** Outermost first. A signature over only a part is not listed. */
  readonly signatures: ContentSignature[];
}

const materials = new WeakMap<Key, KeyMaterial>();

function keyFor(material: KeyMaterial): Key {
  const isSmime = material.scheme === 'S/MIME';
  const owner = isSmime ? material.certificate?.owner : material.owner;
  const key = Object.freeze({
    scheme: material.scheme,
    addresses: [...(owner?.addresses ?? [])],
    isPrivate: isSmime ? material.privateKey !== undefined : material.key.isPrivate()
  });
  materials.set(key, material);
  return key;
}

/** Reads a .p12, PEM, DER or OpenPGP file. A certificate that is given without a private key is trusted. */
export async function readKeys(
  file: Uint8Array,
  options?: { readonly password?: string | undefined }
): Promise<Key[]> {
  if (!isBytesInput(file)) throw wrongArgument('readKeys', 'a Uint8Array', file);
  const { password } = readOptions(options, 'readKeys', { password: STRING }, arguments.length);
  return (await readKeyFile(toBytes(file), password)).map(keyFor);
}

/** Decrypts S/MIME and OpenPGP mail, and checks its signatures. The input is not changed. */
export async function openProtected(
  message: Message,
  options?: { readonly keys?: readonly Key[] | undefined }
): Promise<OpenedMessage> {
  checkMessage(message, 'openProtected');
  const { keys = [] } = readOptions(
    options,
    'openProtected',
    { keys: ['a list of keys from readKeys', Array.isArray] },
    arguments.length
  );
  const given = keys.map((key) => {
    const material = materials.get(key);
    if (material) return material;
    throw wrongArgument('The option “keys” of openProtected', 'only keys from readKeys', key);
  });
  const opened = await openLayers(message, given);
  return {
    message: opened.message,
    wasEncrypted: opened.encryptions.length > 0,
    signatures: opened.signatures.map(({ status, signer, trustedBy }) => ({
      status,
      ...(signer === undefined ? {} : { signer }),
      isTrusted: trustedBy !== undefined
    }))
  };
}
