import { isAsciiText, toBytes, utf8Bytes } from './basics/bytes.js';
import { HeaderParseError } from './basics/errors.js';
import { shorterEncoding } from './codecs/transfer.js';
import {
  isMessageType,
  labelsOfFile,
  typeOfContent,
  typeOfFilename
} from './content/file-types.js';
import type { ContentOptions } from './content/labels.js';
import type { AddressInput } from './headers/address-writer.js';
import type { ZonedDate } from './headers/date.js';
import { makeMessageId } from './headers/message-id.js';
import { Message, newMessage, policies, type Policy } from './message/message.js';
import { parse } from './parse.js';

/** A file for `compose`. */
export interface AttachmentInput {
  readonly filename: string;
  /** A string is written as UTF-8. */
  readonly content: Uint8Array | string | Message;
  /** Found from the name, or else from the bytes, by default. */
  readonly contentType?: string | undefined;
  /** Makes it an inline part that the HTML can show with `cid:`. */
  readonly cid?: string | undefined;
}

type Recipients = AddressInput | readonly AddressInput[];

/** What `compose` makes a message from. */
export interface Draft {
  readonly from: Recipients;
  readonly to: Recipients;
  readonly cc?: Recipients | undefined;
  readonly bcc?: Recipients | undefined;
  readonly replyTo?: Recipients | undefined;
  readonly subject: string;
  /** Now, in UTC, by default: a local zone would tell where the machine is. */
  readonly date?: Date | ZonedDate | undefined;
  readonly text?: string | undefined;
  readonly html?: string | undefined;
  readonly attachments?: readonly AttachmentInput[] | undefined;
  readonly policy?: Policy | undefined;
}

/** Refuses what readers would find fault with; `setHeader` is there for mail that is wrong on purpose. */
function setAddresses(
  message: Message,
  name: 'From' | 'To' | 'Cc' | 'Bcc' | 'Reply-To',
  input: Recipients | undefined
): void {
  if (input === undefined) return;
  message.setHeader(name, input);
  const header = message.getHeader(name);
  if (!header || header.addresses.length === 0) {
    message.deleteHeader(name);
  } else if (header.defects.some(({ kind }) => kind !== 'NonASCIILocalPartDefect')) {
    // Writing it again mends what people type: semicolons, and names with a dot or a comma but no quotes.
    const isComplete = header.mailboxes.every(({ address }) => /.@./.test(address));
    if (isComplete) message.setHeader(name, header.addresses);
    const fault = message
      .getHeader(name)
      ?.defects.findLast(({ kind }) => kind === 'InvalidHeaderDefect');
    if (fault) throw new HeaderParseError(`${name}: ${fault.message}`, { defect: fault });
  }
}

/** The message stays 7-bit, so that it passes any mail server unchanged. */
function textOptions(text: string, subtype: string): ContentOptions {
  return { subtype, cte: isAsciiText(text) ? undefined : shorterEncoding(utf8Bytes(text)) };
}

function attachmentOf({
  filename,
  content,
  contentType: givenType,
  cid
}: AttachmentInput): [Uint8Array | Message, ContentOptions] {
  // A browser gives '' as the type of a file that it does not know.
  const contentType = givenType === '' ? undefined : givenType;
  if (content instanceof Message) return [content, { filename, contentType, cid }];
  const bytes = toBytes(content);
  if (isMessageType(contentType ?? '')) return [parse(bytes), { filename, contentType, cid }];

  const found = contentType ?? typeOfFilename(filename) ?? typeOfContent(bytes);
  return [bytes, { filename, cid, ...labelsOfFile(found, bytes) }];
}

/** Builds a message, with the nesting that its parts need, a Date and a Message-ID. */
export function compose(draft: Draft): Message {
  const { text, html, attachments = [] } = draft;
  const message = newMessage(draft.policy ?? policies.smtp);
  setAddresses(message, 'From', draft.from);
  setAddresses(message, 'To', draft.to);
  setAddresses(message, 'Cc', draft.cc);
  setAddresses(message, 'Bcc', draft.bcc);
  setAddresses(message, 'Reply-To', draft.replyTo);
  message.setHeader('Subject', draft.subject);
  message.setHeader('Date', draft.date ?? new Date());
  const senderDomain = /@([a-z0-9-]+(?:\.[a-z0-9-]+)*)$/i.exec(
    message.getHeader('From')?.mailboxes.at(0)?.address ?? ''
  )?.[1];
  message.setHeader(
    'Message-ID',
    makeMessageId(senderDomain === undefined ? {} : { domain: senderDomain })
  );

  let htmlPart: Message | undefined;
  if (html === undefined || text !== undefined)
    message.setContent(text ?? '', textOptions(text ?? '', 'plain'));
  if (html !== undefined && text !== undefined) {
    htmlPart = message.addAlternative(html, textOptions(html, 'html'));
  } else if (html !== undefined) {
    message.setContent(html, textOptions(html, 'html'));
    htmlPart = message;
  }

  const isInline = ({ cid }: AttachmentInput): boolean =>
    cid !== undefined && htmlPart !== undefined;
  for (const file of attachments.filter(isInline)) htmlPart?.addRelated(...attachmentOf(file));
  if (htmlPart?.getContentType() === 'multipart/related') htmlPart.setParam('type', 'text/html');
  for (const file of attachments) if (!isInline(file)) message.addAttachment(...attachmentOf(file));
  return message;
}
