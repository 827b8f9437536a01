import { wrongArgument } from '../basics/arguments.js';
import { cite } from '../basics/defects.js';
import { BoundaryError, MultipartConversionError } from '../basics/errors.js';
import { isWritableBoundary } from '../generator/boundary.js';
import { holdsHeaderBlocks } from '../parser/tree-reader.js';
import {
  adopt,
  detach,
  ensureMimeVersion,
  isContentField,
  putParams,
  removeFields,
  replaceBody
} from '../tree/edits.js';
import { contentTypeOf } from '../tree/entity.js';
import { Field } from '../tree/field.js';
import { EMPTY_BODY, Node, type ContainerBody } from '../tree/node.js';

export type MultipartSubtype = 'related' | 'alternative' | 'mixed';

/** From the inside out: each may be wrapped in a later one, and never in an earlier one. */
const NESTING_ORDER: readonly string[] = [
  'multipart/related',
  'multipart/alternative',
  'multipart/mixed'
];

export function checkBoundary(boundary: string): string {
  if (!isWritableBoundary(boundary)) {
    throw new BoundaryError(
      `${cite(boundary)} cannot be a boundary: use 1 to 200 printable ASCII characters, the last not a space.`
    );
  }
  return boundary;
}

function hasBody({ body }: Node): boolean {
  return body.kind !== 'leaf' || body.data.end > body.data.start;
}

/** RFC 3464 §2.1: an empty line ends a block, so a body would be read as the next one. */
export function checkCanHaveBody(node: Node): void {
  if (node.parent?.body.kind === 'blocks')
    throw new MultipartConversionError('A block of a delivery status holds only headers.');
}

export function checkIndex(index: number, count: number, what: string, where: string): void {
  if (typeof index !== 'number') throw wrongArgument(where, 'an index as a number', index);
  if (!Number.isInteger(index) || index < 0 || index >= count)
    throw new RangeError(`There is no ${what} at index ${index}.`);
}

/** What the headers say that the body holds. A new message without a type can become multipart/mixed. */
function containerKindOf(node: Node): ContainerBody['kind'] {
  checkCanHaveBody(node);
  const type = contentTypeOf(node);
  if (type.startsWith('message/')) return holdsHeaderBlocks(type) ? 'blocks' : 'message';
  if (type.startsWith('multipart/') || (!node.field('content-type') && node.body === EMPTY_BODY))
    return 'multipart';
  throw new MultipartConversionError(
    `A ${type} part cannot hold other parts: use makeMixed or addAttachment.`
  );
}

function checkFit(node: Node, kind: ContainerBody['kind'], parts: readonly Node[]): void {
  if (kind === 'message' && parts.length > 1)
    throw new MultipartConversionError(`A ${contentTypeOf(node)} part holds exactly one message.`);
  if (kind === 'blocks' && parts.some(hasBody))
    throw new MultipartConversionError('A block of a delivery status holds only headers.');
}

/** Throws unless a part can be added without losing the body. */
export function checkCanInsert(node: Node): ContainerBody['kind'] {
  const kind = 'parts' in node.body ? node.body.kind : containerKindOf(node);
  if (!('parts' in node.body) && hasBody(node)) {
    throw new MultipartConversionError(
      'The part has a body that could not be read as parts; replace it with setPayload.'
    );
  }
  return kind;
}

/** The body as a container of that kind; any other body is dropped. */
export function asContainer(node: Node, kind: ContainerBody['kind']): ContainerBody {
  if ('parts' in node.body && node.body.kind === kind) return node.body;
  if (kind === 'multipart' && !node.field('content-type')) {
    ensureMimeVersion(node);
    node.fields.push(Field.fresh('Content-Type', 'multipart/mixed'));
  }
  const container: ContainerBody = { kind, parts: [] };
  replaceBody(node, container);
  return container;
}

