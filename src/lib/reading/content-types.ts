import { base64Text } from '../mime/codecs/base64-writer.js';
import { typeOfContent, typeOfFilename } from '../mime/content/file-types.js';

/** Senders label pictures carelessly, so the bytes count first. */
export function likelyTypeOf(
  content: Uint8Array,
  declared: string,
  filename: string | undefined
): string {
  const sniffed = typeOfContent(content);
  if (
    sniffed !== undefined &&
    /^image\/(?:png|jpeg|gif|webp)$|^application\/pdf$/.test(sniffed) &&
    !declared.startsWith('text/')
  )
    return sniffed;
  return declared === 'application/octet-stream'
    ? (typeOfFilename(filename ?? '') ?? sniffed ?? declared)
    : declared;
}

export function dataUrlOf(content: Uint8Array, type: string): string {
  return `data:${/^[\w.+-]+\/[\w.+-]+$/.test(type) ? type : 'application/octet-stream'};base64,${base64Text(content)}`;
}
