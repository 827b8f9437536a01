import { isRtf } from '../formats/outlook/rtf/read.js';
import { byteText, hasAt, utf8TextIfValid } from '../mime/basics/bytes.js';
import { likelyTypeOf } from './content-types.js';

/** Each is read by the sleeping part of that name. */
export type DocumentKind = 'pdf' | 'office';

/** How the text of a file is to be had. */
export type FileKind = DocumentKind | 'text' | 'html' | 'media' | 'unsupported';

const TEXTUAL =
  /^(?:text|message|multipart)\/|[/+](?:json|xml|javascript|pgp-signature|pgp-keys|ics)$/;
const BINARY_CONTROLS = /[\0-\x08\x0e-\x1a\x1c-\x1f]/;
const OFFICE_TYPE = /msword|ms-word|ms-excel|ms-powerpoint|officedocument|opendocument/;
const OFFICE_NAME = /\.(?:do[ct][xm]?|xl[st][xm]|p(?:pt|ps|ot)[xm]|o[dt][tspg])$/i;
const COMPOUND_FILE = '\xd0\xcf\x11\xe0';

export function isTextual(content: Uint8Array, type: string): boolean {
  const largestSniffed = 1024 * 1024;
  return (
    TEXTUAL.test(type) ||
    (content.length <= largestSniffed && !BINARY_CONTROLS.test(utf8TextIfValid(content) ?? '\0'))
  );
}

/** Tells a workbook that is only named .csv from a text with a stray control in it. */
export function startsAsBinary(text: string): boolean {
  return text.slice(0, 512).split(BINARY_CONTROLS).length > 4;
}

const headOf = (content: Uint8Array): string => byteText(content.subarray(0, 1024));

/** Readers take some junk before the mark. */
export const isPdf = (content: Uint8Array): boolean => headOf(content).includes('%PDF-');

/** Senders label files carelessly, so the bytes count first. */
export function fileKindOf(content: Uint8Array, declared: string, filename = ''): FileKind {
  const type = likelyTypeOf(content, declared, filename);
  if (hasAt(content, 0, '%PDF-') || (type === 'application/pdf' && isPdf(content))) return 'pdf';
  if (isRtf(content)) return 'office';
  if (hasAt(content, 0, 'PK\x03\x04') || hasAt(content, 0, COMPOUND_FILE)) {
    const isOffice =
      OFFICE_TYPE.test(type) ||
      OFFICE_NAME.test(filename) ||
      /^.{30}(?:\[Content_Types\]\.xml|mimetypeapplication\/vnd\.oasis)/s.test(headOf(content));
    return isOffice ? 'office' : 'unsupported';
  }
  if (/^(?:image|audio|video)\//.test(type)) return 'media';
  if (/html/.test(type)) return 'html';
  return isTextual(content, type) ? 'text' : 'unsupported';
}
