import { CR, LF, SPACE, isBlank } from '../../mime/basics/bytes.js';
import { trimBlanks } from '../../mime/headers/tokens.js';

export type Canonicalization = 'simple' | 'relaxed';

/** RFC 6376 §3.4.1 and §3.4.2, without the last line ending. `field` has one character for each byte. */
export function canonicalHeader(field: string, form: Canonicalization): string {
  const lines = field.split(/\r\n?|\n/);
  if (lines.at(-1) === '') lines.pop();
  if (form === 'simple') return lines.join('\r\n');
  const unfolded = lines.join('').replace(/[ \t]+/g, ' ');
  const colon = unfolded.indexOf(':');
  return `${trimBlanks(unfolded.slice(0, colon)).toLowerCase()}:${trimBlanks(unfolded.slice(colon + 1))}`;
}

/** RFC 6376 §3.4.3 and §3.4.4. `savedEnding` is the byte that stands for CRLF in a saved file, if one does. */
export function canonicalBody(
  body: Uint8Array,
  form: Canonicalization,
  savedEnding: number | undefined
): Uint8Array {
  let growth = 2;
  if (savedEnding !== undefined)
    for (let at = body.indexOf(savedEnding); at >= 0; at = body.indexOf(savedEnding, at + 1))
      growth++;
  const output = new Uint8Array(body.length + growth);
  const isRelaxed = form === 'relaxed';
  let written = 0;
  let contentEnd = 0;
  let owesBlank = false;
  for (let at = 0; at < body.length; at++) {
    const byte = body[at];
    const isPair = byte === CR && body[at + 1] === LF;
    if (isPair || byte === savedEnding) {
      if (isPair) at++;
      output[written++] = CR;
      output[written++] = LF;
      owesBlank = false;
    } else if (isRelaxed && isBlank(byte)) {
      owesBlank = true;
    } else {
      if (owesBlank) output[written++] = SPACE;
      owesBlank = false;
      output[written++] = byte;
      contentEnd = written;
    }
  }
  if (isRelaxed && contentEnd === 0) return output.subarray(0, 0);
  output.set([CR, LF], contentEnd);
  return output.subarray(0, contentEnd + 2);
}
