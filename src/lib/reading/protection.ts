import type { Leaf } from './leaves.js';

export type SignatureScheme = 'S/MIME' | 'PGP';
export type EncryptionScheme = SignatureScheme | 'Microsoft';

/** The scheme, if the leaf is a detached signature of the message. */
export function signatureSchemeOf({ part, type, parentType }: Leaf): SignatureScheme | undefined {
  if (/^application\/(?:x-)?pkcs7-signature$/.test(type) || part.getFilename() === 'smime.p7s')
    return 'S/MIME';
  return type === 'application/pgp-signature' && parentType === 'multipart/signed'
    ? 'PGP'
    : undefined;
}

/** Whether the leaf is the message's own S/MIME body (RFC 8551 §3.10), and not a signed document attached to it. */
export function isSmimeBody({ type, parentType }: Leaf, filename: string | undefined): boolean {
  if (filename?.toLowerCase() === 'smime.p7m') return true;
  return type.endsWith('pkcs7-mime') && (filename === undefined || parentType === undefined);
}

/** The scheme, if the labels of the leaf say that it is, or introduces, the encrypted body. */
export function encryptionSchemeOf(
  leaf: Leaf,
  filename: string | undefined
): EncryptionScheme | undefined {
  const { part, type, parentType } = leaf;
  if (type === 'application/x-microsoft-rpmsg-message' || /\.rpmsg$/i.test(filename ?? ''))
    return 'Microsoft';
  if (isSmimeBody(leaf, filename))
    return /enveloped/i.test(part.getParam('smime-type') ?? '') ? 'S/MIME' : undefined;
  if (parentType === 'multipart/encrypted') return 'PGP';
  // Exchange turns multipart/encrypted into multipart/mixed, and keeps its first part.
  const isControl =
    type === 'application/pgp-encrypted' && !/\.(?:gpg|pgp|asc)$/i.test(filename ?? '');
  return isControl ? 'PGP' : undefined;
}

/** Text with its OpenPGP armour taken off (RFC 9580 §6.2 and §7), and what the armour was. */
export function takeArmour(
  text: string
): { text: string; isEncrypted: boolean; isSigned: boolean } | undefined {
  if (!text.includes('-----BEGIN PGP ')) return undefined;
  const kept: string[] = [];
  let isEncrypted = false;
  let isSigned = false;
  let block: { label: string; lines: string[]; signatureAt?: number } | undefined;
  for (const line of text.split('\n')) {
    const [, edge, label = ''] = /^-----(BEGIN|END) PGP ([A-Z ]{1,20})-----\s*$/.exec(line) ?? [];
    if (!block && edge === 'BEGIN' && label.endsWith('MESSAGE')) block = { label, lines: [] };
    (block?.lines ?? kept).push(line);
    if (block?.label === 'MESSAGE') {
      isEncrypted = true;
      if (edge === 'END') block = undefined;
    } else if (block && label === 'SIGNATURE' && edge === 'BEGIN') {
      block.signatureAt = block.lines.length - 1;
    } else if (block?.signatureAt !== undefined && edge === 'END') {
      const start = block.lines.findIndex(
        (signed, index) => index > 0 && !/^(?:Hash|Charset): /.test(signed)
      );
      const signed = block.lines.slice(
        block.lines[start] === '' ? start + 1 : start,
        block.signatureAt
      );
      kept.push(signed.join('\n').replace(/^- /gm, ''));
      isSigned = true;
      block = undefined;
    }
  }
  // Armour that never ends is left in sight, so that no text after it is hidden.
  return isEncrypted || isSigned
    ? { text: kept.concat(block?.lines ?? []).join('\n'), isEncrypted, isSigned }
    : undefined;
}
