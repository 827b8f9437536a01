import { concatBytes, utf8Bytes } from '../../mime/basics/bytes.js';
import { HeaderParseError } from '../../mime/basics/errors.js';
import { enforceLimit, type Limits } from '../../mime/basics/limits.js';
import { withLineFeeds } from '../../mime/basics/lines.js';
import { formatAddress } from '../../mime/headers/address-writer.js';
import type { Mailbox } from '../../mime/headers/address.js';
import { formatDate } from '../../mime/headers/date.js';
import { Message } from '../../mime/message/message.js';
import { parse } from '../../mime/parse.js';
import { Id, type Item, type Properties } from './item.js';

/** In the order of their recipient types, which start at 1. */
const RECIPIENT_HEADERS = [
  ['To', Id.displayTo],
  ['Cc', Id.displayCc],
  ['Bcc', Id.displayBcc]
] as const;

const IMPORTANCE = ['low', undefined, 'high'] as const;

/** Inside Exchange, a person may have only a directory name; it is kept where nothing better is known. */
function personOf(
  properties: Properties,
  nameId: number,
  ...addressIds: number[]
): Mailbox | undefined {
  const name = properties.line(nameId)?.replace(/^'(.*)'$/, '$1') ?? '';
  const addresses = addressIds.flatMap((id) => properties.line(id) ?? []);
  const address =
    [...addresses, name].find((text) => /^[^\s/@][^\s@]*@[^\s@]+$/.test(text)) ??
    addresses.at(0) ??
    '';
  return name || address ? { name: name === address ? '' : name, address } : undefined;
}

export function authorOf({ properties }: Item): Mailbox | undefined {
  const author = personOf(properties, Id.authorName, Id.authorSmtpAddress, Id.authorAddress);
  const sender = personOf(properties, Id.senderName, Id.senderSmtpAddress, Id.senderAddress);
  const isSenderBetter = sender?.name === author?.name && !author?.address.includes('@');
  return isSenderBetter ? sender : (author ?? sender);
}

export function recipientsOf(
  { properties, recipients }: Item,
  header: 'To' | 'Cc' | 'Bcc'
): Mailbox[] {
  const index = RECIPIENT_HEADERS.findIndex(([name]) => name === header);
  if (recipients.length === 0) {
    const names = properties.line(RECIPIENT_HEADERS[index][1])?.split(';') ?? [];
    return names
      .map((name) => name.trim())
      .filter((name) => name !== '')
      .map((name) =>
        /^\S+@\S+$/.test(name) ? { name: '', address: name } : { name, address: '' }
      );
  }
  // The high bits of the type are flags.
  return recipients
    .filter((recipient) => ((recipient.integer(Id.recipientType) ?? 1) & 3) === index + 1)
    .flatMap(
      (recipient) => personOf(recipient, Id.displayName, Id.smtpAddress, Id.emailAddress) ?? []
    );
}

function addressText({ name, address }: Mailbox): string {
  try {
    return formatAddress({ name, address });
  } catch (error) {
    if (!(error instanceof HeaderParseError)) throw error;
    return formatAddress({ name: `${name} ${address}`.trim(), address: '' });
  }
}

/** The headers with which the message arrived, without those that describe a body that is gone. */
function transportHeadersOf({ properties }: Item, limits: Limits): Message {
  const text = properties.text(Id.transportHeaders) ?? '';
  enforceLimit(limits, 'headerBytes', text.length);
  const block = withLineFeeds(text).trimStart().split('\n\n', 1)[0];
  const kept = block
    .split(/\n(?![ \t])/)
    .filter((field) => /^\w[!-9;-~]*:/.test(field))
    .filter(
      (field) =>
        !/^(?:mime-version|content-(?:type|transfer-encoding|disposition|length|md5)):/i.test(field)
    )
    .map((field) => `${field.trimEnd().replaceAll('\n', '\r\n')}\r\n`);
  return parse(kept.join(''), { headersOnly: true, limits });
}

/** The bytes of a header; none for a value that no header can hold, such as an id of over 998 bytes. */
export function headerBytes(
  name: string,
  value: string,
  params?: Record<string, string | undefined>
): Uint8Array {
  try {
    const holder = new Message();
    holder.setHeader(name, value, params);
    return holder.asBytes().subarray(0, -2);
  } catch (error) {
    if (!(error instanceof HeaderParseError)) throw error;
    return utf8Bytes('');
  }
}

/** The header lines of an item: those it arrived with, then those that only its properties give. */
export function headersOf(item: Item, limits: Limits): Uint8Array {
  const { properties } = item;
  const transport = transportHeadersOf(item, limits);
  const subject = properties.line(Id.subject) ?? properties.line(Id.normalizedSubject);
  // Outlook lets people change the subject of mail that they have received, and shows the new one.
  const squeezed = (text = ''): string => text.replace(/\s+/g, '');
  if (subject && squeezed(subject) !== squeezed(transport.get('Subject')))
    transport.deleteHeader('Subject');

  const author = authorOf(item);
  const date =
    properties.time(Id.submitTime) ??
    properties.time(Id.deliveryTime) ??
    properties.time(Id.creationTime);
  const people = (header: 'To' | 'Cc' | 'Bcc'): string =>
    recipientsOf(item, header).map(addressText).join(', ');
  const values: Record<string, string | undefined> = {
    From: author && addressText(author),
    To: people('To'),
    Cc: people('Cc'),
    Bcc: people('Bcc'),
    Subject: subject,
    // Outlook stores a moment and no zone, which is what -0000 says (RFC 5322 §3.3).
    Date: date && formatDate({ date }),
    'Message-ID': properties.line(Id.messageId),
    'In-Reply-To': properties.line(Id.inReplyTo),
    References: properties.line(Id.references),
    Importance: IMPORTANCE.at(properties.integer(Id.importance) ?? 1),
    'MIME-Version': '1.0'
  };
  const added = Object.entries(values).flatMap(([name, value]) => {
    enforceLimit(limits, 'headerBytes', value?.length ?? 0);
    return value && !transport.has(name) ? [headerBytes(name, value)] : [];
  });
  const kept = transport
    .fields()
    .map(({ span }) => transport.source.subarray(span?.start, span?.end));
  return concatBytes([...kept, ...added]);
}
