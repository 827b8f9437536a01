import { concatBytes, type Allocate } from '../basics/bytes.js';
import { withLineFeeds } from '../basics/lines.js';
import type { DecodedText } from '../codecs/charsets/choose.js';
import { charsetOf, type CharsetInput } from '../codecs/charsets/registry.js';
import { unflow } from '../codecs/flowed.js';
import { decodeTransfer } from '../codecs/transfer.js';
import { generate } from '../generator/generate.js';
import { contentTypeOf, typeParam } from '../tree/entity.js';
import { contentOf, textOf, wireOf } from '../tree/leaf.js';
import type { Node } from '../tree/node.js';
import { makePolicies } from '../tree/policies.js';

const { faithful } = makePolicies();

/** The body as it stands on the wire. */
export function readWire(node: Node): Uint8Array {
  const { body } = node;
  return 'parts' in body
    ? concatBytes(generate(node, { policy: faithful, bodyOnly: true }))
    : wireOf(body);
}

export function readBytes(node: Node, allocate?: Allocate): Uint8Array {
  const { body } = node;
  if (!('parts' in body)) return contentOf(node, body, undefined, allocate);
  const wire = readWire(node);
  return body.kind !== 'multipart' && body.encoded
    ? decodeTransfer(wire, body.encoded.encoding)
    : wire;
}

/** Options of `getText`. */
export interface TextOptions {
  /** Reads the bytes in this charset, whatever the part says. */
  readonly charset?: CharsetInput | undefined;
  /** Gives text for reading: LF line ends, no byte order mark, and format=flowed paragraphs joined. */
  readonly tidy?: boolean;
}

export function readText(node: Node, content: Uint8Array, options: TextOptions): DecodedText {
  const chosen = options.charset === undefined ? undefined : charsetOf(options.charset);
  const decoded: DecodedText = chosen
    ? { text: chosen.decode(content), charset: chosen.name, basis: 'label' }
    : textOf(node, content);
  if (!options.tidy) return decoded;

  const text = withLineFeeds(
    decoded.text.startsWith('\ufeff') ? decoded.text.slice(1) : decoded.text
  );
  const isFlowed =
    typeParam(node, 'format')?.toLowerCase() === 'flowed' && contentTypeOf(node) === 'text/plain';
  return {
    text: isFlowed ? unflow(text, typeParam(node, 'delsp')?.toLowerCase() === 'yes') : text,
    charset: decoded.charset,
    basis: decoded.basis
  };
}
