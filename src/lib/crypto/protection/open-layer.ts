import { byteText, concatBytes, textBytes, utf8TextIfValid } from '../../mime/basics/bytes.js';
import type { Encryption } from '../basics/encryption.js';
import type { SignatureCheck } from '../basics/signature-check.js';
import type { Layer, Scheme } from './find-layer.js';
import type { KeyMaterial } from './keys.js';

export interface OpenedLayer {
  readonly scheme: Scheme;
  /** The MIME entity inside. */
  readonly content: Uint8Array;
  readonly encryption?: Encryption | undefined;
  /** Called once all layers are off, since the sender's key may lie further in. */
  check(sentKeys: readonly Uint8Array[]): Promise<SignatureCheck[]>;
}

/** As it stands, which binary content needs, and with the CRLF that saving may have turned into LF. */
function signedFormsOf(content: Uint8Array): Uint8Array[] {
  const text = byteText(content);
  const canonical = text.replace(/(?<!\r)\n/g, '\r\n');
  return canonical.length === text.length ? [content] : [textBytes(canonical), content];
}

/** Inline text is never read as MIME or as HTML, whatever it looks like. */
function textEntity(text: Uint8Array, charset: string | undefined): Uint8Array {
  const label = charset !== undefined && /^[\w.:-]+$/.test(charset) ? `; charset=${charset}` : '';
  const head = `Content-Type: text/plain${label}\r\nContent-Transfer-Encoding: 8bit\r\n\r\n`;
  return concatBytes([textBytes(head), text]);
}

function pgpCheck(
  signature: Uint8Array,
  forms: readonly Uint8Array[],
  keys: readonly KeyMaterial[]
): OpenedLayer['check'] {
  return async (sentKeys) => {
    const { checkSignatures } = await import('../openpgp/index.js');
    const own = keys.filter((key) => key.scheme === 'OpenPGP');
    return checkSignatures(signature, forms, own, sentKeys);
  };
}

async function openPgpMessage(
  data: Uint8Array,
  keys: readonly KeyMaterial[],
  mayDecrypt: boolean
): Promise<OpenedLayer | undefined> {
  const { openPgp } = await import('../openpgp/index.js');
  const own = keys.filter((key) => key.scheme === 'OpenPGP');
  const opened = await openPgp(data, own, mayDecrypt);
  if (!opened) return undefined;
  const { content, signature, encryption } = opened;
  const check =
    signature.length > 0 ? pgpCheck(signature, [content], keys) : () => Promise.resolve([]);
  return { scheme: 'OpenPGP', content, encryption, check };
}

/** Undefined for a layer with nothing in it, and for an encrypted one that may not be opened. */
export async function openLayer(
  layer: Layer,
  keys: readonly KeyMaterial[],
  mayDecrypt: boolean
): Promise<OpenedLayer | undefined> {
  const smimeKeys = keys.filter((key) => key.scheme === 'S/MIME');
  switch (layer.kind) {
    case 'detached': {
      const { scheme, signature } = layer;
      const { source, spans } = layer.content;
      const content = source.subarray(spans.whole.start, spans.whole.end);
      const forms = signedFormsOf(content);
      if (scheme === 'OpenPGP') return { scheme, content, check: pgpCheck(signature, forms, keys) };
      const { checkDetached } = await import('../smime/index.js');
      return { scheme, content, check: () => checkDetached(signature, forms, smimeKeys) };
    }
    case 'smime': {
      const { openSmime } = await import('../smime/index.js');
      const opened = await openSmime(layer.data, smimeKeys, mayDecrypt);
      if (!opened) return undefined;
      const { content, encryption, checks } = opened;
      return { scheme: 'S/MIME', content, encryption, check: () => Promise.resolve(checks) };
    }
    case 'pgp-mime':
      return openPgpMessage(layer.data, keys, mayDecrypt);
    case 'inline': {
      const { block, charset } = layer;
      if (block.kind === 'clear') {
        const check = pgpCheck(block.signature, [block.text], keys);
        return { scheme: 'OpenPGP', content: textEntity(block.text, charset), check };
      }
      const opened = await openPgpMessage(block.data, keys, mayDecrypt);
      if (!opened) return undefined;
      // The label outside describes the armour, and often says nothing about the text in it.
      const isUtf8 = !charset?.includes('2022') && utf8TextIfValid(opened.content) !== undefined;
      return { ...opened, content: textEntity(opened.content, isUtf8 ? 'utf-8' : charset) };
    }
  }
}
