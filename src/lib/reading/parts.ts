import type { Message } from '../mime/index.js';
import { MESSAGE_TYPE } from './attachment.js';

/** The part that is `index`-th in `walk` order. */
export function partAt(message: Message, index: number): Message {
  let at = 0;
  for (const part of message.walk()) if (at++ === index) return part;
  throw new RangeError('The message has no such part.');
}

export function holdsParts(part: Message | undefined): boolean {
  return part?.isMultipart() === true && part.getContentMaintype() === 'multipart';
}

/** RFC 1847 §2: these have exactly two parts, in a fixed order. */
export function isSecurityPair(part: Message): boolean {
  return /^multipart\/(?:signed|encrypted)$/.test(part.getContentType());
}

/** RFC 3464 §2.1: a group of headers in a delivery report, which can have no body. */
export function isStatusBlock(part: Message): boolean {
  return part.parent?.getContentType().endsWith('delivery-status') === true;
}

const TEXT_TYPES = /^(?:text|message)\/|[/+](?:json|xml)$|^application\/(?:ics|javascript|x-sh)$/;

export function holdsText(part: Message): boolean {
  return !part.isMultipart() && TEXT_TYPES.test(part.getContentType());
}

/** What stands in a multipart for this part: for an attached message, the part that wraps it. */
export function outerPartOf(part: Message): Message {
  let outer = part;
  while (outer.parent && !holdsParts(outer.parent)) outer = outer.parent;
  return outer;
}

/** The whole message, or the attached one that the part is in. */
export function messageAround(part: Message): Message {
  let around = part;
  while (around.parent && (holdsParts(around.parent) || isStatusBlock(around)))
    around = around.parent;
  return around;
}

export function isWithin(part: Message, outer: Message): boolean {
  for (let at: Message | undefined = part; at; at = at.parent) if (at === outer) return true;
  return false;
}

export function holdsMessage(part: Message | undefined): boolean {
  return part?.isMultipart() === true && MESSAGE_TYPE.test(part.getContentType());
}
