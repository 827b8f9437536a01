import { plainBytes, type Bytes } from '../mime/basics/bytes.js';
import { LimitError, type Limits } from '../mime/basics/limits.js';
import { typeOfFilename } from '../mime/content/file-types.js';
import type { Message } from '../mime/message/message.js';
import { parse } from '../mime/parse.js';
import { detachmentOf } from './detached.js';
import type { Leaf } from './leaves.js';

/** A file in a message. */
export interface Attachment {
  readonly filename?: string | undefined;
  readonly contentType: string;
  /** Whether it is meant to be shown in the body. */
  readonly inline: boolean;
  /** The part that holds it. */
  readonly part: Message;
  /** Set where it was found inside `part`: in a winmail.dat, in signed data or in text. */
  readonly isDerived?: true | undefined;
  /** Its Content-ID, without the angle brackets. */
  readonly contentId?: string | undefined;
  /** Its Content-Location. */
  readonly location?: string | undefined;
  /** The message, if it is an attached one. It is outside the tree unless its `parent` is `part`. */
  readonly message?: Message | undefined;
  /** Set where the file was taken out of the message: the place that it went to, or empty if it was deleted. */
  readonly detachedTo?: string | undefined;
  /** Decodes it. */
  bytes(): Bytes;
}

/** The other message/* types hold reports, which have no sender or subject to show. */
export const MESSAGE_TYPE = /^message\/(?:rfc822|global|news)$/;

/** Gives a file that holds a message a `message`, which is parsed on first use. One past a limit has none. */
export function withMessage(file: Attachment, limits: Limits): Attachment {
  let message: Message | undefined;
  return {
    ...file,
    get message(): Message | undefined {
      try {
        return (message ??= parse(file.bytes(), { limits }));
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
        return undefined;
      }
    }
  };
}

/** A file that was found inside `part`, with no label but its name. */
export function derivedFile(
  filename: string | undefined,
  part: Message,
  bytes: () => Uint8Array
): Attachment {
  const contentType = typeOfFilename(filename ?? '') ?? 'application/octet-stream';
  return {
    filename,
    contentType,
    inline: false,
    part,
    isDerived: true,
    bytes: () => plainBytes(bytes())
  };
}

/** `holder` is the part of the tree that the leaf was found in, if the leaf is not in the tree itself. */
export function attachmentOf(
  { part, type, isRelated }: Leaf,
  holder: Message | undefined,
  limits: Limits
): Attachment {
  const disposition = part.getContentDisposition();
  const filename = part.getFilename();
  const isMessage = MESSAGE_TYPE.test(type);
  const file: Attachment = {
    filename,
    contentType: type,
    inline: disposition === undefined ? isRelated : disposition === 'inline',
    part: holder ?? part,
    isDerived: holder && true,
    contentId: part.get('Content-ID')?.replace(/[<>\s]/g, '') || undefined,
    // RFC 2557 §4.4.2: a long address is folded anywhere, and the blanks are not part of it.
    location: part.get('Content-Location')?.replace(/\s/g, '') || undefined,
    message: isMessage ? [...part.iterParts()].at(0) : undefined,
    bytes: () => part.getBytes()
  };
  const detachment = detachmentOf(part, type, filename);
  if (detachment) return { ...file, ...detachment, inline: false, message: undefined };
  return !file.message && (isMessage || /\.(?:eml|u8msg)$/i.test(filename ?? ''))
    ? withMessage(file, limits)
    : file;
}
