import { isAscii } from '../basics/bytes.js';
import { replaceFields } from '../tree/edits.js';
import { contentTypeOf, rawValueOf } from '../tree/entity.js';
import { Field } from '../tree/field.js';
import { cloneTree, walkNodes, type Node } from '../tree/node.js';
import type { HeaderPolicy } from '../tree/policy.js';
import { eightBitHeaders, writesUtf8Headers } from '../tree/utf8-headers.js';

export function hasEightBitData(message: Node): boolean {
  return [...walkNodes(message)].some(
    ({ body, fields }) =>
      (body.kind === 'leaf' && !isAscii(body.data.source, body.data.start, body.data.end)) ||
      fields.some((field) => !field.isFresh && !isAscii(field.source, field.start, field.end))
  );
}

/** A copy whose headers are written in 7 bits; undefined if an address has no such form, or a signature would break. */
function withSevenBitHeaders(message: Node, policy: HeaderPolicy): Node | undefined {
  const copy = cloneTree(message);
  const signed = new Set<Node | undefined>();
  for (const node of walkNodes(copy))
    if (signed.has(node.parent) || contentTypeOf(node) === 'multipart/signed') signed.add(node);
  const changes = new Map<Node, Map<Field, Field>>();
  for (const [node, field] of eightBitHeaders(copy)) {
    if (signed.has(node.parent) || node.field('dkim-signature')) return undefined;
    const fields = changes.get(node) ?? new Map<Field, Field>();
    changes.set(node, fields.set(field, Field.fresh(field.name, rawValueOf(node, field))));
  }
  for (const [node, fields] of changes) replaceFields(node, fields);
  return writesUtf8Headers(copy, policy) ? undefined : copy;
}

/**
 * RFC 6532 §3.7: message/rfc822 cannot hold UTF-8 headers. Such a message keeps its bytes under
 * message/global, unless the caller asks for message/rfc822 and the headers can be encoded.
 */
export function fitToLabel(
  message: Node,
  asked: string | undefined,
  policy: HeaderPolicy
): { message: Node; needsGlobal: boolean } {
  if (!writesUtf8Headers(message, policy)) return { message, needsGlobal: false };
  const copy = asked === 'message/rfc822' ? withSevenBitHeaders(message, policy) : undefined;
  return { message: copy ?? message, needsGlobal: !copy };
}
