import { byteText, textBytes } from '../mime/basics/bytes.js';
import { decodeBase64 } from '../mime/codecs/base64.js';
import { decodeQuotedPrintable } from '../mime/codecs/quoted-printable.js';

/** One property of a vCard. Its texts hold a byte in each character, since in version 2.1 each may have its own charset. */
export interface CardLine {
  /** In upper case. */
  readonly name: string;
  /** What ties it to another, as in "item1.TEL" and "item1.X-ABLabel". */
  readonly group: string;
  /** In lower case: those of TYPE, and the bare parameters of version 2.1. */
  readonly types: readonly string[];
  readonly charset: string | undefined;
  readonly encoding: 'base64' | 'quoted-printable' | undefined;
  readonly value: string;
}

const LONGEST_HEAD = 2000;
const HEAD = /^(?:([\w-]+)\.)?([\w-]+)((?:;(?:"[^"]*"|[^":;])*)*):/;

/** Undefined for a line that is no property. */
function readLine(text: string): CardLine | undefined {
  const head = HEAD.exec(text.slice(0, LONGEST_HEAD));
  if (!head) return undefined;
  const types: string[] = [];
  let charset: string | undefined;
  let encoding: CardLine['encoding'];
  for (const parameter of head[3].toLowerCase().match(/(?:"[^"]*"|[^";])+/g) ?? []) {
    const equals = parameter.indexOf('=');
    const key = parameter.slice(0, Math.max(0, equals)).trim();
    const value = parameter
      .slice(equals + 1)
      .replaceAll('"', '')
      .trim();
    if (key === 'charset') charset = value;
    else if (key !== '' && key !== 'type' && key !== 'encoding') continue;
    else if (value === 'quoted-printable') encoding = value;
    else if (value === 'b' || value === 'base64') encoding = 'base64';
    else types.push(...value.split(','));
  }
  const group = head.at(1)?.toLowerCase() ?? '';
  const value = text.slice(head[0].length);
  return { name: head[2].toUpperCase(), group, types, charset, encoding, value };
}

function* physicalLines(text: string): Generator<string, undefined> {
  // A file that was converted twice ends its lines with CR CR LF.
  for (const [, line] of text.matchAll(/([^\r\n]*)(?:\r{0,2}\n|\r|$)/gy)) yield line;
}

/** Unfolds before anything is decoded, since writers fold in the middle of a character. */
export function* readCardLines(content: Uint8Array): Generator<CardLine, undefined> {
  const lines = physicalLines(byteText(content));
  let keepsFoldBlank = false;
  for (let next = lines.next().value; next !== undefined;) {
    const pieces = [next];
    let line = readLine(next);
    for (next = lines.next().value; next !== undefined; next = lines.next().value) {
      const last = pieces[pieces.length - 1];
      if (
        line?.encoding === 'quoted-printable' &&
        last.endsWith('=') &&
        !/^END:VCARD/i.test(next)
      ) {
        pieces[pieces.length - 1] = last.slice(0, -1);
        pieces.push(next);
      } else if (/^[ \t]/.test(next) && last !== '')
        pieces.push(keepsFoldBlank ? next : next.slice(1));
      // Some writers of version 2.1 do not indent the lines of a photo.
      else if (line?.encoding === 'base64' && next !== '' && !next.includes(':')) pieces.push(next);
      else break;
    }
    // Files that are joined end to end keep their byte order marks.
    if (pieces.length > 1 || !line)
      line = readLine(pieces.join('').replace(/^(?:\xef\xbb\xbf|\s+)/, ''));
    if (!line) continue;
    // Version 2.1 folds as mail headers do; RFC 2425 §5.8.1 adds a blank that is not part of the text.
    if (line.name === 'VERSION') keepsFoldBlank = line.value.trim() === '2.1';
    yield line;
  }
}

/** The value with its transfer encoding undone. */
export function bytesOfValue({ value, encoding }: CardLine): Uint8Array {
  const bytes = textBytes(value);
  if (encoding === 'base64') return decodeBase64(bytes);
  return encoding === 'quoted-printable' ? decodeQuotedPrintable(bytes) : bytes;
}
