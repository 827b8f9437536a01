import { concatBytes, isAscii, utf8Bytes } from '../../mime/basics/bytes.js';
import { enforceLimit } from '../../mime/basics/limits.js';
import { base64Length, base64Lines } from '../../mime/codecs/base64-writer.js';
import { encodeTransfer, shorterEncoding } from '../../mime/codecs/transfer.js';
import type { Budget } from '../basics/budget.js';
import { calendarOf } from './item-calendar.js';
import { contentOf, inlineTestOf, type ItemFile } from './item-content.js';
import { headerBytes, headersOf } from './item-headers.js';
import { Id, type Item } from './item.js';

/** Bytes in pieces, so that a deeply attached file is copied once and not at each level. */
type Rope = Uint8Array | { readonly length: number; readonly pieces: readonly Rope[] };

function rope(parts: readonly (Rope | string)[]): Rope {
  const pieces = parts.map((part) => (typeof part === 'string' ? utf8Bytes(part) : part));
  return { pieces, length: pieces.reduce((total, { length }) => total + length, 0) };
}

function chunksOf(whole: Rope): Uint8Array[] {
  const chunks: Uint8Array[] = [];
  const waiting = [whole];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (next instanceof Uint8Array) chunks.push(next);
    else for (const piece of next.pieces.toReversed()) waiting.push(piece);
  }
  return chunks;
}

/**
 * The boundary holds the size of the parts. That makes the output the same each time, and since a multipart
 * is larger than any inside it, no two in a chain share a boundary.
 */
function multipart(type: string, parts: readonly Rope[]): Rope {
  if (parts.length === 1) return parts[0];
  const boundary = `=_outlook_${rope(parts).length}_`;
  return rope([
    `Content-Type: multipart/${type};\r\n boundary="${boundary}"\r\n\r\n`,
    ...parts.flatMap((part) => [`--${boundary}\r\n`, part, '\r\n']),
    `--${boundary}--\r\n`
  ]);
}

function textEntity(type: string, text: string, budget: Budget): Rope {
  const content = utf8Bytes(text.replaceAll('\n', '\r\n'));
  const encoding = isAscii(content) ? 'quoted-printable' : shorterEncoding(content);
  const body = encodeTransfer(content, encoding, { ending: '\r\n', isText: true });
  budget.spend(body.length);
  return rope([
    `Content-Type: text/${type}; charset=utf-8\r\nContent-Transfer-Encoding: ${encoding}\r\n\r\n`,
    body
  ]);
}

function fileEntity(file: ItemFile, disposition: 'inline' | 'attachment', budget: Budget): Rope {
  const { content, contentType, filename, contentId, location } = file;
  const labels = rope([
    headerBytes('Content-Type', contentType),
    headerBytes('Content-Disposition', disposition, { filename }),
    contentId ? headerBytes('Content-ID', `<${contentId}>`) : '',
    location ? headerBytes('Content-Location', location) : ''
  ]);
  if (!(content instanceof Uint8Array) || contentType === 'message/rfc822') {
    // RFC 2046 §5.2.1: an attached message is not encoded as a whole.
    const message = content instanceof Uint8Array ? content : messageOf(content, budget);
    return rope([labels, 'Content-Transfer-Encoding: 8bit\r\n\r\n', message]);
  }
  budget.spend(base64Length(content.length));
  return rope([
    labels,
    'Content-Transfer-Encoding: base64\r\n\r\n',
    base64Lines(content, '\r\n', 76)
  ]);
}

/** [MS-OXOSMIME]: Outlook keeps a signed or encrypted body whole, as the only attachment. */
function protectedEntity({ properties, attachments }: Item, budget: Budget): Rope | undefined {
  const messageClass = properties.line(Id.messageClass) ?? '';
  const content = attachments.length === 1 && attachments[0].properties.bytes(Id.attachData);
  if (!content || !/\.SMIME(?:\.|$)/i.test(messageClass)) return undefined;
  if (/MultipartSigned/i.test(messageClass)) return content;
  return fileEntity(
    { content, contentType: 'application/pkcs7-mime', filename: 'smime.p7m' },
    'attachment',
    budget
  );
}

function ordinaryEntity(item: Item, budget: Budget): Rope {
  const content = contentOf(item, budget);
  const { text, html } = content;
  const files = [...content.pictures, ...content.files];
  const isInline = inlineTestOf(content);
  const calendar = calendarOf(item);

  const forms: Rope[] = [];
  if (text ?? !html) forms.push(textEntity('plain', text?.text ?? '', budget));
  if (html) {
    const images = files.filter(isInline).map((file) => fileEntity(file, 'inline', budget));
    forms.push(
      multipart('related; type="text/html"', [textEntity('html', html.text, budget), ...images])
    );
  }
  if (calendar)
    forms.push(textEntity(`calendar; method=${calendar.method}`, calendar.text, budget));
  const attached = files
    .filter((file) => !isInline(file))
    .map((file) => fileEntity(file, 'attachment', budget));
  return multipart('mixed', [multipart('alternative', forms), ...attached]);
}

function messageOf(item: Item, budget: Budget): Rope {
  const headers = headersOf(item, budget.limits);
  budget.spend(headers.length);
  return rope([headers, protectedEntity(item, budget) ?? ordinaryEntity(item, budget)]);
}

/** Writes an Outlook item as a MIME message. The same item always gives the same bytes. */
export function itemToMime(item: Item, budget: Budget): Uint8Array {
  const message = messageOf(item, budget);
  enforceLimit(budget.limits, 'messageBytes', message.length);
  return concatBytes(chunksOf(message));
}
