import { checkMessage, checkString } from '../mime/basics/arguments.js';
import {
  CR,
  LF,
  concatBytes,
  isAscii,
  isAsciiText,
  textBytes,
  type Bytes
} from '../mime/basics/bytes.js';
import { cite } from '../mime/basics/defects.js';
import { OBJECT, readOptions, type Rules } from '../mime/basics/options.js';
import { isIdentity } from '../mime/codecs/transfer.js';
import { DOT_ATOM } from '../mime/headers/addr-spec.js';
import { encodeAddressList } from '../mime/headers/address-writer.js';
import { flattenAddresses, readAddressList } from '../mime/headers/address.js';
import { UNLIMITED } from '../mime/headers/folding.js';
import {
  HeaderParseError,
  MessageError,
  parse,
  type HeaderField,
  type Message,
  type Policy
} from '../mime/index.js';
import { unfold } from '../mime/tree/field.js';
import { recode } from './operations/content-edits.js';

/** The addresses for MAIL FROM and RCPT TO, without names or angle brackets. */
export interface SmtpEnvelope {
  /** Empty for a bounce. */
  from: string;
  to: string[];
}

/** A message as an SMTP client needs it. */
export interface SmtpMessage {
  readonly envelope: SmtpEnvelope;
  /** Without Bcc, and with CRLF line ends. The client doubles the dots at the starts of lines. */
  readonly bytes: Bytes;
  /** Whether an address or a header is outside ASCII, so that the server must offer SMTPUTF8. */
  readonly needsSmtpUtf8: boolean;
  /** Whether any byte is outside ASCII, so that the server must offer 8BITMIME. */
  readonly needs8BitMime: boolean;
}

/** Options of `toSmtp`. */
export interface SmtpOptions {
  /** Replaces the sender or the recipients that the headers give. */
  readonly envelope?: Partial<SmtpEnvelope> | undefined;
  /** `'7bit'` re-encodes for a server without 8BITMIME. The message's policy decides by default. */
  readonly cteType?: Policy['cteType'] | undefined;
}

const RULES: Rules<SmtpOptions> = {
  envelope: OBJECT,
  cteType: ['“7bit” or “8bit”', (value) => value === '7bit' || value === '8bit']
};

/** RFC 5321 §4.1.2. Undefined for what no server would take, or would read as more than an address. */
export function deliverableAddress(address: string): string | undefined {
  const at = address.lastIndexOf('@');
  const local = address.slice(0, Math.max(at, 0));
  const domain = address.slice(at + 1);
  const isLocalValid = DOT_ATOM.test(local) || /^"[^"\\]*"$/.test(local.replace(/\\./g, ''));
  const isDomainValid = DOT_ATOM.test(domain) || /^\[[\w:.]+\]$/.test(domain);
  if (!isLocalValid || !isDomainValid || /[\p{Cc}<>]/u.test(address)) return undefined;
  if (isAsciiText(domain)) return address;
  // As in a header, the domain becomes Punycode where that makes the whole address ASCII.
  return encodeAddressList(address, { ...UNLIMITED, utf8: false }).join('');
}

export function withoutBcc(message: Message): Message {
  const copy = message.clone();
  copy.deleteHeader('Bcc');
  copy.deleteHeader('Resent-Bcc');
  return copy;
}

/** RFC 5322 §3.6.6: each resending puts a block on top, and only the newest counts. Empty if there is none. */
function newestResentBlock(fields: readonly HeaderField[]): HeaderField[] {
  const run: HeaderField[] = [];
  for (const field of fields) {
    const name = field.name.toLowerCase();
    if (run.length > 0 && (name === 'received' || name === 'return-path')) break;
    if (name.startsWith('resent-')) run.push({ ...field, name: name.slice('resent-'.length) });
  }
  const names = run.map(({ name }) => name);
  const isRepeated = (name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name);
  if (!['from', 'sender', 'date', 'message-id'].some(isRepeated)) return run;
  const end = names.indexOf(names[0], 1);
  if (end > 0 && new Set(names.slice(0, end)).size === end) return run.slice(0, end);
  throw new MessageError(
    'It cannot be told where the newest block of Resent- headers ends. Give “envelope”.'
  );
}

