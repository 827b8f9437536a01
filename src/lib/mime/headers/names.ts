import { checkString } from '../basics/arguments.js';
import { cite } from '../basics/defects.js';
import { HeaderParseError } from '../basics/errors.js';

/** RFC 5322 §3.6, and the MIME headers of which a second would make a part mean two things. */
export const ONCE_ONLY = [
  'subject',
  'date',
  'orig-date',
  'from',
  'sender',
  'to',
  'cc',
  'bcc',
  'reply-to',
  'message-id',
  'in-reply-to',
  'references',
  'mime-version',
  'content-type',
  'content-transfer-encoding',
  'content-disposition',
  'content-id',
  'content-description'
] as const;

export const ADDRESS_HEADERS = [
  'from',
  'sender',
  'to',
  'cc',
  'bcc',
  'reply-to',
  'resent-from',
  'resent-sender',
  'resent-to',
  'resent-cc',
  'resent-bcc',
  'disposition-notification-to',
  'mail-followup-to',
  'mail-reply-to'
] as const;

export const DATE_HEADERS = ['date', 'orig-date', 'resent-date'] as const;
export const MESSAGE_ID_HEADERS = ['message-id', 'resent-message-id', 'content-id'] as const;
export const MESSAGE_IDS_HEADERS = ['in-reply-to', 'references'] as const;

/** Headers that people read. Their long words may be encoded to fit a line; in any other header that could break a URL or a signature. */
export const PROSE_HEADERS = [
  'subject',
  'comments',
  'content-description',
  'thread-topic',
  'organization'
] as const;

/** The next three kinds are read as text, and written by their syntax. These hold names and addresses. */
export const MAILBOX_TEXT_HEADERS =
  'return-path delivered-to envelope-to apparently-to errors-to return-receipt-to resent-reply-to original-from author approved list-id x-original-to x-original-from x-original-sender x-envelope-from x-envelope-to x-sender x-beenthere x-failed-recipients x-confirm-reading-to';

/** These hold hosts, addresses and tags, with comments between them. */
export const TRACE_HEADERS =
  'received x-received received-spf authentication-results arc-authentication-results arc-seal arc-message-signature dkim-signature autocrypt autocrypt-gossip original-recipient final-recipient reporting-mta remote-mta received-from-mta original-message-id content-language accept-language auto-submitted';

export const URL_HEADERS =
  'list-help list-subscribe list-unsubscribe list-post list-owner list-archive archived-at content-base';

/** The names, in lower case, of the headers that a part may have only once. */
export type OnceOnlyName = (typeof ONCE_ONLY)[number];

/** `Name` itself, unless it is a once-only header in any letter case; then a sentence that no name matches. */
export type Repeatable<Name extends string> = [Extract<Lowercase<Name>, OnceOnlyName>] extends [
  never
]
  ? Name
  : 'This header may appear only once: use setHeader';

/** Leaves room for the colon and a word on a line of 998 bytes. */
const LONGEST_NAME = 900;

export function checkHeaderName(name: string): void {
  checkString(name, 'A header', 'a name as a string');
  if (name === '') throw new HeaderParseError('A header needs a name.');
  const illegal = /[^!-9;-~]/u.exec(name)?.[0];
  if (illegal !== undefined) {
    const what = /[\r\n]/.test(illegal)
      ? 'a line break'
      : /\s/.test(illegal)
        ? 'a space'
        : cite(illegal);
    throw new HeaderParseError(
      `A header name cannot hold ${what}: use printable ASCII without spaces or colons.`
    );
  }
  if (name.length > LONGEST_NAME)
    throw new HeaderParseError(`A header name cannot be longer than ${LONGEST_NAME} characters.`);
}

const MIME_RULES = new Map([
  ['mime-version', 'RFC 2045 §4'],
  ['content-type', 'RFC 2045 §5.1'],
  ['content-transfer-encoding', 'RFC 2045 §6.1'],
  ['content-id', 'RFC 2045 §7'],
  ['content-description', 'RFC 2045 §8'],
  ['content-disposition', 'RFC 2183 §2']
]);

/** Where a MIME header is defined. The rules of RFC 5322 §3.6 do not cover these. */
export function mimeRuleOf(name: string): string | undefined {
  return MIME_RULES.get(name.toLowerCase());
}

export function hasParameters(name: string): boolean {
  return /^content-(?:type|disposition)$/i.test(name);
}
