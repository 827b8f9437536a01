import { utf8Bytes, utf8Text } from '../../mime/basics/bytes.js';
import { withLineFeeds } from '../../mime/basics/lines.js';
import { decodeTransfer, isAsciiEncoding, recognizeEncoding } from '../../mime/codecs/transfer.js';

/** One block of a report, by field names in lower case. */
export type Fields = ReadonlyMap<string, string>;

const ONCE_A_RECIPIENT = /^(?:final-recipient|original-recipient|action)$/;
/** RFC 8098 §3.1 lets these repeat. */
const REPEATABLE = /^(?:error|failure|warning)$/;

/** Some gateways take a report for an attached message, and encode all that follows its first block as the body. */
function withRestDecoded(text: string): string {
  const end = text.indexOf('\n\n');
  const label = /^content-transfer-encoding:(.*)/im.exec(text.slice(0, Math.max(end, 0)))?.[1];
  const encoding = label === undefined ? undefined : recognizeEncoding(label);
  const rest = text.slice(end);
  if (!isAsciiEncoding(encoding) || (encoding === 'base64' && rest.includes(':'))) return text;
  const decoded = utf8Text(decodeTransfer(utf8Bytes(rest), encoding));
  return `${text.slice(0, end)}\n\n${withLineFeeds(decoded)}`;
}

/** Some servers leave out the empty line between recipients, so a repeated name starts a block too. */
export function blocksOf(text: string): Fields[] {
  let block = new Map<string, string>();
  const blocks = [block];
  const lines = withRestDecoded(text).split(/\n(?![ \t]+\S)/);
  for (const [index, line] of lines.entries()) {
    const name = /^([\w-]+)[ \t]*:/.exec(line);
    const key = name?.[1].toLowerCase() ?? '';
    const startsRecipient =
      (block.has(key) && ONCE_A_RECIPIENT.test(key)) ||
      (key === 'original-recipient' &&
        block.has('final-recipient') &&
        /^final-recipient/i.test(lines.at(index + 1) ?? ''));
    if (block.size > 0 && (startsRecipient || line.trim() === '')) {
      block = new Map<string, string>();
      blocks.push(block);
    }
    if (!name) continue;
    const value = line.slice(name[0].length).replace(/\s+/g, ' ').trim();
    const earlier = block.get(key);
    if (earlier === undefined) block.set(key, value);
    else if (REPEATABLE.test(key)) block.set(key, `${earlier}; ${value}`);
  }
  return blocks;
}

/** Drops the kind that stands before a value, as in "rfc822; a@example.org". */
export function untyped(value: string | undefined): string | undefined {
  return value?.replace(/^[\w-]+ ?; ?/, '') || undefined;
}

/** RFC 6533 §3. An escape for a control character, or for no character, stays as it is written. */
function withoutEscapes(address: string): string {
  return address.replace(/\\x\{([\da-f]{2,6})\}/gi, (written, digits: string) => {
    const code = parseInt(digits, 16);
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : '\0';
    return /[\p{Cc}\p{Cs}]/u.test(character) ? written : character;
  });
}

function addressIn(value: string | undefined): string | undefined {
  const address = untyped(value);
  return address && withoutEscapes(address.replace(/^<(.*)>$/, '$1'));
}

/** Some servers copy the address from the SMTP command, where "+" is written "+2B" (RFC 3461 §4). */
function isSameAddress(original: string, final: string): boolean {
  const decoded = original.replace(/\+([\dA-F]{2})/g, (_, digits: string) =>
    String.fromCharCode(parseInt(digits, 16))
  );
  return [original, decoded].some((form) => form.toLowerCase() === final.toLowerCase());
}

/** The address that a block is about, and the one that the sender wrote if that is another. */
export function addressesOf(
  fields: Fields
): { address: string; originalAddress?: string } | undefined {
  const original = addressIn(fields.get('original-recipient'));
  const address =
    addressIn(fields.get('final-recipient')) ??
    original ??
    addressIn(fields.get('original-rcpt-to'));
  if (address === undefined) return undefined;
  return original && !isSameAddress(original, address)
    ? { address, originalAddress: original }
    : { address };
}