/** The default type comes from the place, so a part that moves in or out of a digest must name its own. */
function adoptPart(node: Node, part: Node): Node {
  const adopted = adopt(node, part);
  const defaultType = contentTypeOf(node) === 'multipart/digest' ? 'message/rfc822' : 'text/plain';
  if (adopted.defaultType !== defaultType && !adopted.field('content-type'))
    putParams(adopted, 'Content-Type', {});
  adopted.defaultType = defaultType;
  return adopted;
}

/** Returns the node that was inserted, which is a copy if `part` had a place already. */
export function insertPart(node: Node, index: number, part: Node): Node {
  checkIndex(index, node.parts.length + 1, 'place for a part', 'insertPart');
  const kind = checkCanInsert(node);
  checkFit(node, kind, kind === 'message' ? [...node.parts, part] : [part]);
  const container = asContainer(node, kind);
  const adopted = adoptPart(node, part);
  container.parts.splice(index, 0, adopted);
  return adopted;
}

/** Parts that were here already keep their bytes, as do the preamble and the epilogue. */
export function replaceParts(node: Node, parts: readonly Node[]): void {
  const kind = containerKindOf(node);
  checkFit(node, kind, parts);
  const container = asContainer(node, kind);
  const unused = new Set(container.parts);
  container.parts = parts.map((part) => (unused.delete(part) ? part : adoptPart(node, part)));
  unused.forEach(detach);
}

export function removePart(node: Node, index: number): Node {
  checkIndex(index, node.parts.length, 'part', 'removePart');
  const part = node.parts[index];
  if ('parts' in node.body) node.body.parts.splice(index, 1);
  detach(part);
  return part;
}

export function movePart(node: Node, from: number, to: number): void {
  checkIndex(from, node.parts.length, 'part', 'movePart');
  checkIndex(to, node.parts.length, 'part', 'movePart');
  if ('parts' in node.body) node.body.parts.splice(to, 0, ...node.body.parts.splice(from, 1));
}

export function checkCanWrap(node: Node, subtype: MultipartSubtype): void {
  checkCanHaveBody(node);
  const current = contentTypeOf(node);
  if (NESTING_ORDER.indexOf(current) >= NESTING_ORDER.indexOf(`multipart/${subtype}`))
    throw new MultipartConversionError(
      `A ${current} part cannot be turned into multipart/${subtype}.`
    );
}

/** A new part that takes over the body and the Content-* headers, with their spans and their defects. */
function splitOffContent(node: Node): Node {
  const inner = new Node(node.source, node.bodyStart, true);
  inner.end = node.end;
  inner.parent = node;
  inner.fields = node.fields.filter(isContentField);
  inner.body = node.body;
  inner.examined = node.examined && new Set(node.examined);
  for (const part of inner.parts) part.parent = inner;
  if (node.defaultType !== inner.defaultType && !inner.field('content-type'))
    inner.fields.push(Field.fresh('Content-Type', node.defaultType));

  const before = node.defects;
  node.body = EMPTY_BODY;
  replaceBody(node, { kind: 'multipart', parts: [] });
  removeFields(node, isContentField);
  const staying = new Set(node.defects);
  inner.defects = before.filter((defect) => !staying.has(defect));
  return inner;
}

/** Moves the content and its Content-* headers, as they are, into the first part of a new multipart. */
export function wrapInMultipart(node: Node, subtype: MultipartSubtype, boundary?: string): void {
  checkCanWrap(node, subtype);
  if (boundary !== undefined) checkBoundary(boundary);
  ensureMimeVersion(node);
  const place = node.fields.findIndex(isContentField);
  const inner = splitOffContent(node);
  const label = Field.fresh('Content-Type', `multipart/${subtype}`);
  node.fields.splice(place < 0 ? node.fields.length : place, 0, label);
  if (boundary !== undefined) putParams(node, 'Content-Type', { boundary });
  if (inner.fields.length > 0 || hasBody(inner)) node.body = { kind: 'multipart', parts: [inner] };
}
