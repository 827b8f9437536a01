import type { Mailbox } from '../mime/headers/address.js';
import { prose } from '../mime/headers/grammars.js';
import type { Message } from '../mime/message/message.js';
import type { Attachment } from './attachment.js';
import { Contents, type BodyPiece, type ContentsOptions } from './contents.js';

export type { Attachment };

/** What a careful mail client would show. */
export interface Summary {
  readonly subject: string;
  /** Undefined where it is missing, invalid or can be read in two ways. */
  readonly date?: Date | undefined;
  readonly from: Mailbox[];
  readonly to: Mailbox[];
  readonly cc: Mailbox[];
  /** The body's plain text parts, joined, with LF line ends. */
  readonly text?: string | undefined;
  /** The body's HTML parts, joined. It is not sanitised. */
  readonly html?: string | undefined;
  /** Every other leaf, each attached message, and the files in winmail.dat, signed data and uuencode. */
  readonly attachments: Attachment[];
}

export function subjectOf(message: Message): string {
  return message.getHeader('subject', prose)?.text ?? '';
}

export function mailboxesOf(message: Message, name: 'from' | 'to' | 'cc'): Mailbox[] {
  const headers = message.getHeaders(name);
  // `flatMap` costs more than reading a short header does.
  return headers.length === 1
    ? [...headers[0].mailboxes]
    : headers.flatMap(({ mailboxes }) => mailboxes);
}

function joined(bodies: readonly BodyPiece[]): string | undefined {
  return bodies.length > 0 ? bodies.map(({ decoded }) => decoded.text).join('\n') : undefined;
}

/** Reads the subject, the people, the date, the body and the attachments of a message. */
export function summarize(message: Message, options: ContentsOptions = {}): Summary {
  const contents = new Contents(message, options);
  return {
    subject: subjectOf(message),
    date: message.getHeader('date')?.date,
    from: mailboxesOf(message, 'from'),
    to: mailboxesOf(message, 'to'),
    cc: mailboxesOf(message, 'cc'),
    text: joined(contents.bodies('text')),
    html: joined(contents.bodies('html')),
    attachments: contents.attachments
  };
}
