import { concatBytes, utf8Bytes, type Bytes } from '../basics/bytes.js';
import { beforeBreak, convertEndings, firstEnding, type LineEnding } from '../basics/lines.js';
import { bytesOf, type Slice } from '../basics/span.js';
import { findFromLines, quoteLines } from '../codecs/from-lines.js';
import type { TransferEncoding } from '../codecs/transfer.js';
import { putRaw, ensureMimeVersion } from '../tree/edits.js';
import { contentTypeOf, encodingOf, isOfMaintype } from '../tree/entity.js';
import type { Field } from '../tree/field.js';
import { EMPTY_BODY, Node, encodedAs, walkNodes } from '../tree/node.js';
import type { HeaderPolicy } from '../tree/policy.js';
import { writeEnclosed, writeMultipart } from './containers.js';
import { makeEnvelope } from './envelope.js';
import { writeEntity } from './head.js';
import { writeLeaf, type WrittenBody } from './leaf.js';
import { isOpaque, needsBase64 } from './opaque.js';
import { Output, chunksOf, joinChunks, type Chunk } from './output.js';
import { isSevenBitOnly, type Place } from './place.js';

function endingOf(node: Node): LineEnding | undefined {
  return node.isFresh ? undefined : firstEnding(node.source, node.leadEnd, node.end);
}

function inheritedEnding(node: Node): LineEnding {
  for (let holder: Node | undefined = node; holder; holder = holder.parent) {
    const ending = endingOf(holder);
    if (ending) return ending;
  }
  return '\r\n';
}

function placeOfPart(part: Node, parent: Node, outer: Place): Place {
  const { body } = parent;
  const isEncoded =
    outer.isEncoded ||
    ('encoded' in body && body.encoded !== undefined) ||
    isOpaque(parent) ||
    needsBase64(parent, outer);
  const isWhereRead = isEncoded || (part.source === parent.source && !part.isFresh);
  return {
    policy: outer.policy,
    ending: (isEncoded ? undefined : outer.policy.linesep) ?? endingOf(part) ?? outer.ending,
    keepsLeadIn: isWhereRead || (body.kind === 'message' && outer.policy.keepLeadIn),
    isSigned: outer.isSigned || contentTypeOf(parent) === 'multipart/signed',
    isEncoded
  };
}

/** The change is for this one writing, so it is made on a copy of the headers. */
function relabelled(node: Node, encoding: TransferEncoding): Field[] {
  const copy = new Node();
  copy.parent = node.parent;
  copy.fields = [...node.fields];
  ensureMimeVersion(copy);
  putRaw(copy, 'Content-Transfer-Encoding', encoding);
  return copy.fields;
}

function writeBody(node: Node, parts: readonly Output[], place: Place): WrittenBody {
  const { body } = node;
  if (body === EMPTY_BODY && isOfMaintype(node, 'multipart'))
    return { output: writeMultipart(node, { kind: 'multipart', parts: [] }, [], place) };
  if (!('parts' in body)) return writeLeaf(node, body, place);
  if (body.kind === 'multipart') return { output: writeMultipart(node, body, parts, place) };
  if (needsBase64(node, place)) {
    const encoded = encodedAs('base64');
    return { output: writeEnclosed({ ...body, encoded }, parts, place), encoding: 'base64' };
  }
  const content = writeEnclosed(body, parts, place);
  if (encodingOf(node) !== 'binary' || !isOpaque(node)) return { output: content };
  const output = new Output();
  for (const piece of content.pieces) output.add(piece, true);
  return { output };
}

function writeNode(
  node: Node,
  parts: readonly Output[],
  place: Place,
  wantsBodyOnly: boolean
): Output {
  const { output, encoding } = writeBody(node, parts, place);
  if (wantsBodyOnly) return output;
  const label =
    encoding ??
    (isSevenBitOnly(place) && /8bit|binary/.test(encodingOf(node)) ? '7bit' : undefined);
  return writeEntity(node, label ? relabelled(node, label) : node.fields, output, place);
}

/** Parts are written before the nodes that hold them, in a loop, so that depth costs no call stack. */
function writeTree(root: Node, rootPlace: Place, wantsBodyOnly: boolean): Output {
  const places = new Map<Node, Place>([[root, rootPlace]]);
  const order: [Node, Place][] = [];
  for (const node of walkNodes(root)) {
    const place = places.get(node) ?? rootPlace;
    order.push([node, place]);
    for (const part of node.parts) places.set(part, placeOfPart(part, node, place));
  }
  // Walking backwards leaves the parts of each node on top of the stack, first part uppermost.
  const written: Output[] = [];
  for (const [node, place] of order.reverse()) {
    const parts = written.splice(written.length - node.parts.length).reverse();
    written.push(writeNode(node, parts, place, wantsBodyOnly && node === root));
  }
  return written[0];
}

export interface GenerateOptions {
  readonly policy: HeaderPolicy;
  readonly unixFrom?: boolean | undefined;
  readonly bodyOnly?: boolean;
}

function envelopeLine(envelope: Slice, ending: LineEnding): Uint8Array {
  const line = envelope.source.subarray(envelope.start, beforeBreak(envelope.source, envelope.end));
  return concatBytes([line, utf8Bytes(ending)]);
}

function writeChunks(root: Node, { policy, unixFrom, bodyOnly = false }: GenerateOptions): Chunk[] {
  const ending = policy.linesep ?? inheritedEnding(root);
  const wantsEnvelope = unixFrom ?? policy.unixFrom;
  const keepsLeadIn =
    policy.keepLeadIn &&
    unixFrom === undefined &&
    !wantsEnvelope &&
    !(policy.mangleFrom && root.envelope);
  const { pieces } = writeTree(
    root,
    { policy, ending, keepsLeadIn, isSigned: false, isEncoded: false },
    bodyOnly
  );

  const addsEnvelope =
    wantsEnvelope || (unixFrom === undefined && policy.keepLeadIn && !keepsLeadIn);
  const chunks = pieces.flatMap((piece) => {
    const bytes =
      policy.linesep && !piece.isBinary
        ? convertEndings(bytesOf(piece), policy.linesep)
        : bytesOf(piece);
    // An entry of a mailbox gets the reversible quoting of mboxrd, which also quotes ">From ".
    const quoted = policy.mangleFrom
      ? findFromLines(bytes).filter(({ depth }) => depth === 0 || addsEnvelope)
      : [];
    return chunksOf(piece, quoteLines(bytes, quoted));
  });
  return addsEnvelope
    ? [envelopeLine(root.envelope ?? makeEnvelope(root), ending), ...chunks]
    : chunks;
}

/** The bytes of a node, in chunks that are mostly views of its source. */
export function generate(root: Node, options: GenerateOptions): Uint8Array[] {
  return writeChunks(root, options).map((chunk) =>
    'writeInto' in chunk ? chunk.toBytes() : chunk
  );
}

/** The bytes of a node in one piece, without a second copy of new attachments on the way. */
export function generateBytes(root: Node, options: GenerateOptions): Bytes {
  return joinChunks(writeChunks(root, options));
}
