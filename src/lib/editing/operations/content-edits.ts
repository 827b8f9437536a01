import {
  CharsetError,
  MessageError,
  parse,
  type Message,
  type TransferEncoding
} from '../../mime/index.js';
import { concatBytes, isAsciiText } from '../../mime/basics/bytes.js';
import { MAX_LINE_BYTES, convertEndings, longestLine } from '../../mime/basics/lines.js';
import { isWide } from '../../mime/codecs/charsets/decode.js';
import { charsetOf } from '../../mime/codecs/charsets/registry.js';
import {
  encodeTransfer,
  isAsciiEncoding,
  isSevenBit,
  shorterEncoding
} from '../../mime/codecs/transfer.js';
import { labelsOfFile, typeOfContent, typeOfFilename } from '../../mime/content/file-types.js';
import { needsExtendedForm, putOldStyleName } from '../../mime/content/old-style-name.js';
import { NODE } from '../../mime/message/header-list.js';
import { holdsText, messageAround } from '../../reading/parts.js';
import { runToEnd, type Steps } from './steps.js';

export interface FileContent<Content = Uint8Array> {
  readonly name: string;
  readonly content: Content;
}

function checkIsLeaf(part: Message): void {
  if (part.isMultipart())
    throw new MessageError(
      `A ${part.getContentType()} part holds other parts. Choose one of them.`
    );
}

/** A multipart whose parts cannot be found is shown as text too. */
export const readsAsText = (part: Message): boolean =>
  holdsText(part) || (!part.isMultipart() && part.getContentMaintype() === 'multipart');

const hasLines = (part: Message): boolean =>
  readsAsText(part) && !isWide(part.getContentCharset() ?? '');

/** Why the encoding cannot carry the bytes, if it cannot. */
function objectionTo(
  encoding: TransferEncoding,
  part: Message,
  bytes: Uint8Array
): string | undefined {
  if (isAsciiEncoding(encoding) || encoding === 'binary') return undefined;
  if (!hasLines(part) || bytes.includes(0)) return 'it is not lines of text';
  if (longestLine(bytes) > MAX_LINE_BYTES)
    return `it has a line of more than ${MAX_LINE_BYTES} bytes`;
  return encoding === '7bit' && !isSevenBit(bytes) ? 'it has bytes outside ASCII' : undefined;
}

/** Without a MIME-Version, strict readers ignore the labels of a message (RFC 2045 §4). */
function declareMime(part: Message): void {
  if (messageAround(part) === part && !part.has('MIME-Version'))
    part.setHeader('MIME-Version', '1.0');
}

/** Touches no header but Content-Transfer-Encoding, and that one only if it must. */
function putBytes(part: Message, bytes: Uint8Array, encoding: TransferEncoding): void {
  if (encoding !== part.getTransferEncoding()) {
    declareMime(part);
    const name = 'Content-Transfer-Encoding';
    if (part.has(name)) part.replaceHeader(name, encoding);
    else part.addHeader<string>(name, encoding);
  }
  part.setPayload(
    isAsciiEncoding(encoding)
      ? encodeTransfer(bytes, encoding, { ending: '\n', isText: hasLines(part) })
      : bytes
  );
}

/** The part's own transfer encoding, unless that cannot carry the bytes. */
function fittingEncoding(part: Message, bytes: Uint8Array): TransferEncoding {
  const own = part.getTransferEncoding();
  if (own === 'uuencode' || !hasLines(part)) return 'base64';
  // Mail that had 8-bit text under a 7bit label is no worse for keeping the label.
  const wasMislabelled = own === '7bit' && !isSevenBit(part.getBytes());
  return objectionTo(wasMislabelled ? '8bit' : own, part, bytes) ? shorterEncoding(bytes) : own;
}

/** Gives a leaf other bytes, under the labels that it has. */
export function replaceBytes(part: Message, bytes: Uint8Array): void {
  putBytes(part, bytes, fittingEncoding(part, bytes));
}

function labelCharset(part: Message, charset: string): void {
  declareMime(part);
  part.setParam('charset', charset);
}

/** Cuts only before a space or a line break, where no charset is in the middle of anything. */
function* slicesOf(text: string): Generator<string, void> {
  const sliceLength = 65_536;
  const place = /[ \n]|$/g;
  for (let at = 0; at < text.length;) {
    place.lastIndex = at + sliceLength;
    const end = place.exec(text)?.index ?? text.length;
    yield text.slice(at, end);
    at = end;
  }
}