function addressesIn(message: Message, ...names: string[]): string[] {
  const all = message.fields();
  const resent = newestResentBlock(all);
  const fields = resent.length > 0 ? resent : all;
  return names.flatMap((wanted) =>
    fields
      .filter(({ name }) => name.toLowerCase() === wanted)
      .flatMap(({ raw }) => flattenAddresses(readAddressList(unfold(raw)).addresses))
      .map(({ name, address }) => address || name)
  );
}

function checkedAddress(address: string): string {
  checkString(address, 'toSmtp', 'addresses as strings in the envelope');
  const deliverable = deliverableAddress(address);
  if (deliverable) return deliverable;
  throw new HeaderParseError(`${cite(address)} is not an address that mail can be sent with.`);
}

function envelopeOf(message: Message, given: Partial<SmtpEnvelope>): SmtpEnvelope {
  const from = given.from ?? addressesIn(message, 'sender', 'from').at(0);
  if (from === undefined)
    throw new MessageError('The message has no sender. Set From, or give “envelope.from”.');
  const recipients = new Map<string, string>();
  for (const written of [given.to ?? addressesIn(message, 'to', 'cc', 'bcc')].flat()) {
    const address = checkedAddress(written);
    // RFC 5321 §2.4: only the receiver knows whether case matters before the "@".
    const at = address.lastIndexOf('@');
    const key = address.slice(0, at) + address.slice(at).toLowerCase();
    if (!recipients.has(key)) recipients.set(key, address);
  }
  if (recipients.size === 0)
    throw new MessageError(
      'The message has no recipient. Set To, Cc or Bcc, or give “envelope.to”.'
    );
  return { from: from === '' ? from : checkedAddress(from), to: [...recipients.values()] };
}

/** RFC 5321 §2.3.8: CR and LF may travel only as a pair. A client would mend others, and so ruin a file. */
function isLines(bytes: Uint8Array): boolean {
  for (let at = bytes.indexOf(LF); at >= 0; at = bytes.indexOf(LF, at + 1))
    if (bytes[at - 1] !== CR) return false;
  for (let at = bytes.indexOf(CR); at >= 0; at = bytes.indexOf(CR, at + 1))
    if (bytes[at + 1] !== LF) return false;
  return !bytes.includes(0);
}

function isSigned(part: Message): boolean {
  for (let at = part.parent; at; at = at.parent)
    if (at.getContentType() === 'multipart/signed') return true;
  return false;
}

function writeLines(message: Message, policy: Policy): Bytes {
  const bytes = message.asBytes({ policy });
  if (isLines(bytes)) return bytes;
  for (const part of message.walk()) {
    if (part.isMultipart() || !isIdentity(part.getTransferEncoding()) || isSigned(part)) continue;
    if (!isLines(part.asBytes({ policy }))) recode(part, undefined, 'base64');
  }
  const encoded = message.asBytes({ policy });
  if (isLines(encoded)) return encoded;
  throw new MessageError(
    'A header or signed content has binary data, which SMTP cannot carry and which cannot be encoded.'
  );
}

function hasUtf8Headers(bytes: Uint8Array): boolean {
  const { body } = parse(bytes, { headersOnly: true }).spans;
  return !isAscii(bytes, 0, body.start);
}

/** Gives the envelope of a message, and the bytes to send. The message itself keeps its Bcc. */
export function toSmtp(message: Message, options?: SmtpOptions): SmtpMessage {
  checkMessage(message, 'toSmtp');
  const given = readOptions(options, 'toSmtp', RULES, arguments.length);
  const envelope = envelopeOf(message, given.envelope ?? {});
  // Headers that were read keep their folding, which a DKIM signature may cover.
  const policy = message.policy.clone({
    linesep: '\r\n',
    refoldSource: 'none',
    cteType: given.cteType ?? message.policy.cteType,
    mangleFrom: false,
    unixFrom: false,
    keepLeadIn: false
  });
  const written = writeLines(withoutBcc(message), policy);
  const bytes = written.at(-1) === LF ? written : concatBytes([written, textBytes('\r\n')]);
  const needs8BitMime = !isAscii(bytes);
  const hasUtf8Address = ![envelope.from, ...envelope.to].every(isAsciiText);
  return {
    envelope,
    bytes,
    needsSmtpUtf8: hasUtf8Address || (needs8BitMime && hasUtf8Headers(bytes)),
    needs8BitMime
  };
}
