import { isAsciiText, utf8Bytes } from '../basics/bytes.js';
import { MAX_LINE_BYTES } from '../basics/lines.js';
import { asciiDomain, encodeAddressList, encodeComment } from './address-writer.js';
import { byteLength, isWritable, splitAtBlanks, type WireOptions } from './folding.js';
import { percentEncode } from './rfc2231.js';
import { tokenize } from './tokens.js';
import { encodeUnstructured } from './unstructured.js';

/*
 * Writers for headers that are read as text but have a syntax. RFC 2047 §5 allows encoded words only
 * in their comments and display names.
 */

type Encode = (raw: string, options: WireOptions) => string[];
type Respell = (raw: string, options: WireOptions) => string;

/** Parentheses between angle brackets belong to an address or a URL. */
const withEncodedComments: Respell = (raw, options) => {
  let isInBrackets = false;
  const texts = tokenize(raw).map(({ type, raw: text, value }) => {
    if (type === '<' || type === '>') isInBrackets = type === '<';
    const isEncoded = type === 'comment' && !isInBrackets && !isWritable(text, options.utf8);
    return isEncoded ? encodeComment(value, options) : text;
  });
  return texts.join('');
};

/** A word with a dot is taken for a domain, unless it is, or follows, a local part outside ASCII. */
const withAsciiDomains: Respell = (raw, { utf8, isSevenBit }) =>
  utf8
    ? raw
    : raw.replace(/[^ \t<>()[\],;:="]+/g, (word) => {
        const cut = word.lastIndexOf('@') + 1;
        const [local, domain] = [word.slice(0, cut), word.slice(cut)];
        const helps =
          domain.includes('.') && !isAsciiText(domain) && (isSevenBit || isAsciiText(local));
        return helps ? local + asciiDomain(domain) : word;
      });

/** What has no ASCII form stays UTF-8 where it may, and else takes the escapes of RFC 6533 §3. */
const withEscapes: Respell = (raw, { isSevenBit }) =>
  raw.replace(/[^\t -~]/gu, (character) => {
    const point = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(2, '0');
    return isWritable(character, !isSevenBit) ? character : `\\x{${point}}`;
  });

/** RFC 3987 §3.1. */
const withAsciiUrls: Respell = (raw, options) =>
  raw
    .replace(/(\/\/|@)([^\s<>/?#:@]+)/g, (_, lead: string, host: string) =>
      options.utf8 || isAsciiText(host) ? lead + host : lead + asciiDomain(host)
    )
    .replace(/[^\t -~]/gu, (character) =>
      isWritable(character, options.utf8) ? character : percentEncode(utf8Bytes(character))
    );

const withEncodedNames: Respell = (raw, options) => encodeAddressList(raw, options).join('');

function encoderOf(steps: readonly Respell[]): Encode {
  return (raw, options) => {
    const spelled = isWritable(raw, options.utf8)
      ? raw
      : steps.reduce((text, step) => step(text, options), raw);
    const words = splitAtBlanks(spelled);
    const isDone =
      isWritable(spelled, options.utf8 || steps.includes(withEscapes)) &&
      words.every(
        (word, index) => byteLength(word) + (index === 0 ? options.indent : 0) <= MAX_LINE_BYTES
      );
    // Encoded words are the only way left to write the value at all.
    return isDone ? words : encodeUnstructured(raw, options, MAX_LINE_BYTES);
  };
}

export const encodeCommented = encoderOf([withEncodedComments]);
export const encodeTrace = encoderOf([withEncodedComments, withAsciiDomains, withEscapes]);
export const encodeMailboxes = encoderOf([withEncodedNames, withAsciiDomains, withEscapes]);
export const encodeUrls = encoderOf([withEncodedComments, withAsciiUrls]);
