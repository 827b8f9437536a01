import { checkMessage } from '../mime/basics/arguments.js';
import { ignoreDefects } from '../mime/basics/defects.js';
import { readOptions } from '../mime/basics/options.js';
import { flattenAddresses, readAddressList, type Mailbox } from '../mime/headers/address.js';
import { date, prose } from '../mime/headers/grammars.js';
import type { HeaderGrammar, TextValue } from '../mime/headers/values.js';
import { NODE } from '../mime/message/header-list.js';
import type { Message } from '../mime/message/message.js';
import { rawValueOf } from '../mime/tree/entity.js';
import type { Attachment } from './attachment.js';
import { CONTENTS_RULES, Contents, type BodyPiece, type ContentsOptions } from './contents.js';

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
  /** Every leaf that is no form of the body, each attached message, and the files that are packed in parts or in text. */
  readonly attachments: Attachment[];
}

/** What `getHeader` gives without the defects, which cost much of its time. */
function firstValueOf<Value extends TextValue>(
  message: Message,
  lowerName: string,
  grammar: HeaderGrammar<Value>
): Value | undefined {
  const node = message[NODE];
  const field = node.field(lowerName);
  return field && grammar.read(rawValueOf(node, field), ignoreDefects);
}

export function subjectOf(message: Message): string {
  return firstValueOf(message, 'subject', prose)?.text ?? '';
}

export function mailboxesOf(message: Message, lowerName: string): Mailbox[] {
  const node = message[NODE];
  const mailboxes: Mailbox[] = [];
  for (const field of node.fields) {
    if (!field.is(lowerName)) continue;
    const raw = rawValueOf(node, field);
    for (const mailbox of flattenAddresses(readAddressList(raw).addresses)) mailboxes.push(mailbox);
  }
  return mailboxes;
}

export function dateOf(message: Message): Date | undefined {
  return firstValueOf(message, 'date', date)?.date;
}

function joined(bodies: readonly BodyPiece[]): string | undefined {
  return bodies.length > 1
    ? bodies.map(({ decoded }) => decoded.text).join('\n')
    : bodies.at(0)?.decoded.text;
}

/** Reads the subject, the people, the date, the body and the attachments of a message. */
export function summarize(message: Message, options?: ContentsOptions): Summary {
  checkMessage(message, 'summarize');
  const given = readOptions(options, 'summarize', CONTENTS_RULES, arguments.length);
  const contents = new Contents(message, given);
  return {
    subject: subjectOf(message),
    date: dateOf(message),
    from: mailboxesOf(message, 'from'),
    to: mailboxesOf(message, 'to'),
    cc: mailboxesOf(message, 'cc'),
    text: joined(contents.bodies('text')),
    html: joined(contents.bodies('html')),
    attachments: contents.attachments
  };
}
