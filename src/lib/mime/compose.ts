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
import { checkedDraft, type AttachmentInput, type Draft, type Recipients } from './draft.js';
import { checkAddresses } from './headers/address-writer.js';
import { makeMessageId, writeMessageId } from './headers/message-id.js';
import type { HeaderInput } from './headers/values.js';
import { Message, newMessage, policies } from './message/message.js';
import { parse } from './parse.js';

type AddressName = 'From' | 'Sender' | 'To' | 'Cc' | 'Bcc' | 'Reply-To';

/** Refuses what readers would find fault with; `setHeader` is there for mail that is wrong on purpose. */
function setAddresses(message: Message, name: AddressName, input: Recipients | undefined): void {
  if (input === undefined) return;
  message.setHeader(name, input);
  const header = message.getHeader(name);
  // What was written has quotes that would pass off `ash@` as a local part.
  const isWritten = typeof input === 'object' && ('raw' in input || 'text' in input);
  checkAddresses(isWritten ? (header?.addresses ?? []) : input, name);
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

/** Gives an empty message or part its text, HTML and files, with the nesting that they need. */
export function putContent(
  message: Message,
  { text, html, attachments = [] }: Pick<Draft, 'text' | 'html' | 'attachments'>
): void {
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
}

/** A string may hold several ids, as the header of another message does. */
function setIds(message: Message, name: string, given: string | readonly string[] = []): void {
  const ids = [given]
    .flat()
    .flatMap((text) => text.match(/<[^<>]*>/g) ?? text.match(/(?:"[^"]*"|\S)+/g) ?? []);
  if (ids.length > 0) message.setHeader(name, ids.map(writeMessageId).join(' '));
}

type Header = readonly [name: string, value: HeaderInput];

function furtherHeadersOf({ headers = [] }: Partial<Draft>): Header[] {
  const pairs: readonly (readonly [string, HeaderInput | undefined])[] = Array.isArray(headers)
    ? headers
    : Object.entries(headers);
  const label = pairs.find(([name]) => /^content-(?:type|transfer-encoding)$/i.test(name));
  if (label)
    throw new HeaderParseError(
      `${label[0]} follows from the text, html and attachments. Use setContent for other content.`
    );
  return pairs.filter((pair): pair is Header => (pair[1] ?? undefined) !== undefined);
}

function putHeaders(message: Message, headers: readonly Header[]): void {
  const seen = new Set<string>();
  for (const [name, value] of headers) {
    const lowerName = name.toLowerCase();
    if (seen.has(lowerName)) message.addHeader(name, value);
    else if (/^(?:from|sender|to|cc|bcc|reply-to)$/.test(lowerName))
      setAddresses(message, name as AddressName, value as Recipients);
    else message.setHeader(name, value);
    seen.add(lowerName);
  }
}

function freshIdFor(message: Message): string {
  const sender = message.getHeader('From')?.mailboxes.at(0)?.address ?? '';
  const domain = /@([a-z0-9-]+(?:\.[a-z0-9-]+)*)$/i.exec(sender)?.[1];
  return makeMessageId(domain === undefined ? {} : { domain });
}

/** Builds a message, with the nesting that its parts need, a Date and a Message-ID. */
export function compose(draft: Draft): Message {
  const given = checkedDraft<Partial<Draft>>(draft, 'compose');
  const message = newMessage(given.policy ?? policies.smtp);
  setAddresses(message, 'From', given.from);
  setAddresses(message, 'To', given.to);
  setAddresses(message, 'Cc', given.cc);
  setAddresses(message, 'Bcc', given.bcc);
  setAddresses(message, 'Reply-To', given.replyTo);
  if (given.subject !== undefined) message.setHeader('Subject', given.subject);
  message.setHeader('Date', given.date ?? new Date());
  message.setHeader('Message-ID', writeMessageId(given.messageId ?? freshIdFor(message)));
  setIds(message, 'In-Reply-To', given.inReplyTo);
  setIds(message, 'References', given.references);

  // Content-* headers would be dropped with the empty body, or move into a part.
  const isOfContent = ([name]: Header): boolean => /^content-/i.test(name);
  const headers = furtherHeadersOf(given);
  putHeaders(
    message,
    headers.filter((header) => !isOfContent(header))
  );
  putContent(message, given);
  putHeaders(message, headers.filter(isOfContent));
  return message;
}
