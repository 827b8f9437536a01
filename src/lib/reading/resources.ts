import { drawnTypeOf } from '../formats/basics/pictures.js';
import { PartResolver } from '../html/references.js';
import { decodeTransfer } from '../mime/codecs/transfer.js';
import { readWire } from '../mime/content/read.js';
import { NODE } from '../mime/message/header-list.js';
import type { Attachment } from './attachment.js';
import type { Contents, FilePiece } from './contents.js';

/** Enough for a signature in any transfer encoding, also after empty lines or uuencode's first line. */
const HEAD_WIRE_BYTES = 512;

/** Whether it is a picture that every browser draws. Senders label pictures carelessly, so only its first bytes count. */
export function isPicture({ file, leaf }: FilePiece): boolean {
  if (!/^(?:image\/|application\/octet-stream$)/.test(file.contentType)) return false;
  const wire = leaf && readWire(leaf.part[NODE]).subarray(0, HEAD_WIRE_BYTES);
  const head = wire ? decodeTransfer(wire, leaf.part.getTransferEncoding()) : file.bytes();
  return drawnTypeOf(head) !== undefined;
}

/** Whether a browser can make use of it in a page. */
export function isPageResource(piece: FilePiece): boolean {
  return (
    /^(?:text\/css$|image\/svg\+xml$|image\/.*icon$|font\/|application\/.*font)/.test(
      piece.file.contentType
    ) || isPicture(piece)
  );
}

/** The files that the HTML bodies name, and whether they load each or only link to it. */
export function referredFiles(contents: Contents): Map<Attachment, 'loaded' | 'linked'> {
  const resolver = new PartResolver(contents.attachments);
  const referred = new Map<Attachment, 'loaded' | 'linked'>();
  for (const { decoded, part } of contents.bodies('html'))
    for (const { file, use } of resolver.referencesOf(decoded.text, part))
      if (file && referred.get(file) !== 'loaded')
        referred.set(file, use === 'link' ? 'linked' : 'loaded');
  return referred;
}

/** The ids that HTML loads in the usual spelling, `src="cid:…"`. This settles most mail without reading its tags. */
export function plainIdsIn(html: string): string[] {
  const found = html.matchAll(/cid:(?<=(?:src|background)=["']?cid:)([!#-&(-;=?-~]+)/g);
  return Array.from(found, ([, id]) => id);
}

/** The files that the HTML bodies show, whatever their own labels say. */
export function loadedFiles(contents: Contents): Set<Attachment> {
  return new Set(
    [...referredFiles(contents)].flatMap(([file, use]) => (use === 'loaded' ? file : []))
  );
}
