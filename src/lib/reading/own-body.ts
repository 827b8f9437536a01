import type { Message } from '../mime/message/message.js';

/** Whether the bytes of a part's body are its own: it has no parts, or they were found by decoding it. */
export function hasOwnBody(part: Message): boolean {
  for (const first of part.iterParts()) return first.source !== part.source;
  return true;
}
