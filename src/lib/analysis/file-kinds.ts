import { byteText } from '../mime/basics/bytes.js';

/** A kind of file that its first bytes give away. */
export interface FileKind {
  readonly type: string;
  /** With its article. */
  readonly name: string;
  readonly start: RegExp;
  /** The content types and the extensions that promise this kind. */
  readonly types: RegExp;
  readonly extensions: RegExp;
}

const kind = (
  type: string,
  name: string,
  start: RegExp,
  types: RegExp,
  extensions: RegExp
): FileKind => ({ type, name, start, types, extensions });

let kinds: readonly FileKind[] | undefined;

/** Only signatures that text or chance would hardly make, since a wrong guess here is a false alarm. */
export function fileKinds(): readonly FileKind[] {
  return (kinds ??= [
    kind(
      'application/x-msdownload',
      'a Windows program',
      /^MZ[^]{0,62}\0/,
      /x-msdownload|x-dosexec|x-msdos-program|portable-executable/,
      /^(?:exe|dll|scr|sys|cpl|xll)$/
    ),
    kind(
      'application/x-executable',
      'a Unix or macOS program',
      /^(?:\x7fELF|[\xce\xcf]\xfa\xed\xfe)/,
      /x-executable|x-mach-binary/,
      /^(?:elf|so|dylib)$/
    ),
    kind(
      'application/x-ms-shortcut',
      'a Windows shortcut',
      /^L\0\0\0\x01\x14\x02\0/,
      /x-ms-shortcut/,
      /^lnk$/
    ),
    kind(
      'application/zip',
      'a ZIP archive or a document based on one',
      /^PK(?:\x03\x04|\x05\x06)/,
      /[/+-]zip|openxmlformats|opendocument|macroenabled/,
      /^(?:zip|docx|xlsx|pptx|docm|xlsm|od[tsp]|jar|apk|epub)$/
    ),
    kind(
      'application/x-ole-storage',
      'an Office or installer file',
      /^\xd0\xcf\x11\xe0/,
      /msword|ms-powerpoint|ms-outlook/,
      /^(?:doc|xls|ppt|msg|msi)$/
    ),
    kind('application/rtf', 'an RTF document', /^\{\\rt/, /\/rtf$/, /^rtf$/),
    kind('application/gzip', 'a gzip file', /^\x1f\x8b\x08/, /gzip$/, /^t?gz$/),
    kind('application/vnd.rar', 'a RAR archive', /^Rar!\x1a/, /[.-]rar\b/, /^rar$/),
    kind('application/x-7z-compressed', 'a 7-Zip archive', /^7z\xbc\xaf/, /x-7z/, /^7z$/),
    kind('image/png', 'a PNG image', /^\x89PNG/, /^image\/(?:x-)?png$/, /^png$/),
    kind('image/jpeg', 'a JPEG image', /^\xff\xd8\xff/, /^image\/p?jpe?g$/, /^jpe?g$/),
    kind('image/gif', 'a GIF image', /^GIF8[79]a/, /^image\/gif$/, /^gif$/),
    kind('image/webp', 'a WebP image', /^RIFF[^]{4}WEBP/, /^image\/webp$/, /^webp$/),
    kind('image/tiff', 'a TIFF image', /^(?:II\*\0|MM\0\*)/, /^image\/tiff$/, /^tiff?$/),
    kind('image/bmp', 'a BMP image', /^BM[^]{4}\0{4}/, /^image\/.*bmp$/, /^bmp$/),
    kind(
      'image/svg+xml',
      'an SVG drawing',
      /^(?:\xef\xbb\xbf)?\s*(?:<[?!][^>]*>\s*){0,5}<svg\b/i,
      /^image\/svg/,
      /^svg$/
    ),
    kind(
      'text/html',
      'a web page',
      /^(?:\xef\xbb\xbf)?\s*<(?:!doctype html|html|head|body|script|meta|iframe)\b/i,
      /html/,
      /^[sx]?html?$/
    ),
    kind('application/pdf', 'a PDF document', /^\W{0,16}%PDF-/, /[/-]pdf$/, /^pdf$/)
  ]);
}

export function kindOfContent(content: Uint8Array): FileKind | undefined {
  const start = byteText(content.subarray(0, 1024));
  return fileKinds().find((candidate) => candidate.start.test(start));
}
