import type { Span } from '../../index.js';

/** Mail programs break paragraphs at a column in this range. A sentence that plainly goes on may break sooner. */
const WRAP_COLUMN = { inSentence: 50, least: 66, most: 82 };
/** An item of a list, a rule, or a field such as "Sent:". */
const STARTS_ANEW = /^(?:[^\p{L}\p{N}("'“‘<$]|\w{1,2}[.)] |[\p{L}-]+: |$)/u;
/** Columns, a rule, or a line of code. */
const IS_LAID_OUT = /\t|\S {3}|[-=_*~#]{4}|[{};]$/;

const indentOf = (line: string): number => line.length - line.trimStart().length;

function isWrapped(line: string, next: string): boolean {
  if (line.length > WRAP_COLUMN.most || indentOf(next) > indentOf(line)) return false;
  const words = line.trim().split(' ');
  const rest = next.trimStart();
  const [word] = rest.split(' ', 1);
  // Lines that start alike are those of a log or a price list.
  if (words.length < 5 || word === words[0]) return false;
  const column = /^\p{Ll}/u.test(word) ? WRAP_COLUMN.inSentence : WRAP_COLUMN.least;
  const isFull = line.length + 1 + word.length >= column;
  return isFull && !IS_LAID_OUT.test(line.trim()) && !STARTS_ANEW.test(rest);
}

/** The line breaks, each with the spaces round it, that are inside a paragraph because the next word did not fit. */
export function wrapsIn(text: string): Span[] {
  const lines = text.split('\n');
  const wraps: Span[] = [];
  let lineEnd = -1;
  for (const [index, line] of lines.entries()) {
    lineEnd += line.length + 1;
    const next = lines.at(index + 1) ?? '';
    if (!isWrapped(line, next)) continue;
    const start = lineEnd - (line.length - line.trimEnd().length);
    wraps.push({ start, end: lineEnd + 1 + indentOf(next) });
  }
  return wraps;
}
