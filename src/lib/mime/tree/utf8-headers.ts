import { isAscii } from '../basics/bytes.js';
import { MessageError } from '../basics/errors.js';
import { bytesOf } from '../basics/span.js';
import { isUtf8 } from '../codecs/charsets/utf8-shape.js';
import { contentTypeOf, rawValueOf } from './entity.js';
import type { Field } from './field.js';
import type { Node } from './node.js';
import type { HeaderPolicy } from './policy.js';

/**
 * The headers outside ASCII of a message and its parts, which RFC 6532 §3.7 allows only under
 * message/global. What is inside a further message/global or a transfer encoding answers for itself.
 */
export function* eightBitHeaders(message: Node): Generator<[Node, Field], void> {
  const waiting = [message];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    for (const field of node.fields)
      if (field.isHeader && !isAscii(field.source, field.start, field.end)) yield [node, field];
    const { body } = node;
    const isEncoded = 'encoded' in body && body.encoded !== undefined;
    if (isEncoded || contentTypeOf(node).startsWith('message/global')) continue;
    for (const part of node.parts) waiting.push(part);
  }
}

export function foldsToAscii(node: Node, field: Field, policy: HeaderPolicy): boolean {
  try {
    return isAscii(policy.foldBinary(field.name, rawValueOf(node, field)));
  } catch (error) {
    if (error instanceof MessageError) return false;
    throw error;
  }
}

/** A header that was read keeps its bytes, and a new one is written as the policy has it. */
export function writesUtf8Headers(message: Node, policy: HeaderPolicy): boolean {
  for (const [node, field] of eightBitHeaders(message))
    if (field.isFresh ? !foldsToAscii(node, field, policy) : isUtf8(bytesOf(field))) return true;
  return false;
}