/** Writes text in the charset that the part is read in. ASCII gives way to UTF-8 when the text needs it. */
export function* putTextInSteps(part: Message, text: string, chosenCharset?: string): Steps<void> {
  const old = part.getText();
  const label = part.getCharset()?.name ?? 'us-ascii';
  const outgrowsAscii = label === 'us-ascii' && isAsciiText(old.text) && !isAsciiText(text);
  const charset = charsetOf(chosenCharset ?? (outgrowsAscii ? 'utf-8' : old.charset));
  const isRelabelled = chosenCharset === undefined ? outgrowsAscii : charset.name !== label;
  const written = isRelabelled ? text.replace(/^\ufeff/, '') : text;
  const chunks: Uint8Array[] = [];
  let done = 0;
  // A wide charset may start each slice with a byte order mark.
  for (const slice of isWide(charset.name) ? [written] : slicesOf(written)) {
    chunks.push(charset.encode(slice));
    done += slice.length;
    yield done / (written.length + 1);
  }
  const bytes = concatBytes(chunks);
  if (isRelabelled) labelCharset(part, charset.name);
  const encoding = fittingEncoding(part, bytes);
  yield 1;
  putBytes(part, bytes, encoding);
}

export function putText(part: Message, text: string, chosenCharset?: string): void {
  runToEnd(putTextInSteps(part, text, chosenCharset));
}

/** `text` comes from a text field, which knows only LF, so it gets the line ends that the part had. */
export function editText(part: Message, text: string, charset?: string): void {
  checkIsLeaf(part);
  if (!holdsText(part)) throw new MessageError(`A ${part.getContentType()} part is not text.`);
  const ending = /\r\n|\r|\n/.exec(part.getText().text)?.[0] ?? '\r\n';
  try {
    putText(part, text.replace(/\r\n|\r|\n/g, ending), charset);
  } catch (error) {
    if (!(error instanceof CharsetError)) throw error;
    throw new CharsetError(`${error.message} Choose another charset, such as utf-8.`);
  }
}

export function recode(
  part: Message,
  charset: string | undefined,
  encoding: TransferEncoding | undefined
): void {
  checkIsLeaf(part);
  if (charset !== undefined && !holdsText(part))
    throw new MessageError(`A ${part.getContentType()} part is not text, so it has no charset.`);
  if (charset !== undefined) putText(part, part.getText().text, charset);
  if (encoding === undefined) return;
  const bytes = part.getBytes();
  const objection = objectionTo(encoding, part, bytes);
  if (objection)
    throw new MessageError(
      `This part cannot be ${encoding}: ${objection}. Choose base64 or quoted-printable.`
    );
  // RFC 2045 §6.8: text is put in its canonical form, with CRLF, before base64 hides its lines.
  const isCanonicalised =
    encoding === 'base64' && hasLines(part) && part.getTransferEncoding() !== 'base64';
  putBytes(part, isCanonicalised ? convertEndings(bytes, '\r\n') : bytes, encoding);
}

/** The part keeps its Content-ID and whether it is inline, so that HTML which shows it still does. */
export function putFile(
  part: Message,
  { name, content }: FileContent,
  disposition: 'inline' | 'attachment'
): void {
  const options = { filename: name, disposition, cid: part.getHeader('Content-ID')?.ids.at(0) };
  const found = typeOfFilename(name) ?? typeOfContent(content);
  if (part.getContentMaintype() === 'multipart') part.clearContent();
  if (found === 'message/rfc822') return part.setContent(parse(content), options);
  part.setContent(content, { ...options, ...labelsOfFile(found, content) });
}

export function renamePart(part: Message, filename: string): void {
  if (filename.trim() === '') throw new MessageError('A file needs a name.');
  const hasOldStyleName = part.getParam('name') !== undefined;
  if (!hasOldStyleName || part.has('Content-Disposition'))
    part.setParam('filename', filename, { header: 'Content-Disposition' });
  else part.setParam('name', filename);
  if (hasOldStyleName || needsExtendedForm(filename)) putOldStyleName(part[NODE], filename);
}
