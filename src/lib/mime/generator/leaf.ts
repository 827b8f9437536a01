import { MessageError } from '../basics/errors.js';
import { MAX_LINE_BYTES, convertEndings, longestLine } from '../basics/lines.js';
import { bytesOf } from '../basics/span.js';
import { Base64Lines } from '../codecs/base64-writer.js';
import { isWide } from '../codecs/charsets/decode.js';
import {
  encodeTransfer,
  encodedLineWidth,
  isIdentity,
  isSevenBit,
  shorterEncoding,
  type TransferEncoding
} from '../codecs/transfer.js';
import { charsetLabelOf, contentTypeOf, encodingOf } from '../tree/entity.js';
import { contentOf } from '../tree/leaf.js';
import type { LeafBody, Node, PendingBody } from '../tree/node.js';
import { lineWidthOf } from '../tree/policy.js';
import { Output } from './output.js';
import { isSevenBitOnly, normalizes, type Place } from './place.js';

/** A body, and the transfer encoding to label it with where that is not the one it had. */
export interface WrittenBody {
  readonly output: Output;
  readonly encoding?: TransferEncoding | undefined;
}

function isTextual(node: Node): boolean {
  return (
    /^(?:text|message|multipart)\//.test(contentTypeOf(node)) && !isWide(charsetLabelOf(node) ?? '')
  );
}

/** Careless writers send files unencoded under any label; converting their line ends would ruin them. */
function isBinary(node: Node, wire: Uint8Array): boolean {
  const encoding = encodingOf(node);
  return encoding === 'binary' || (isIdentity(encoding) && !isTextual(node) && !isSevenBit(wire));
}

function encode({ content, encoding, isText }: Omit<PendingBody, 'kind'>, place: Place): Output {
  const output = new Output();
  const { ending } = place;
  const maxLineLength = lineWidthOf(place.policy);
  if (encoding === 'base64')
    output.addBase64(new Base64Lines(content, ending, encodedLineWidth(maxLineLength)));
  else output.addBytes(encodeTransfer(content, encoding, { ending, isText, maxLineLength }));
  return output;
}

function needsEncoding(node: Node, body: LeafBody, binary: boolean, place: Place): boolean {
  const wire = bytesOf(body.data);
  if (body.origin === 'unparsed' && /^(?:multipart|message)\//.test(contentTypeOf(node))) {
    if (!isSevenBitOnly(place) || isSevenBit(wire)) return false;
    throw new MessageError(
      'Parts that headersOnly left unread cannot be made 7-bit: parse the whole message.'
    );
  }
  if (isSevenBitOnly(place) && (binary || !isSevenBit(wire))) return true;
  // Binary data has no lines, and a policy without a line length, as for HTTP, can carry it.
  if (binary && lineWidthOf(place.policy) === Infinity) return false;
  return (body.origin === 'fresh' || normalizes(place)) && longestLine(wire) > MAX_LINE_BYTES;
}

export function writeLeaf(node: Node, body: LeafBody | PendingBody, place: Place): WrittenBody {
  if (body.kind === 'pending') return { output: encode(body, place) };
  const output = new Output();
  if (body.origin !== 'fresh' && !normalizes(place) && !isSevenBitOnly(place)) {
    output.add(body.data);
    return { output };
  }

  const wire = bytesOf(body.data);
  const binary = isBinary(node, wire);
  if (needsEncoding(node, body, binary, place)) {
    const content = contentOf(node, body);
    const isText = isTextual(node) && !binary && encodingOf(node) !== 'base64';
    const encoding = isText ? shorterEncoding(content) : 'base64';
    return { output: encode({ content, encoding, isText }, place), encoding };
  }
  if (body.origin === 'fresh' && !binary) output.addBytes(convertEndings(wire, place.ending));
  else output.add(body.data, binary);
  return { output };
}
