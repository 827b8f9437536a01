import { NO_BYTES } from '../basics/bytes.js';
import type { Defect } from '../basics/defects.js';
import { sliceOf, type Slice } from '../basics/span.js';
import { keepSpecimen } from '../basics/specimen.js';
import type { AsciiEncoding } from '../codecs/transfer.js';
import type { Field } from './field.js';

/** A boundary line. RFC 2046 §5.1.1 gives it the line break before it, from `start` to `lineStart`. */
export interface Delimiter extends Slice {
  readonly lineStart: number;
}

/** Bytes as they stand on the wire. */
export interface LeafBody {
  readonly kind: 'leaf';
  readonly data: Slice;
  /** "fresh" came from an edit; "unparsed" may hold parts that `headersOnly` did not look for. */
  readonly origin: 'read' | 'fresh' | 'unparsed';
}

/** New content, encoded only when it is written, since only then is the line ending known. */
export interface PendingBody {
  readonly kind: 'pending';
  readonly content: Uint8Array;
  readonly encoding: AsciiEncoding;
  readonly isText: boolean;
}

export interface MultipartBody {
  readonly kind: 'multipart';
  parts: Node[];
  /** The boundary and the bytes that were parsed; anything inside them cannot hold that boundary. */
  read?: { readonly boundary: string; readonly data: Slice };
  preamble?: Slice | undefined;
  /** Ends before the line break that follows it, which is the start of `epilogue`. */
  close?: Delimiter;
  epilogue?: Slice | undefined;
}

/** The one message in a message/* part, or the header blocks of a delivery status. */
export interface EnclosingBody {
  readonly kind: 'message' | 'blocks';
  parts: Node[];
  /** Where the parts were found by decoding `wire`, their spans count in `decoded`. */
  readonly encoded?: {
    readonly wire: Slice;
    readonly decoded: Uint8Array;
    readonly encoding: AsciiEncoding;
  };
}

export type ContainerBody = MultipartBody | EnclosingBody;
export type Body = LeafBody | PendingBody | ContainerBody;

export const EMPTY_BODY: LeafBody = { kind: 'leaf', data: sliceOf(NO_BYTES), origin: 'fresh' };

/** For enclosed parts that are to be encoded, and were never read so. */
export function encodedAs(encoding: AsciiEncoding): NonNullable<EnclosingBody['encoded']> {
  return { wire: EMPTY_BODY.data, decoded: new Uint8Array(0), encoding };
}

const NO_PARTS: readonly Node[] = [];
const FEW_FIELDS = 100;

function findField(fields: readonly Field[], lowerName: string): Field | undefined {
  for (const field of fields) if (field.is(lowerName)) return field;
  return undefined;
}

/** A MIME entity. The offsets tell where it was read, and an edit leaves them as they are. */
export class Node {
  parent: Node | undefined;
  /** A byte order mark or empty lines before the headers end here. */
  leadEnd: number;
  /** The "From " line of a mailbox. */
  envelope: Slice | undefined;
  /** Only ever grows in place; any other change assigns a new array, which `field` relies on. */
  fields: Field[] = [];
  /** From here to `bodyStart` is the empty line, if there is one. */
  headerEnd: number;
  bodyStart: number;
  end: number;
  body: Body = EMPTY_BODY;
  /** The boundary line before it, as long as it stays in the multipart where it was read. */
  delimiter: Delimiter | undefined;
  defaultType = 'text/plain';
  defects: Defect[] = [];
  /** The headers and the body whose defects are in `defects` already. */
  examined: Set<Field | Body> | undefined;
  /** While the policy is handed defects, so that a hook which reads `defects` starts no second search. */
  isReporting = false;
  /** Read from inside a message/partial, where being cut off is no defect. */
  isInPiece = false;
  /** On a root: the charsets that its parts name. */
  charsetLabels: readonly string[] | undefined;
  /** The `Message` that stands for this node, once one is asked for. */
  message: object | undefined;
  #typeField: Field | undefined;
  #typeSoughtIn: Field[] | undefined;
  #typeSoughtAmong = 0;
  #lookups: { fields: Field[]; count: number; found: Map<string, Field | undefined> } | undefined;

  constructor(
    readonly source: Uint8Array = NO_BYTES,
    readonly start = 0,
    /** Made by a program or an edit, and not found by the parser. */
    readonly isFresh: boolean = source === NO_BYTES
  ) {
    this.leadEnd = this.headerEnd = this.bodyStart = this.end = start;
  }

  get parts(): readonly Node[] {
    return 'parts' in this.body ? this.body.parts : NO_PARTS;
  }

  /** Whether it stands alone or is an attached message, and is not a part of a multipart. */
  get isMessage(): boolean {
    return !this.parent || this.parent.body.kind === 'message';
  }

  /** The first Content-Type, which is asked for many times in reading a part. */
  get typeField(): Field | undefined {
    const { fields } = this;
    if (this.#typeSoughtIn !== fields || this.#typeSoughtAmong !== fields.length) {
      this.#typeSoughtIn = fields;
      this.#typeSoughtAmong = fields.length;
      this.#typeField = findField(fields, 'content-type');
    }
    return this.#typeField;
  }

  /** The first header of that name. It is asked for once per part or header, so a long list remembers its answers. */
  field(lowerName: string): Field | undefined {
    const { fields } = this;
    if (fields.length <= FEW_FIELDS) return findField(fields, lowerName);
    if (this.#lookups?.fields !== fields || this.#lookups.count !== fields.length)
      this.#lookups = { fields, count: fields.length, found: new Map() };
    const { found } = this.#lookups;
    if (!found.has(lowerName)) found.set(lowerName, findField(fields, lowerName));
    return found.get(lowerName);
  }
}
keepSpecimen(new Node());

/** Depth first, each node before its parts. */
export function* walkNodes(root: Node): Generator<Node, void> {
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    yield node;
    const { parts } = node;
    for (let index = parts.length - 1; index >= 0; index--) waiting.push(parts[index]);
  }
}

export function rootOf(node: Node): Node {
  let root = node;
  while (root.parent) root = root.parent;
  return root;
}

function copyOf(node: Node, parent: Node | undefined): Node {
  const copy = Object.assign(new Node(), node);
  copy.parent = parent;
  copy.message = undefined;
  copy.isReporting = false;
  copy.fields = [...node.fields];
  copy.defects = [...node.defects];
  copy.examined &&= new Set(copy.examined);
  return copy;
}

/** Shares the bytes, which never change, and nothing else. */
export function cloneTree(root: Node): Node {
  const copy = copyOf(root, undefined);
  copy.delimiter = undefined;
  for (const node of walkNodes(copy)) {
    if ('parts' in node.body)
      node.body = { ...node.body, parts: node.body.parts.map((part) => copyOf(part, node)) };
  }
  return copy;
}
