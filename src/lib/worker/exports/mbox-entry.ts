import {
  declaredBodyOf,
  layoutOf,
  messageBytesOf,
  withTrueLength
} from '../../formats/mbox/entry.js';
import { byteText, concatBytes } from '../../mime/basics/bytes.js';
import { findLineEnd } from '../../mime/basics/lines.js';
import { findFromLines, quoteLines, type FromLine } from '../../mime/codecs/from-lines.js';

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

/** Puts an edited message back between the envelope and the empty line of its entry, changing nothing else. */
export function withEditedMessage(entry: Uint8Array, edited: Uint8Array): Uint8Array {
  const layout = layoutOf(entry);
  const stored = entry.subarray(layout.start, layout.end);
  const original = messageBytesOf(entry, layout);
  const reliesOnLength = layout.isCounted && declaredLength(edited) === declaredLength(original);
  const hadBareLines = layout.isCounted && findFromLines(stored).some(({ depth }) => depth === 0);

  let message = edited;
  // Without its count, an mboxcl2 body needs quoting after all.
  if (!hadBareLines) message = requote(edited, stored, original);
  else if (!reliesOnLength) message = quoteLines(edited, findFromLines(edited));
  return concatBytes([
    entry.subarray(0, layout.start),
    reliesOnLength ? withTrueLength(message) : message,
    entry.subarray(layout.end)
  ]);
}
