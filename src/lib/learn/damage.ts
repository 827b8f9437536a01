import type { Message } from '../index.js';
import { utf8Text } from '../mime/basics/bytes.js';
import { cite } from '../mime/basics/defects.js';
import { findLineEnd } from '../mime/basics/lines.js';

/** The first defect of an answer as a sentence. It quotes its line, since the text field numbers none. */
export function damageIn(messages: readonly Message[]): string | undefined {
  const part = messages
    .flatMap((message) => [...message.walk()])
    .find(({ defects }) => defects.length > 0);
  if (!part) return undefined;
  const [{ message, span }] = part.defects;
  const end = findLineEnd(part.source, span.start, span.end);
  const line = utf8Text(part.source.subarray(span.start, end)).trim();
  return line === '' ? message : `${message} Look at ${cite(line)}.`;
}
