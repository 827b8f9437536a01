import { byteText, textBytes, utf8Bytes, utf8Text } from '../../mime/basics/bytes.js';
import type { Span } from '../../mime/basics/span.js';

/** Text that is hidden in base64 or base64url, as tracking links carry an address. */
export interface Code {
  readonly text: string;
  /** Whether it is too long or too neatly placed to be chance, so that even a short name in it counts. */
  readonly isCertain: boolean;
  /** The run of letters that it is in, from a place where a group of four starts. */
  readonly run: Span;
  /** Where the text is among the bytes of the run. */
  readonly bytes: Span;
}

/** An embedded file, a line of a PGP or PEM block, or a line of uuencode. */
const DATA = /;base64,[\w+/=-]*|^[ \t]*[A-Za-z\d+/]{60,}={0,2}$|^M[!-`]{60}$/gm;
const RUN = /[\w+/-]{4,8192}/g;
/** Printable ASCII, and what is valid UTF-8, so that it is written back as it was. */
const READABLE =
  /(?:[ -~]|(?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]){3,}/g;
const SEPARATOR = /[/_-]/;

/** In base64, one letter in 64 is a slash. */
const isPath = (line: string): boolean =>
  /^\s*[A-Za-z\d]*(?:\/[A-Za-z\d]{1,20}){6,}$/.test(line.slice(0, 200));

/** Chance puts a name of three letters into a file, where to replace it would ruin the file. */
export function* spansBetweenData(text: string): Generator<Span, void> {
  let start = 0;
  for (const { 0: data, index: end } of text.matchAll(DATA)) {
    if (isPath(data)) continue;
    yield { start, end };
    start = end + data.length;
  }
  yield { start, end: text.length };
}

const standard = (letters: string): string => letters.replaceAll('-', '+').replaceAll('_', '/');
const decode = (letters: string): string =>
  atob(standard(letters.length % 4 === 1 ? letters.slice(0, -1) : letters));
const lettersFor = (byteCount: number): number => Math.ceil((byteCount * 4) / 3);
const textOf = (bytes: string): string => utf8Text(textBytes(bytes));

/** The codes in a span, between the numbers of `Work`. One may start anywhere, so each alignment is tried. */
export function* codesIn(text: string, span: Span): Generator<Code | number, void> {
  const runCost = 4;
  for (const { 0: letters, index } of text.slice(span.start, span.end).matchAll(RUN)) {
    // Nearly every word is passed over here: base64 mixes its cases.
    const isMixed = /.[A-Z]/.test(letters) && /[a-z\d]/.test(letters);
    yield isMixed ? runCost * letters.length + 100 : runCost;
    for (let shift = 0; isMixed && shift < 4 && shift + 4 <= letters.length; shift++) {
      const run = { start: span.start + index + shift, end: span.start + index + letters.length };
      for (const { 0: found, index: start } of decode(letters.slice(shift)).matchAll(READABLE)) {
        const end = start + found.length;
        const edges = [letters[shift + lettersFor(start) - 1], letters[shift + lettersFor(end)]];
        const standsAlone = edges.every((edge: string | undefined) => SEPARATOR.test(edge ?? '/'));
        const isCertain = found.length >= 10 || (standsAlone && start % 3 === 0);
        if (isCertain || found.length >= 6)
          yield { text: textOf(found), isCertain, run, bytes: { start, end } };
      }
    }
  }
}

/** Whether a match in a code is more than chance. */
export const countsIn = ({ isCertain }: Code, { start, end }: Span): boolean =>
  isCertain || end - start >= 5;

/** A path may go on after a code in the same letters, and is best told from it by where reading fails. */
function lengthOfCode(letters: string, { bytes }: Code, shortest: number): number {
  const readable = lettersFor(bytes.end);
  if (readable >= letters.length) return letters.length;
  for (let length = readable; length >= shortest; length--)
    if (SEPARATOR.test(letters[length]) && length % 4 !== 1) return length;
  return letters.length;
}

/** What to write in place of a code so that it holds `replace` of its text. `lastEnd` is where its last match ends. */
export function recoded(
  text: string,
  code: Code,
  lastEnd: number,
  replace: (text: string) => string
): Span & { text: string } {
  const { run, bytes } = code;
  const matchEnd = bytes.start + utf8Bytes(code.text.slice(0, lastEnd)).length;
  const codeEnd =
    run.start + lengthOfCode(text.slice(run.start, run.end), code, lettersFor(matchEnd));
  const start = run.start + Math.floor(bytes.start / 3) * 4;
  const old = text.slice(start, codeEnd);
  const fresh = btoa(
    decode(old).replace(READABLE, (found) => {
      const replaced = replace(textOf(found));
      return replaced === textOf(found) ? found : byteText(utf8Bytes(replaced));
    })
  );
  const padding = /^=*/.exec(text.slice(codeEnd, codeEnd + (-old.length & 3)))?.[0] ?? '';
  const isForUrls = /[-_]/.test(old) || (padding === '' && old.length % 4 > 0);
  const isPadded = padding !== '' || (!isForUrls && codeEnd === run.end);
  let written = isPadded ? fresh : fresh.replace(/=+$/, '');
  if (isForUrls) written = written.replaceAll('+', '-').replaceAll('/', '_');
  // What was read with the code may be the end of a path, which must keep its own letters.
  let same = 0;
  while (same < old.length - 1 && standard(old[same]) === fresh[same]) same++;
  return { start: start + same, end: codeEnd + padding.length, text: written.slice(same) };
}
