import { plainBytes } from '../mime/basics/bytes.js';
import type { Budget } from '../formats/basics/budget.js';
import { calendarOf } from '../formats/outlook/item-calendar.js';
import {
  contentOf,
  contentOfRtf,
  inlineTestOf,
  type ItemContent,
  type ItemFile
} from '../formats/outlook/item-content.js';
import { itemToMime } from '../formats/outlook/item-mime.js';
import { readTnef } from '../formats/outlook/tnef.js';
import { MessageParseError } from '../mime/basics/errors.js';
import type { Message } from '../mime/message/message.js';
import type { Attachment } from './attachment.js';
import type { Leaf } from './leaves.js';

/** A body that came inside a file. */
export interface PackedBody extends Pick<ItemContent, 'text' | 'html'> {
  readonly part: Message;
  /** The pictures inside its RTF, which count only if this body is used. */
  readonly pictures: Attachment[];
}

export interface Winmail extends PackedBody {
  readonly files: Attachment[];
  /** The meeting that it stands for, as iCalendar. */
  readonly calendar: string | undefined;
}

/** Gateways often lose the type, and leave the name. */
export function isWinmail(type: string, filename = ''): boolean {
  return type.endsWith('ms-tnef') || /^(?:win(?:mail)?\.dat|att\d+\.dat)$|\.tnef$/i.test(filename);
}

function unpack(content: ItemContent, part: Message, budget: Budget): Omit<Winmail, 'calendar'> {
  const isInline = inlineTestOf(content);
  const attachmentOf = (file: ItemFile): Attachment => {
    const { filename, contentType, contentId, location } = file;
    const data =
      file.content instanceof Uint8Array ? file.content : itemToMime(file.content, budget);
    return {
      filename,
      contentType,
      contentId,
      location,
      inline: isInline(file),
      part,
      isDerived: true,
      bytes: () => plainBytes(data)
    };
  };
  const { text, html, files, pictures } = content;
  return { part, text, html, files: files.map(attachmentOf), pictures: pictures.map(attachmentOf) };
}

/** What a winmail.dat holds; undefined if it is damaged. */
export function openWinmail(
  file: Attachment,
  budget: Budget,
  charset?: string
): Winmail | undefined {
  try {
    const item = readTnef(file.bytes(), budget);
    const content = contentOf(item, budget, charset);
    return { ...unpack(content, file.part, budget), calendar: calendarOf(item)?.text };
  } catch (error) {
    if (!(error instanceof MessageParseError)) throw error;
    return undefined;
  }
}

/** readpst writes Outlook's RTF body as a file of this name; a few mailers send RTF as the body itself. */
export function isRtfBody(
  { part, type, parentType, isForm }: Leaf,
  filename: string | undefined
): boolean {
  if (filename !== undefined) return filename === 'rtf-body.rtf';
  const isBody = (isForm || parentType === undefined) && !part.isAttachment();
  return isBody && /^(?:text|application)\/(?:x-)?rtf$/.test(type);
}

export function openRtfBody(file: Attachment, budget: Budget): PackedBody {
  return unpack(contentOfRtf(file.bytes(), budget), file.part, budget);
}
