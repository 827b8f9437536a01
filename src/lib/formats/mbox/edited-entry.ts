import { declaredBodyOf, layoutOf, messageBytesOf, withTrueLength } from './entry.js';
import { byteText, concatBytes, textBytes } from '../../mime/basics/bytes.js';
import { endingBefore, findLineEnd, firstEnding } from '../../mime/basics/lines.js';
import { findFromLines, quoteLines, type FromLine } from '../../mime/codecs/from-lines.js';
import { isSeparator } from './separator.js';

const textOf = (bytes: Uint8Array, { start }: FromLine): string =>
  byteText(bytes, start, findLineEnd(bytes, start, bytes.length));

/** Writers quote "From " lines in different ways. A line that was there before is spelled as it was, and a new one as mboxrd. */
function requote(edited: Uint8Array, stored: Uint8Array, original: Uint8Array): Uint8Array {
  const storedLines = findFromLines(stored);
  const wasQuoted = new Map<string, boolean[]>();
  findFromLines(original).forEach((line, index) => {
    const answers = wasQuoted.get(textOf(original, line)) ?? [];
    answers.push(storedLines[index].depth > line.depth);
    wasQuoted.set(textOf(original, line), answers);
  });
  return quoteLines(
    edited,
    findFromLines(edited).filter((line) => wasQuoted.get(textOf(edited, line))?.shift() ?? true)
  );
}

function declaredLength(message: Uint8Array): number | undefined {
  const body = declaredBodyOf(message);
  return body && body.end - body.start;
}

const endsInBreak = (bytes: Uint8Array): boolean => endingBefore(bytes, bytes.length) !== undefined;

/** A line that was left bare can become a separator when the lines round it change. */
function holdsSeparator(message: Uint8Array): boolean {
  return findFromLines(message).some(({ start, depth }) => !depth && isSeparator(message, start));
}

/** Puts an edited message back between the envelope and the empty line of its entry, changing nothing else that it need not. */
export function withEditedMessage(entry: Uint8Array, given: Uint8Array): Uint8Array {
  const layout = layoutOf(entry);
  const stored = entry.subarray(layout.start, layout.end);
  const original = messageBytesOf(entry, layout);
  const lineBreak = textBytes(firstEnding(given) ?? firstEnding(entry) ?? '\n');
  // The next "From " line is found only at the start of a line.
  const losesBreak = !endsInBreak(given) && endingBefore(entry, layout.end) !== undefined;
  const edited = losesBreak ? concatBytes([given, lineBreak]) : given;
  const reliesOnLength = layout.isCounted && declaredLength(edited) === declaredLength(original);
  const hadBareLines = layout.isCounted && findFromLines(stored).some(({ depth }) => depth === 0);

  let message = hadBareLines ? edited : requote(edited, stored, original);
  // Without its count, an mboxcl2 body needs quoting after all.
  if (hadBareLines ? !reliesOnLength : holdsSeparator(message))
    message = quoteLines(edited, findFromLines(edited));

  // A reader takes the last empty line for the mailbox's own, so a message that ends in one needs a second.
  const ending = endingBefore(message, message.length);
  const endsInEmptyLine = ending && endsInBreak(message.subarray(0, -ending.length));
  const lacksGap = endsInEmptyLine && layout.end === entry.length && !reliesOnLength;
  return concatBytes([
    entry.subarray(0, layout.start),
    reliesOnLength ? withTrueLength(message) : message,
    lacksGap ? textBytes(ending) : entry.subarray(layout.end)
  ]);
}
