import { byteText } from '../../mime/basics/bytes.js';

/** How much of a file `drawnTypeOf` looks at. */
export const SIGNATURE_BYTES = 32;

/** SVG is left out, since it is a document that can hold script. */
const SIGNATURES: readonly [type: string, signature: RegExp][] = [
  ['image/png', /^\x89PNG\r\n\x1a\n/],
  ['image/jpeg', /^\xff\xd8\xff/],
  ['image/gif', /^GIF8[79]a/],
  ['image/webp', /^RIFF[^]{4}WEBP/],
  ['image/avif', /^[^]{4}ftyp(?:[^]{4})*?avi[fs]/],
  ['image/bmp', /^BM[^]{12}[\x0c\x28\x34\x38\x40\x6c\x7c]\0\0\0/]
];

/** The type of a picture that every browser draws, by its first bytes; undefined for anything else. */
export function drawnTypeOf(content: Uint8Array): string | undefined {
  const head = byteText(content.subarray(0, SIGNATURE_BYTES));
  return SIGNATURES.find(([, signature]) => signature.test(head))?.[0];
}
