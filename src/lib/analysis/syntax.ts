import type { Message, Span } from '../mime/index.js';
import { hasOwnBody } from '../reading/own-body.js';
import { ENCODED_WORD } from '../mime/headers/encoded-words.js';

export type SyntaxKind =
  'name' | 'value' | 'parameter' | 'encoded' | 'boundary' | 'outside' | 'body';

export interface Region extends Span {
  readonly kind: SyntaxKind;
  readonly part: number;
  /** What stands out inside it. */
  readonly detail?: 'words' | 'parameters' | 'escapes' | undefined;
}

const HAS_PARAMETERS =
  /^(?:content-(?:type|disposition)|(?:x-google-)?dkim-signature|arc-.*|authentication-results|autocrypt)$/i;
const PARAMETER = /(?<=^:|[;\s])[\w*.-]{1,80}=(?![=;\s])|"(?:[^"\\]|\\.){0,998}"/g;
const WORD = new RegExp(ENCODED_WORD, 'g');
const ESCAPE = /=(?:[\da-f]{2}|(?=[\r\n]))/gi;

/** What the bytes of a part are, without those of the parts inside it. */
export function regionsOf(part: Message, index: number): Region[] {
  const { headers, body, boundaries, preamble, epilogue } = part.spans;
  const region = (kind: SyntaxKind, span: Span | undefined, detail?: Region['detail']): Region[] =>
    span && span.end > span.start ? [{ ...span, kind, part: index, detail }] : [];
  const isQuoted = part.getTransferEncoding() === 'quoted-printable';
  return [
    ...part.fields().flatMap(({ name, span }) => {
      if (!span) return [];
      const nameEnd = span.start + name.length;
      return [
        ...region('name', { start: span.start, end: nameEnd }),
        ...region(
          'value',
          { start: nameEnd, end: span.end },
          HAS_PARAMETERS.test(name) ? 'parameters' : 'words'
        )
      ];
    }),
    ...region('outside', { start: headers.end, end: body.start }),
    ...boundaries.flatMap((span) => region('boundary', span)),
    ...region('outside', preamble),
    ...region('outside', epilogue),
    ...region('body', hasOwnBody(part) ? body : undefined, isQuoted ? 'escapes' : undefined)
  ];
}

/** What stands out in the text of a region. Where two overlap, the later one is on top. */
export function* highlightsIn(
  text: string,
  { detail }: Region
): Generator<Span & { kind: SyntaxKind }> {
  if (!detail) return;
  const patterns: [SyntaxKind, RegExp][] = [['encoded', detail === 'escapes' ? ESCAPE : WORD]];
  if (detail === 'parameters') patterns.unshift(['parameter', PARAMETER]);
  for (const [kind, pattern] of patterns)
    for (const { 0: found, index: start } of text.matchAll(pattern))
      if (!found.startsWith('"')) yield { kind, start, end: start + found.length };
}
