import { NO_BYTES } from '../basics/bytes.js';
import { cite, type DefectKind } from '../basics/defects.js';
import { defaultLimits, enforceLimit, type Limits } from '../basics/limits.js';
import { beforeBreak } from '../basics/lines.js';
import { sliceOf, type Span } from '../basics/span.js';
import { keepSpecimen } from '../basics/specimen.js';
import { isAsciiEncoding, isIdentity } from '../codecs/transfer.js';
import { boundaryOf, contentTypeOf, encodingOf } from '../tree/entity.js';
import type { Field } from '../tree/field.js';
import { Node, type Delimiter, type MultipartBody } from '../tree/node.js';
import { OpenBoundaries, type DelimiterLine } from './delimiters.js';
import { readHead, type HeadContext } from './head.js';

/** What the readers of one message share, also across encoded attached messages. */
export interface ParseSession {
  readonly limits: Limits;
  readonly headersOnly: boolean;
  readonly onField?: ((node: Node, field: Field) => void) | undefined;
  partCount: number;
  /** Parts whose body must be decoded or cut up before what is inside can be read. */
  readonly deferred: { node: Node; depth: number }[];
  report(node: Node, kind: DefectKind, message: string, span: Span): void;
}

interface OpenMultipart {
  readonly node: Node;
  readonly body: MultipartBody;
  readonly boundary: string;
  readonly isDigest: boolean;
  /** Its place in the stack of open nodes. */
  readonly level: number;
}

export function holdsHeaderBlocks(type: string): boolean {
  return type === 'message/delivery-status' || type === 'message/global-delivery-status';
}

/** Counts a new node against the limits and reads its headers. */
export function startNode(
  node: Node,
  end: number,
  depth: number,
  session: ParseSession,
  context: HeadContext
): void {
  enforceLimit(session.limits, 'depth', depth);
  const { parent } = node;
  if (parent) {
    enforceLimit(session.limits, 'parts', ++session.partCount);
    node.isInPiece =
      parent.isInPiece ||
      (parent.body.kind === 'message' && contentTypeOf(parent) === 'message/partial');
  }
  readHead(node, end, context);
  if (session.onField)
    for (const field of node.fields) if (field.isHeader) session.onField(node, field);
}

