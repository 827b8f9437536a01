import { filetypeinfo } from 'magic-bytes.js';
import { lookup } from 'mrmime';
import { isAscii } from '../basics/bytes.js';
import { isUtf8 } from '../codecs/charsets/utf8-shape.js';

/** Common in mail, and missing from mrmime, which leaves out vendor and "x-" types. */
const MORE_TYPES = new Map<string, string>([
  ['docx', 'application/vnd.openxmlformats-officedocument.wordprocessingml.document'],
  ['xlsx', 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet'],
  ['pptx', 'application/vnd.openxmlformats-officedocument.presentationml.presentation'],
  ['xls', 'application/vnd.ms-excel'],
  ['ppt', 'application/vnd.ms-powerpoint'],
  ['odt', 'application/vnd.oasis.opendocument.text'],
  ['ods', 'application/vnd.oasis.opendocument.spreadsheet'],
  ['odp', 'application/vnd.oasis.opendocument.presentation'],
  ['msg', 'application/vnd.ms-outlook'],
  ['vcf', 'text/vcard']
]);

export function typeOfFilename(filename: string): string | undefined {
  const extension = /\.([a-z0-9]+)$/.exec(filename.toLowerCase())?.[1];
  if (extension === undefined) return undefined;
  const type: unknown = MORE_TYPES.get(extension) ?? lookup(extension);
  // mrmime looks in a plain object, where "constructor" is found too.
  return typeof type === 'string' ? type : undefined;
}

export function typeOfContent(content: Uint8Array): string | undefined {
  return filetypeinfo(content.subarray(0, 512)).find(({ mime }) => mime)?.mime;
}

/** Whether a type, with or without parameters, is written as an attached message. */
export function isMessageType(contentType: string): boolean {
  return /^\s*message\/(?:rfc822|global)\s*(?:;|$)/i.test(contentType);
}

/** RFC 2045 §6.4: a message or a multipart may not be base64, and a file must arrive as it is. */
export function encodableType(type: string | undefined): string {
  return type === undefined || /^(?:message|multipart)\//i.test(type)
    ? 'application/octet-stream'
    : type;
}

/** The type and the charset under which the bytes of a file are attached. */
export function labelsOfFile(
  type: string | undefined,
  content: Uint8Array
): { contentType: string; charset: string | undefined } {
  const contentType = encodableType(type);
  const needsCharset =
    /^text\/(?!.*charset=)/i.test(contentType) && !isAscii(content) && isUtf8(content);
  return { contentType, charset: needsCharset ? 'utf-8' : undefined };
}
