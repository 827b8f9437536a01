import { summarize, type Attachment, type DecodedText, type Message } from '../../index.js';
import { decodeText } from '../../mime/codecs/charsets/choose.js';
import { decodeCharset } from '../../mime/codecs/charsets/decode.js';
import { blobOf } from '../../formats/basics/blobs.js';
import { detachmentOf } from '../../reading/detached.js';
import { attachmentFileName, listedFileName } from '../../reading/attachment-names.js';
import {
  type DocumentKind,
  fileKindOf,
  isPdf,
  isTextual,
  startsAsBinary
} from '../../reading/file-kind.js';
import { holdsMessage, partAt, messageAround } from '../../reading/parts.js';
import { htmlSourceOf, type HtmlSource } from './html-resources.js';
import { dataUrlOf, likelyTypeOf } from '../../reading/content-types.js';
import { formKindOf, textFormOf, type TextForm } from './text-form-view.js';

export type CharsetChoice = Omit<DecodedText, 'text'>;

export type Preview =
  | {
      readonly kind: 'text';
      readonly text: string;
      readonly charset: CharsetChoice;
      readonly form?: TextForm | undefined;
    }
  | { readonly kind: 'html'; readonly source: HtmlSource; readonly charset: CharsetChoice }
  /** A blob is typed only as something that cannot run script; SVG, which can, comes as a data URL. */
  | { readonly kind: 'image'; readonly picture: Blob | string }
  | { readonly kind: 'audio' | 'video' | 'pdf'; readonly media: Blob }
  | { readonly kind: 'bytes' };

/** The decoded content of a part or of a file inside one. */
export interface ContentView {
  /** Safe to save under. */
  readonly name: string;
  /** As the sender wrote it, slashes and all. */
  readonly listedName: string;
  /** Set where the content is only the stub of a file that was taken out: where it went, or empty. */
  readonly detachedTo: string | undefined;
  readonly contentType: string;
  readonly content: Blob;
  readonly preview: Preview;
  /** Set for a document whose text can be taken out. */
  readonly document: DocumentKind | undefined;
}

const PLAYABLE =
  /^(?:image\/(?:png|jpeg|gif|webp|avif|bmp|x-icon|vnd\.microsoft\.icon)|(?:audio|video)\/[a-z0-9.-]+)$/;

function mediaPreviewOf(content: Uint8Array, type: string): Preview | undefined {
  if (type === 'image/svg+xml') return { kind: 'image', picture: dataUrlOf(content, type) };
  if (type === 'application/pdf' && isPdf(content))
    return { kind: 'pdf', media: blobOf([content], type) };
  if (!PLAYABLE.test(type)) return undefined;
  const media = blobOf([content], type);
  return type.startsWith('image/')
    ? { kind: 'image', picture: media }
    : { kind: type.startsWith('audio/') ? 'audio' : 'video', media };
}

function viewOf(
  file: Pick<Attachment, 'part' | 'contentType' | 'filename' | 'detachedTo'>,
  name: string,
  content: Uint8Array,
  readText: () => DecodedText
): ContentView {
  const { part, contentType } = file;
  const type = likelyTypeOf(content, contentType, file.filename);
  let preview = mediaPreviewOf(content, type);
  const isText = !preview && isTextual(content, type);
  if (isText || (!preview && formKindOf(type, name))) {
    const decoded = readText();
    const { text, ...charset } = decoded;
    if (type === 'text/html') {
      const source = htmlSourceOf(part, text, summarize(messageAround(part)).attachments);
      preview = { kind: 'html', charset, source };
    } else if (!startsAsBinary(text)) {
      const form = textFormOf({ type, name, content }, decoded);
      preview = { kind: 'text', charset, text, form };
    } else if (isText) preview = { kind: 'text', charset, text };
  }
  const kind = fileKindOf(content, contentType, file.filename);
  return {
    name,
    document: kind === 'pdf' || kind === 'office' ? kind : undefined,
    listedName: file.filename ? listedFileName(file) : name,
    detachedTo: file.detachedTo,
    contentType,
    content: blobOf([content]),
    preview: preview ?? { kind: 'bytes' }
  };
}

export function partContentOf(
  part: Message,
  name: string,
  charset: string | undefined
): ContentView {
  const file = { part, contentType: part.getContentType(), filename: part.getFilename() };
  const detachment = detachmentOf(part, file.contentType, file.filename);
  return viewOf({ ...file, ...detachment }, name, part.getBytes(), () =>
    part.getText({ charset, tidy: true })
  );
}

/** For a file that is inside a part, as in winmail.dat, and so has no headers of its own. */
function innerContentOf(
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

/** A part, or with `inner`, one of the attachments of the message that the part is. */
export interface ContentAddress {
  readonly part: number;
  readonly inner?: number | undefined;
}

const BODY_NAMES = new Map([
  ['text/plain', 'body.txt'],
  ['text/html', 'body.html']
]);

export function contentAt(root: Message, address: ContentAddress, charset?: string): ContentView {
  const part = partAt(root, address.part);
  if (address.inner !== undefined) {
    const attachment = summarize(part).attachments[address.inner];
    return innerContentOf(attachment, attachmentFileName(attachment), charset);
  }
  const message = holdsMessage(part) ? part.getPayload(0) : undefined;
  const contentType = part.getContentType();
  const bodyName = part.isAttachment() ? undefined : BODY_NAMES.get(contentType);
  const filename = part.getFilename() ?? bodyName;
  return partContentOf(part, attachmentFileName({ filename, contentType, message }), charset);
}
