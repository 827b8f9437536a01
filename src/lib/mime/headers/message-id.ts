import { checkOptions, checkString } from '../basics/arguments.js';
import { randomHex } from '../basics/bytes.js';
import { cite, type Report } from '../basics/defects.js';
import { HeaderParseError } from '../basics/errors.js';
import { DOT_ATOM } from './addr-spec.js';
import { decodeWords, encodeWords } from './encoded-words.js';
import {
  UNPRINTABLE,
  byteLength,
  encodedWordRooms,
  isWritable,
  splitAtBlanks,
  type WireOptions
} from './folding.js';
import { isFiller, tokenize, trimBlanks } from './tokens.js';

const RULE = 'RFC 5322 §3.6.4';

/** An id cannot be folded, so it must fit a line of 998 bytes beside the header's name. */
const LONGEST_ID = 960;

/** The ids in a header value, without their angle brackets. */
export function readMessageIds(raw: string, report: Report): string[] {
  const ids: string[] = [];
  let open: string | undefined;
  let hasStrayText = false;
  for (const token of tokenize(raw, report)) {
    if (token.type === '<') {
      open = '';
    } else if (open === undefined) {
      hasStrayText ||= !isFiller(token);
    } else if (token.type === '>') {
      ids.push(open);
      open = undefined;
    } else if (!isFiller(token)) {
      open += token.raw;
    }
  }
  if (open !== undefined) {
    report('InvalidHeaderDefect', 'A message id lacks its closing “>”.', RULE);
    ids.push(open);
  } else if (hasStrayText && ids.length === 0) {
    report('InvalidHeaderDefect', 'A message id lacks its angle brackets.', RULE);
    return /^\S+$/.test(raw) ? [raw] : raw.split(/[\s,]+/).filter((word) => word.includes('@'));
  } else if (hasStrayText) {
    report('ObsoleteHeaderDefect', 'There is text between the message ids.', 'RFC 5322 §4.5.4');
  }
  return ids.filter((id) => id !== '');
}

export function writeMessageId(id: string): string {
  const bare = id.replace(/^<(.*)>$/s, '$1');
  // Gateways from X.400 write ids with blanks in quotes.
  const unquoted = bare.replace(/^"[^"\\]*"@/, '@');
  if (!/^[^\s<>]+$/.test(unquoted) || UNPRINTABLE.test(bare) || byteLength(bare) > LONGEST_ID)
    throw new HeaderParseError(`${cite(id)} is not a message id.`);
  return `<${bare}>`;
}

/** An id is compared byte for byte, so only the comments and the text between ids are ever encoded. */
export function encodeMessageIds(raw: string, options: WireOptions): string[] {
  const room = encodedWordRooms(options).firstRoom - '()'.length;
  const encode = (text: string): string => encodeWords(decodeWords(text), { room }).join(' ');
  const spelled = raw.replace(/<[^<>]*>|\(([^()]*)\)|[^<(]+/g, (piece, comment?: string) => {
    if (piece.includes('@') && comment === undefined) return piece;
    if (piece.startsWith('<') || isWritable(piece, options.utf8)) return piece;
    return comment === undefined ? ` ${encode(trimBlanks(piece))} ` : `(${encode(comment)})`;
  });
  return splitAtBlanks(trimBlanks(spelled).replace(/>(,?)</g, '>$1 <'));
}

/** A random Message-ID with its angle brackets; it tells nothing about the machine or the time. */
export function makeMessageId(options: { domain?: string; idString?: string } = {}): string {
  checkOptions(options, 'makeMessageId');
  const domain = options.domain ?? 'mimescope.invalid';
  const idString = options.idString ?? undefined;
  checkString(domain, 'makeMessageId', 'a domain as a string');
  if (typeof idString !== 'number')
    checkString(idString ?? '', 'makeMessageId', 'an idString as a string');
  const local = idString === undefined ? randomHex(16) : `${randomHex(16)}.${idString}`;
  if (!DOT_ATOM.test(local) || !DOT_ATOM.test(domain)) {
    throw new HeaderParseError(`${cite(`${local}@${domain}`)} cannot be used as a message id.`);
  }
  return `<${local}@${domain}>`;
}
