import { byteText, hasAt, hasUtf8Bom } from '../mime/basics/bytes.js';
import { nextLineStart } from '../mime/basics/lines.js';
import { parse } from '../mime/parse.js';
import { findNameEnd, startsWellKnownHeader } from '../mime/parser/header-lines.js';
import { isSeparator } from './mbox/separator.js';
import { isPst } from './outlook/pst/header.js';
import { isTnef } from './outlook/tnef.js';
import { reasonBySignature, reasonWithoutHeaders } from './basics/refusals.js';
import { wideCharsetOf, type WideCharset } from './wide-text.js';

const MAX_TITLE_LINES = 20;

/** What a file is. "foreign" is known to be something else, and "unknown" only lacks headers. */
export type Form =
  | { readonly kind: 'message' | 'mailbox' | 'msg' | 'tnef' | 'pst' | 'gzip' | 'zip' | 'tar' }
  | { readonly kind: 'emlx' | 'titled'; readonly start: number }
  | { readonly kind: 'wide'; readonly charset: WideCharset }
  | { readonly kind: 'foreign' | 'unknown'; readonly reason: string };

function containerOf(head: Uint8Array): Form | undefined {
  if (hasAt(head, 0, '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1')) return { kind: 'msg' };
  if (isPst(head)) return { kind: 'pst' };
  if (isTnef(head)) return { kind: 'tnef' };
  if (hasAt(head, 0, '\x1f\x8b')) return { kind: 'gzip' };
  if (['PK\x03\x04', 'PK\x05\x06', 'PK\x07\x08'].some((mark) => hasAt(head, 0, mark)))
    return { kind: 'zip' };
  return hasAt(head, 257, 'ustar\0') || hasAt(head, 257, 'ustar  \0') ? { kind: 'tar' } : undefined;
}

/** Prose and settings files have colons too, so only well-known names count as evidence. */
function plainFormOf(head: Uint8Array, name: string): Form | undefined {
  const message = parse(head, { headersOnly: true });
  const spans = message.fields().flatMap(({ span }) => span ?? []);
  const known = spans.filter(({ start, end }) => startsWellKnownHeader(head, start, end));
  const hasEnvelope = message.getUnixFrom() !== undefined;
  const isHeaderFirst =
    spans.length > 0 && /^[\xef\xbb\xbf\s]*$/.test(byteText(head, 0, spans[0].start));
  if (known.length >= (isHeaderFirst || hasEnvelope ? 1 : 2))
    return { kind: hasEnvelope ? 'mailbox' : 'message' };
  // Headers with only unusual names could be a settings file, and then the file's name breaks the tie.
  return isHeaderFirst && /\.(?:eml|mht|mhtml|mime|nws)$/i.test(name)
    ? { kind: 'message' }
    : undefined;
}

/** The starts of the first lines, up to and with the first that is a well-known header. */
function leadingLines(head: Uint8Array): number[] {
  const starts: number[] = [];
  let at = hasUtf8Bom(head) ? 3 : 0;
  for (
    ;
    at < head.length && starts.length <= MAX_TITLE_LINES;
    at = nextLineStart(head, at, head.length)
  ) {
    if (head[at] === 0x0a || head[at] === 0x0d) continue;
    starts.push(at);
    if (startsWellKnownHeader(head, at, head.length)) break;
  }
  return starts;
}

function mailFormOf(head: Uint8Array, name: string): Form | undefined {
  const lines = leadingLines(head);
  const separator = lines.findIndex((at) => hasAt(head, at, 'From ') && isSeparator(head, at));
  if (separator === 0) return { kind: 'mailbox' };
  if (separator > 0 && findNameEnd(head, lines[0], head.length) < 0)
    return { kind: 'titled', start: lines[separator] };

  const count = /^(?:\xef\xbb\xbf)?\d{1,12}[ \t]*(?:\r\n?|\n)/.exec(byteText(head.subarray(0, 32)));
  if (count && plainFormOf(head.subarray(count[0].length), name))
    return { kind: 'emlx', start: count[0].length };

  return plainFormOf(head, name);
}

/** Tells what a file is from its first `HEAD_BYTES`. */
export function sniff(head: Uint8Array, name: string): Form {
  const container = containerOf(head);
  if (container) return container;
  const reason = reasonBySignature(head);
  if (reason) return { kind: 'foreign', reason };
  const charset = wideCharsetOf(head);
  if (charset) return { kind: 'wide', charset };
  return mailFormOf(head, name) ?? { kind: 'unknown', reason: reasonWithoutHeaders(head) };
}
