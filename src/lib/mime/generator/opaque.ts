import { isSevenBit } from '../codecs/transfer.js';
import { contentTypeOf, encodingOf } from '../tree/entity.js';
import type { Node } from '../tree/node.js';
import { eightBitHeaders, foldsToAscii } from '../tree/utf8-headers.js';
import { isSevenBitOnly, type Place } from './place.js';

/** The message types whose content is known to be headers and a body. */
const HEADERS_AND_BODY =
  /^message\/(?:rfc822|news|global|global-headers|external-body|feedback-report|tracking-status|(?:global-)?disposition-notification)$/;

/**
 * A message/partial is cut anywhere, and an unknown message type is just bytes (RFC 2046 §5.2.4), so
 * what looks like damage in one must not be mended.
 */
export function isOpaque(node: Node): boolean {
  const { body } = node;
  return (
    body.kind === 'message' &&
    body.parts.some((part) => !part.isFresh) &&
    !HEADERS_AND_BODY.test(contentTypeOf(node))
  );
}

/** Whether 7 bits can carry an enclosed message only as base64, which RFC 6532 §3.7 allows for message/global. */
export function needsBase64(node: Node, place: Place): boolean {
  const { body } = node;
  if (!isSevenBitOnly(place) || body.kind !== 'message' || body.encoded) return false;
  if (isOpaque(node))
    return (
      encodingOf(node) === 'binary' ||
      body.parts.some(({ source, start, end }) => !isSevenBit(source.subarray(start, end)))
    );
  return (
    contentTypeOf(node) === 'message/global' &&
    body.parts.some((part) =>
      [...eightBitHeaders(part)].some(([owner, field]) => !foldsToAscii(owner, field, place.policy))
    )
  );
}
