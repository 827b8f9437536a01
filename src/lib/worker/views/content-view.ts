import { summarize, type Attachment, type DecodedText, type Message } from '../../index.js';
import { byteText, utf8TextIfValid } from '../../mime/basics/bytes.js';
import { decodeText } from '../../mime/codecs/charsets/choose.js';
import { decodeCharset } from '../../mime/codecs/charsets/decode.js';
import { blobOf } from '../../formats/blobs.js';
import { messageAround } from '../edits/parts.js';
import { htmlSourceOf, type HtmlSource } from './html-resources.js';
import { dataUrlOf, likelyTypeOf } from '../content-types.js';

export type CharsetChoice = Omit<DecodedText, 'text'>;

export type Preview =
  | { readonly kind: 'text'; readonly text: string; readonly charset: CharsetChoice }
  | { readonly kind: 'html'; readonly source: HtmlSource; readonly charset: CharsetChoice }
  /** A blob is typed only as something that cannot run script; SVG, which can, comes as a data URL. */
  | { readonly kind: 'image'; readonly picture: Blob | string }
  | { readonly kind: 'audio' | 'video' | 'pdf'; readonly media: Blob }
  | { readonly kind: 'bytes' };

/** The decoded content of a part or of a file inside one. */
export interface ContentView {
  readonly name: string;
  readonly contentType: string;
  readonly content: Blob;
  readonly preview: Preview;
}

const PLAYABLE =
  /^(?:image\/(?:png|jpeg|gif|webp|avif|bmp|x-icon|vnd\.microsoft\.icon)|(?:audio|video)\/[a-z0-9.-]+)$/;
const TEXTUAL =
  /^(?:text|message|multipart)\/|[/+](?:json|xml|javascript|pgp-signature|pgp-keys|ics)$/;

function looksLikeText(content: Uint8Array): boolean {
  const largestSniffed = 1024 * 1024;
  return (
    content.length <= largestSniffed &&
    !/[\0-\x08\x0e-\x1a\x1c-\x1f]/.test(utf8TextIfValid(content) ?? '\0')
  );
}

function mediaPreviewOf(content: Uint8Array, type: string): Preview | undefined {
  if (type === 'image/svg+xml') return { kind: 'image', picture: dataUrlOf(content, type) };
  if (
    type === 'application/pdf' &&
    byteText(content, 0, Math.min(content.length, 1024)).includes('%PDF-')
  )
    return { kind: 'pdf', media: blobOf([content], type) };
  if (!PLAYABLE.test(type)) return undefined;
  const media = blobOf([content], type);
  return type.startsWith('image/')
    ? { kind: 'image', picture: media }
    : { kind: type.startsWith('audio/') ? 'audio' : 'video', media };
}

function viewOf(
  file: Pick<Attachment, 'part' | 'contentType' | 'filename'>,
  name: string,
  content: Uint8Array,
  readText: () => DecodedText
): ContentView {
  const { part, contentType } = file;
  const type = likelyTypeOf(content, contentType, file.filename);
  let preview = mediaPreviewOf(content, type);
  if (!preview && (TEXTUAL.test(type) || looksLikeText(content))) {
    const { text, ...charset } = readText();
    preview =
      type === 'text/html'
        ? {
            kind: 'html',
            charset,
            source: htmlSourceOf(part, text, summarize(messageAround(part)).attachments)
          }
        : { kind: 'text', charset, text };
  }
  return { name, contentType, content: blobOf([content]), preview: preview ?? { kind: 'bytes' } };
}

export function partContentOf(
  part: Message,
  name: string,
  charset: string | undefined
): ContentView {
  const file = { part, contentType: part.getContentType(), filename: part.getFilename() };
  return viewOf(file, name, part.getBytes(), () => part.getText({ charset, tidy: true }));
}

/** For a file that is inside a part, as in winmail.dat, and so has no headers of its own. */
export function innerContentOf(
  attachment: Attachment,
  name: string,
  charset: string | undefined
): ContentView {
  const content = attachment.bytes();
  return viewOf(attachment, name, content, () =>
    charset === undefined
      ? decodeText(content, { isHtml: attachment.contentType === 'text/html' })
      : { text: decodeCharset(content, charset), charset, basis: 'label' }
  );
}
