import { ignoreDefects } from '../mime/basics/defects.js';
import type { Mailbox } from '../mime/headers/address.js';
import { addresses, date, prose } from '../mime/headers/grammars.js';
import type { HeaderGrammar, TextValue } from '../mime/headers/values.js';
import { NODE } from '../mime/message/header-list.js';
import type { Message } from '../mime/message/message.js';
import { rawValueOf } from '../mime/tree/entity.js';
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

/** What `getHeaders` gives without the defects, which cost much of its time. */
function valuesOf<Value extends TextValue>(
  message: Message,
  lowerName: string,
  grammar: HeaderGrammar<Value>,
  most = Infinity
): Value[] {
  const node = message[NODE];
  const values: Value[] = [];
  for (const field of node.fields) {
    if (!field.is(lowerName)) continue;
    if (values.push(grammar.read(rawValueOf(node, field), ignoreDefects)) === most) break;
  }
  return values;
}

export function subjectOf(message: Message): string {
  return valuesOf(message, 'subject', prose, 1).at(0)?.text ?? '';
}

export function mailboxesOf(message: Message, lowerName: string): Mailbox[] {
  const values = valuesOf(message, lowerName, addresses);
  // `flatMap` costs more than reading a short header does.
  return values.length === 1
    ? [...values[0].mailboxes]
    : values.flatMap(({ mailboxes }) => mailboxes);
}

export function dateOf(message: Message): Date | undefined {
  return valuesOf(message, 'date', date, 1).at(0)?.date;
}

function joined(bodies: readonly BodyPiece[]): string | undefined {
  return bodies.length > 0 ? bodies.map(({ decoded }) => decoded.text).join('\n') : undefined;
}

/** Reads the subject, the people, the date, the body and the attachments of a message. */
export function summarize(message: Message, options: ContentsOptions = {}): Summary {
  const contents = new Contents(message, options);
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
