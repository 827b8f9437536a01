import { byteText } from '../../mime/basics/bytes.js';
import { typeOfContent } from '../../mime/content/file-types.js';

const WHAT_TO_DO = 'Open a message saved as .eml or .msg, or an .mbox mailbox.';
const notMail = (what: string): string => `This is ${what}, not mail. ${WHAT_TO_DO}`;
const unreadArchive = (what: string): string =>
  `This is ${what}, which cannot be opened here. Unpack it first, or pack the mail as .zip or .gz.`;

const EMPTY_FILE = 'The file is empty. Save or download it again.';
export const OFFICE_DOCUMENT = notMail('an Office document');
export const OUTLOOK_FOR_MAC =
  'This is an Outlook for Mac archive (.olm), which cannot be opened here. In Outlook, drag messages to the Finder to save them as .eml, or drag a folder to save it as .mbox, and open those.';

/** Files that their first bytes give away, even where lines like headers follow. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [
    /^\xcf\xad\x12\xfe/,
    'This is an Outlook Express folder (.dbx), which cannot be opened here. Drag its messages out of Outlook Express to save them as .eml, or convert it with undbx.'
  ],
  [
    /^\x1a\0\0\x04\0\0/,
    'This is a Notes database (.nsf), which cannot be opened here. Drag messages out of Notes to save them as .eml.'
  ],
  [
    /^(?:\x01{4}\r?\n|BABYL OPTIONS:)/,
    'This is an MMDF or Babyl mailbox, which cannot be opened here. Save it as an mbox with mutt or Emacs.'
  ],
  [
    /^%PDF-/,
    `This is a PDF, not mail: a printed message has lost its headers and attachments. ${WHAT_TO_DO}`
  ],
  [
    /^(?:\xff\xd8\xff|\x89PNG\r\n|GIF8[79]a|II\*\0|MM\0\*|RIFF.{4}WEBP|\0.{3}ftyp(?:hei|mif1|avif))/s,
    notMail('a photo or another image')
  ],
  [
    /^\x30[^]{1,5}\x06[\x09\x0b]\x2a\x86\x48\x86\xf7\x0d\x01/,
    'This is signed or encrypted S/MIME data (.p7m or .p7s) without its message. Save the whole message as .eml, and open that.'
  ],
  [/^\{\\rtf/, notMail('a rich text document')],
  [/^(?:\xef\xbb\xbf)?BEGIN:VCALENDAR/i, notMail('a calendar file')],
  [/^(?:\xef\xbb\xbf)?BEGIN:VCARD/i, notMail('a contact card')],
  [/^7z\xbc\xaf/, unreadArchive('a 7-Zip archive')],
  [/^Rar!\x1a/, unreadArchive('a RAR archive')],
  [/^BZh\d1AY/, unreadArchive('a bzip2 file')],
  [/^\xfd7zXZ/, unreadArchive('an xz file')],
  [/^\x28\xb5\x2f\xfd/, unreadArchive('a Zstandard file')]
];

/** Why a file of a well-known other kind is refused. */
export function reasonBySignature(head: Uint8Array): string | undefined {
  const start = byteText(head.subarray(0, 32));
  return SIGNATURES.find(([signature]) => signature.test(start))?.[1];
}

/** Why a file with neither headers nor a well-known signature is refused. */
export function reasonWithoutHeaders(head: Uint8Array): string {
  const start = byteText(head.subarray(0, 4096)).replace(/^\xef\xbb\xbf/, '');
  if (/^[ \t\r\n]*$/.test(start)) return EMPTY_FILE;
  if (/^\s*<(?:!doctype html|html|head|body|meta)/i.test(start)) return notMail('a web page');
  if (!/[\0-\x08\x0e-\x19]/.test(start))
    return 'This is plain text, not mail: it does not start with headers such as From and Subject. In your mail program, use “Save as” or “Show original” to get the whole message.';
  const [kind] = typeOfContent(head)?.split('/') ?? [];
  if (kind === 'image') return notMail('a photo or another image');
  return notMail(kind === 'audio' || kind === 'video' ? 'a sound or video file' : 'binary data');
}

const HOUSEKEEPING_NAME =
  /^(?:\._.*|\.ds_store|\.localized|thumbs\.db|desktop\.ini|table_of_contents|.*\.(?:msf|plist|toc|cmeta|ibex\.index(?:\.data)?)|dovecot[.-].*|courier(?:imap|pop).*|maildir(?:folder|size)|subscriptions|\.uidvalidity|\.mbsyncstate|\.mh_sequences|(?:msgfilterrules|popstate)\.dat|filterlog\.html|archive_browser\.html|envelope index.*)$/i;

/** Whether systems and mail programs keep a file of this name beside the mail for their own use. */
export function isHousekeeping(path: string): boolean {
  const segments = path.split(/[\\/]/);
  return segments.includes('__MACOSX') || HOUSEKEEPING_NAME.test(segments.at(-1) ?? '');
}

/** Not .txt or .dat, which mail is saved as, nor an archive or a mail store, which may hold some. */
const OTHER_EXTENSION =
  /\.(?:json|xml|ya?ml|ini|log|md|[ct]sv|html?|css|js|ics|vcf|pdf|rtf|docx?|xlsx?|pptx?|od[tsp]|jpe?g|png|gif|webp|avif|heic|bmp|tiff?|svg|ico|mp[34]|m4a|wav|ogg|mov|avi|webm)(?:\.gz)?$/i;

/** Whether the name shows that a file was never meant as mail. */
export function hasOtherExtension(path: string): boolean {
  return OTHER_EXTENSION.test(path);
}
