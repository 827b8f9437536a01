import { LimitError, type Limits } from '../mime/basics/limits.js';
import type { Message } from '../mime/message/message.js';
import { parse } from '../mime/parse.js';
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
  /** Decodes it. */
  bytes(): Uint8Array;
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
  return !file.message && (isMessage || /\.eml$/i.test(filename ?? ''))
    ? withMessage(file, limits)
    : file;
}
