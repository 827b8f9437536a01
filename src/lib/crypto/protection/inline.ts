import { byteText, textBytes } from '../../mime/basics/bytes.js';
import type { Span } from '../../mime/basics/span.js';

/** A block of OpenPGP armour in plain text. Its span counts in the decoded body. */
export type InlineBlock = { readonly span: Span } & (
  | { readonly kind: 'message'; readonly data: Uint8Array }
  | { readonly kind: 'clear'; readonly text: Uint8Array; readonly signature: Uint8Array }
);

const EDGE =
  /(?<=^|\n)-----(BEGIN|END) PGP (MESSAGE|SIGNED MESSAGE|SIGNATURE)-----[ \t\r\xc2\xa0]*(?:\n|$)/g;

/** Not `trimEnd`, which would also take the byte 0xa0 that ends some UTF-8 characters. */
function withoutEndBlanks(line: string): string {
  let end = line.length;
  while (end > 0 && ' \t\r'.includes(line[end - 1])) end--;
  return line.slice(0, end);
}

/** The bytes that were signed (RFC 9580 §7.1). Any other line among the headers counts as text, so it cannot pass unsigned. */
function signedTextOf(block: string): Uint8Array {
  const lines = block.split('\n').slice(0, -1);
  let start = 0;
  while (/^(?:Hash|Charset): [\w, -]+\r?$/.test(lines[start] ?? '')) start++;
  if (/^[ \t\r\xc2\xa0]*$/.test(lines[start] ?? '')) start++;
  return textBytes(
    lines
      .slice(start)
      .map((line) => withoutEndBlanks(line.replace(/^- /, '')))
      .join('\r\n')
  );
}

export function inlineBlocksOf(body: Uint8Array): InlineBlock[] {
  const text = byteText(body);
  const blocks: InlineBlock[] = [];
  let opening: RegExpExecArray | undefined;
  let signatureAt: number | undefined;
  for (const edge of text.matchAll(EDGE)) {
    const [line, side, label] = edge;
    if (side === 'BEGIN' && label === 'SIGNATURE') signatureAt ??= edge.index;
    else if (side === 'BEGIN') {
      opening = edge;
      signatureAt = undefined;
    } else if (opening) {
      const span = { start: opening.index, end: edge.index + line.length };
      if (label === 'MESSAGE' && opening[2] === label)
        blocks.push({ kind: 'message', span, data: body.subarray(span.start, span.end) });
      else if (label === 'SIGNATURE' && opening[2] !== 'MESSAGE' && signatureAt !== undefined)
        blocks.push({
          kind: 'clear',
          span,
          text: signedTextOf(text.slice(span.start + opening[0].length, signatureAt)),
          signature: body.subarray(signatureAt, span.end)
        });
      opening = undefined;
    }
  }
  return blocks;
}

export function isBlankText(bytes: Uint8Array): boolean {
  return bytes.every((byte) => byte === 0x20 || byte === 0x09 || byte === 0x0d || byte === 0x0a);
}
