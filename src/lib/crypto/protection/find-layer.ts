import { byteText, hasAt, textBytes } from '../../mime/basics/bytes.js';
import { decodeBase64 } from '../../mime/codecs/base64.js';
import type { Message } from '../../mime/index.js';
import { inlineBlocksOf, isBlankText, type InlineBlock } from './inline.js';

export type Scheme = 'S/MIME' | 'OpenPGP';

/** A signature or an encryption round some content, as the MIME structure shows it. */
export type Layer =
  | { kind: 'detached'; scheme: Scheme; content: Message; signature: Uint8Array }
  | { kind: 'smime' | 'pgp-mime'; data: Uint8Array }
  | { kind: 'inline'; block: InlineBlock; charset: string | undefined };

/** The start of every object identifier of RFC 5652 and RFC 5083. */
const PKCS = '\x2a\x86\x48\x86\xf7\x0d\x01';

function signatureSchemeOf(part: Message): Scheme | undefined {
  const type = part.getContentType();
  if (type === 'application/pgp-signature') return 'OpenPGP';
  return /^application\/(?:x-)?pkcs7-signature$/.test(type) || part.getFilename() === 'smime.p7s'
    ? 'S/MIME'
    : undefined;
}

/** Gateways add empty text parts, which are no content. */
function isFiller(part: Message): boolean {
  return (
    part.getContentMaintype() === 'text' &&
    part.getFilename() === undefined &&
    isBlankText(part.getBytes())
  );
}

function isSmime(part: Message, isTop: boolean): boolean {
  const name = part.getFilename()?.toLowerCase();
  // Under another name it is a signed document that someone has attached.
  const isTyped = /^application\/(?:x-)?pkcs7-mime$/.test(part.getContentType());
  return name === 'smime.p7m' || (isTyped && (isTop || name === undefined));
}

function inlineLayerOf(body: Uint8Array, charset: string | undefined): Layer | undefined {
  const block = inlineBlocksOf(body).at(0);
  const isAll =
    block &&
    isBlankText(body.subarray(0, block.span.start)) &&
    isBlankText(body.subarray(block.span.end));
  return isAll ? { kind: 'inline', block, charset } : undefined;
}

/** The signature of a multipart/signed over its first part, whatever else it has. */
export function detachedLayerOf(part: Message): Layer | undefined {
  const parts = part.getContentType() === 'multipart/signed' ? [...part.iterParts()] : [];
  const scheme = parts.length < 2 ? undefined : signatureSchemeOf(parts[1]);
  return scheme && { kind: 'detached', scheme, content: parts[0], signature: parts[1].getBytes() };
}

export function smimeLayerOf(part: Message, isTop: boolean): Layer | undefined {
  return !part.isMultipart() && isSmime(part, isTop)
    ? { kind: 'smime', data: part.getBytes() }
    : undefined;
}

/** The layer that holds all the content of a part. One that stands beside other content is not it. */
export function wholeLayerOf(part: Message, isTop = true): Layer | undefined {
  const type = part.getContentType();
  if (!part.isMultipart())
    return (
      smimeLayerOf(part, isTop) ??
      (type === 'text/plain' && (isTop || !part.isAttachment())
        ? inlineLayerOf(part.getBytes(), part.getContentCharset())
        : undefined)
    );
  const parts = [...part.iterParts()];
  if (type === 'multipart/signed') return parts.length === 2 ? detachedLayerOf(part) : undefined;
  // Exchange turns multipart/encrypted into multipart/mixed, with an empty part in front.
  if (type !== 'multipart/encrypted' && type !== 'multipart/mixed') return undefined;
  const filled = parts.filter((each) => !isFiller(each));
  if (filled.length === 1) return wholeLayerOf(filled[0], false);
  const isPgp =
    filled.length === 2 &&
    filled[0].getContentType() === 'application/pgp-encrypted' &&
    (type === 'multipart/encrypted' || hasAt(filled[0].getBytes(), 0, 'Version:'));
  return isPgp ? { kind: 'pgp-mime', data: filled[1].getBytes() } : undefined;
}

/** A file with no headers: an smime.p7m as bytes, base64 or PEM, or a block of OpenPGP armour. */
export function bareLayerOf(file: Uint8Array): Layer | undefined {
  const isCms = (bytes: Uint8Array): boolean =>
    bytes[0] === 0x30 && byteText(bytes.subarray(0, 16)).includes(PKCS);
  if (isCms(file)) return { kind: 'smime', data: file };
  if (hasAt(file, 0, '-----BEGIN PGP ')) return inlineLayerOf(file, undefined);
  if (!/^(?:MI[A-Za-z\d+/]{30}|-----BEGIN (?:PKCS7|CMS)-)/.test(byteText(file.subarray(0, 32))))
    return undefined;
  const data = decodeBase64(textBytes(byteText(file).replace(/^-----.*/gm, '')));
  return isCms(data) ? { kind: 'smime', data } : undefined;
}
