import { referencesIn } from '../../html/references.js';
import { NO_BYTES, utf8Bytes } from '../../mime/basics/bytes.js';
import { withLineFeeds } from '../../mime/basics/lines.js';
import type { DecodedText } from '../../mime/codecs/charsets/choose.js';
import { typeOfContent, typeOfFilename } from '../../mime/content/file-types.js';
import type { Budget } from '../basics/budget.js';
import { drawnTypeOf } from '../basics/pictures.js';
import { decompressRtf } from './compressed-rtf.js';
import { Id, type Item, type ItemAttachment } from './item.js';
import { isOleObject } from './ole-object.js';
import type { Placed } from './rtf/document.js';
import { readRtf } from './rtf/read.js';

/** An attachment of an item, in MIME's terms. */
export interface ItemFile {
  readonly filename: string | undefined;
  readonly contentType: string;
  readonly contentId?: string | undefined;
  readonly location?: string | undefined;
  readonly content: Uint8Array | Item;
  /** Set for a photo that was attached, and stays a file though the body shows it too. */
  readonly isAlsoAttached?: boolean;
}

/** A multipart type would make readers look for parts in a file. */
function usableType(type: string | undefined): string | undefined {
  const bare = type?.split(';')[0].trim().toLowerCase() ?? '';
  const isUsable = /^(?!multipart\/|message\/(?!rfc822$))[\w.+-]{1,60}\/[\w.+-]{1,120}$/.test(bare);
  return isUsable && bare !== 'application/octet-stream' ? bare : undefined;
}

function fileOf({ properties, item }: ItemAttachment): ItemFile {
  const displayName = properties.line(Id.displayName);
  if (item) {
    const title = displayName ?? item.properties.line(Id.subject);
    const filename = title && `${title.replace(/\.(?:msg|eml)$/i, '')}.eml`;
    return { filename, contentType: 'message/rfc822', content: item };
  }
  const filename =
    properties.line(Id.attachLongName) ?? properties.line(Id.attachShortName) ?? displayName;
  const data = properties.bytes(Id.attachData);
  const path = properties.line(Id.attachPath);
  // A file on a server is attached as its address alone.
  if (!data && path)
    return {
      filename: `${filename ?? 'link'}.txt`,
      contentType: 'text/plain',
      content: utf8Bytes(path)
    };

  const content = data ?? NO_BYTES;
  const location = properties.line(Id.attachLocation);
  const contentId = properties.line(Id.attachContentId)?.replace(/[<>\s]/g, '');
  return {
    filename,
    contentType:
      usableType(properties.line(Id.attachType)) ??
      usableType(typeOfFilename(filename ?? '') ?? typeOfContent(content)) ??
      'application/octet-stream',
    contentId: contentId || undefined,
    location,
    content
  };
}

/** The bodies of an item, with LF line ends, and its files. */
export interface ItemContent {
  readonly text: DecodedText | undefined;
  readonly html: DecodedText | undefined;
  readonly files: readonly ItemFile[];
  /** Those that were inside the RTF, which only `html` has a use for. */
  readonly pictures: readonly ItemFile[];
}

function tidied(body: DecodedText | undefined): DecodedText | undefined {
  return body && /\S/.test(body.text) ? { ...body, text: withLineFeeds(body.text) } : undefined;
}

export function contentOfRtf(
  rtf: Uint8Array,
  budget: Budget,
  nextAttachment?: () => Placed | undefined
): ItemContent {
  const { text, html, pictures } = readRtf(rtf, budget, nextAttachment);
  const body = (written = ''): DecodedText | undefined =>
    tidied({ text: written, charset: 'utf-8', basis: 'label' });
  return { text: body(text), html: body(html), files: [], pictures };
}

const NO_POSITION = 0xffff_ffff;

/** [MS-OXRTFEX] §2.2.3.4: the placeholders of the RTF stand for the attachments in the order of their positions. */
function placingOrder(attachments: readonly ItemAttachment[]): number[] {
  return attachments
    .map(({ properties }, index) => ({
      index,
      position: properties.integer(Id.attachPosition) ?? 0
    }))
    .filter(({ position }) => position !== NO_POSITION)
    .sort((a, b) => a.position - b.position)
    .map(({ index }) => index);
}

/** The RTF body is read only where there is no HTML, since it then repeats it. */
export function contentOf(
  { properties, attachments }: Item,
  budget: Budget,
  charset?: string
): ItemContent {
  const text = tidied(properties.decoded(Id.body, charset));
  const html = tidied(properties.decoded(Id.html, charset));
  const files = attachments.map(fileOf);
  const compressed = html ? undefined : properties.bytes(Id.compressedRtf);
  const rtf = compressed && decompressRtf(compressed, budget);
  if (!rtf) return { text, html, files, pictures: [] };

  const waiting = placingOrder(attachments).reverse();
  const rich = contentOfRtf(rtf, budget, () => {
    const index = waiting.pop();
    if (index === undefined) return undefined;
    const { content, filename, contentId } = files[index];
    if (!(content instanceof Uint8Array && drawnTypeOf(content))) return { filename };
    return (files[index] = {
      ...files[index],
      contentId: contentId ?? `attachment${index + 1}@${content.length}.rtf.invalid`,
      isAlsoAttached: !isOleObject(attachments[index].properties)
    });
  });
  return { ...rich, text: text ?? rich.text, files };
}

/** Makes a test of whether a file is there only for the HTML to show. */
export function inlineTestOf({ html }: ItemContent): (file: ItemFile) => boolean {
  const isReferred = referencesIn(html?.text ?? '');
  return (file) => !file.isAlsoAttached && isReferred(file);
}