/** Reads one run of bytes in one pass. The open nodes are a stack, so that deep mail cannot overflow the call stack. */
export class TreeReader implements HeadContext {
  readonly limits: Limits;
  readonly #open: Node[] = [];
  readonly #boundaries: OpenBoundaries<OpenMultipart>;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly session: ParseSession,
    private readonly baseDepth: number
  ) {
    this.limits = session.limits;
    this.#boundaries = new OpenBoundaries(bytes);
  }

  isDelimiter(at: number): boolean {
    return this.#boundaries.matchAt(at) !== undefined;
  }

  report(node: Node, kind: DefectKind, message: string, span: Span): void {
    this.session.report(node, kind, message, span);
  }

  read(parent: Node | undefined): Node {
    const root = this.#begin(0, parent);
    let line = this.#boundaries.find(this.#innermost.bodyStart);
    while (line) line = this.#boundaries.find(this.#passDelimiter(line));
    this.#closeAbove(-1, this.bytes.length);
    return root;
  }

  get #innermost(): Node {
    return this.#open[this.#open.length - 1];
  }

  /** Opens a node, and the chain of attached messages that starts with it. */
  #begin(start: number, parent: Node | undefined, isInDigest = false): Node {
    const first = new Node(this.bytes, start);
    first.parent = parent;
    if (isInDigest) first.defaultType = 'message/rfc822';
    for (let node: Node | undefined = first; node; node = this.#openBody(node)) {
      startNode(node, this.bytes.length, this.baseDepth + this.#open.length, this.session, this);
      this.#open.push(node);
    }
    return first;
  }

  /** Returns the attached message, if the body is one. */
  #openBody(node: Node): Node | undefined {
    if (this.session.headersOnly) return undefined;
    const type = contentTypeOf(node);
    if (type.startsWith('multipart/')) this.#openMultipart(node);
    if (!type.startsWith('message/')) return undefined;

    const encoding = encodingOf(node);
    if (holdsHeaderBlocks(type) || !isIdentity(encoding)) {
      if (encoding !== 'uuencode')
        this.session.deferred.push({ node, depth: this.baseDepth + this.#open.length });
      return undefined;
    }
    const attached = new Node(this.bytes, node.bodyStart);
    attached.parent = node;
    node.body = { kind: 'message', parts: [attached] };
    return attached;
  }

  #openMultipart(node: Node): void {
    const boundary = boundaryOf(node);
    if (boundary === undefined) {
      this.report(
        node,
        'NoBoundaryInMultipartDefect',
        'The multipart names no boundary.',
        node.field('content-type') ?? node
      );
      return;
    }
    const encodingField = node.field('content-transfer-encoding');
    if (encodingField && isAsciiEncoding(encodingOf(node))) {
      this.report(
        node,
        'InvalidMultipartContentTransferEncodingDefect',
        'A multipart may only be labelled 7bit, 8bit or binary.',
        encodingField
      );
    }
    node.body = { kind: 'multipart', parts: [] };
    this.#boundaries.push({
      node,
      body: node.body,
      boundary,
      isDigest: contentTypeOf(node) === 'multipart/digest',
      level: this.#open.length - 1
    });
  }

  /** Returns where the search goes on. */
  #passDelimiter(line: DelimiterLine<OpenMultipart>): number {
    const { node, body, level } = line.owner;
    const isFirst = body.parts.length === 0;
    if (isFirst && line.isClosing) return line.next;

    const start = beforeBreak(
      this.bytes,
      line.start,
      isFirst && this.#innermost === node ? node.bodyStart : this.#innermost.start
    );
    this.#closeAbove(level, start);
    if (isFirst && line.start > node.bodyStart)
      body.preamble = sliceOf(this.bytes, node.bodyStart, start);
    const delimiter = (end: number): Delimiter => ({
      source: this.bytes,
      start,
      lineStart: line.start,
      end
    });

    if (line.isClosing) {
      body.close = delimiter(line.end);
      this.#boundaries.pop();
      return line.next;
    }
    // A boundary that is repeated at once opens one part and not two.
    let partStart = line.next;
    for (
      let next = this.#boundaries.matchAt(partStart);
      next?.owner === line.owner && !next.isClosing;
      next = this.#boundaries.matchAt(partStart)
    ) {
      partStart = next.next;
    }
    const part = this.#begin(partStart, node, line.owner.isDigest);
    part.delimiter = delimiter(partStart);
    body.parts.push(part);
    return this.#innermost.bodyStart;
  }

  #closeAbove(level: number, end: number): void {
    while ((this.#boundaries.innermost?.level ?? -1) > level) this.#boundaries.pop();
    while (this.#open.length > level + 1) {
      this.#close(this.#innermost, end);
      this.#open.pop();
    }
  }

  #close(node: Node, end: number): void {
    node.end = end;
    if (node.bodyStart > end) {
      // The last line break of the headers turned out to belong to the boundary after them.
      node.bodyStart = end;
      node.headerEnd = Math.min(node.headerEnd, end);
      const last = node.fields.at(-1);
      if (last) last.end = node.headerEnd;
      else node.envelope &&= { ...node.envelope, end: node.headerEnd };
    }
    const { body } = node;
    const data = sliceOf(this.bytes, node.bodyStart, end);
    if (body.kind === 'message') return;
    if (body.kind === 'multipart' && body.parts.length > 0) {
      const boundary = boundaryOf(node) ?? '';
      body.read = { boundary, data };
      if (body.close) body.epilogue = sliceOf(this.bytes, body.close.end, end);
      else
        this.report(
          node,
          'CloseBoundaryNotFoundDefect',
          `The closing boundary ${cite(`--${boundary}--`)} is missing; the message may be cut short.`,
          data
        );
      return;
    }

    node.body = { kind: 'leaf', data, origin: this.session.headersOnly ? 'unparsed' : 'read' };
    if (body.kind === 'multipart') {
      this.report(
        node,
        'StartBoundaryNotFoundDefect',
        `The boundary ${cite(boundaryOf(node) ?? '')} never opens a part.`,
        data
      );
    }
    if (!this.session.headersOnly && contentTypeOf(node).startsWith('multipart/')) {
      this.report(
        node,
        'MultipartInvariantViolationDefect',
        'The part says that it is a multipart, but it has no parts.',
        data
      );
    }
  }
}
keepSpecimen(
  new TreeReader(
    NO_BYTES,
    {
      limits: defaultLimits,
      headersOnly: false,
      onField: undefined,
      partCount: 0,
      deferred: [],
      report: () => undefined
    },
    0
  )
);
