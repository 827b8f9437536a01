import { utf8Text } from '../basics/bytes.js';
import type { Defect } from '../basics/defects.js';
import { MessageError, MultipartConversionError } from '../basics/errors.js';
import { keepSpecimen } from '../basics/specimen.js';
import { isIdentity } from '../codecs/transfer.js';
import type { ContentOptions } from '../content/labels.js';
import { readText, readWire } from '../content/read.js';
import { findAttachments, findBody, type BodyKind } from '../content/roles.js';
import {
  storeBytes,
  storeInCharset,
  storeMessage,
  storeText,
  storeWire
} from '../content/store.js';
import {
  checkCanHaveBody,
  checkCanInsert,
  checkCanWrap,
  checkIndex,
  insertPart,
  removePart,
  replaceParts,
  wrapInMultipart,
  type MultipartSubtype
} from '../content/structure.js';
import { examine } from '../tree/examine.js';
import { cloneTree, walkNodes, type Node } from '../tree/node.js';
import { makePolicies, type PoliciesFor } from '../tree/policies.js';
import type { ContentHandler, PolicyChangesFor, PolicyFor } from '../tree/policy.js';
import { ByteEntity } from './byte-entity.js';
import { NODE } from './header-list.js';

/** An immutable set of settings and hooks that governs reading and writing. */
export type Policy = PolicyFor<Message>;

/** What `Policy.clone` takes. */
export type PolicyChanges = PolicyChangesFor<Message>;

/** The ready-made policies. */
export const policies: PoliciesFor<Message> = makePolicies();

/** What a part holds, unless a content manager says otherwise. */
export type Content = string | Uint8Array | Message;

/** Uses a content manager in place of the policy's, which then decides what content can be. */
export interface ManagedOptions extends ContentOptions {
  readonly contentManager: ContentHandler<Message>;
}

/** An empty message, from the policy's factory if it has one. */
export function newMessage(policy: Policy): Message {
  return policy.messageFactory?.(policy) ?? new Message({ policy });
}

function nodeOf(part: Message): Node {
  if (part instanceof Message) return part[NODE];
  throw new TypeError('A part must be a Message; mimeText and the other builders make one.');
}

/** Passes defects to the part's policy, which records them or throws. */
export function reportDefects(part: Message, defects: readonly Defect[]): void {
  const node = part[NODE];
  node.isReporting = true;
  try {
    for (const defect of defects) part.policy.handleDefect(part, defect);
  } finally {
    node.isReporting = false;
  }
}

/** The one `Message` for a node, made on first use. */
export function faceOf(node: Node, policy: Policy): Message {
  if (node.face instanceof Message) return node.face;
  const message = newMessage(policy);
  message[NODE] = node;
  return (node.face = message);
}

/** What `getContent` gives without a content manager. */
export function standardContent(part: Message): Content {
  const { body } = part[NODE];
  if (body.kind === 'multipart')
    throw new MessageError(
      'A multipart has parts and no content of its own: use iterParts or getBody.'
    );
  if (body.kind === 'message' && body.parts.length > 0) return part.getPayload(0);
  return part.getContentMaintype() === 'text' ? part.getText().text : part.getBytes();
}

/** What `setContent` does without a content manager. */
export function storeStandardContent(
  part: Message,
  content: unknown,
  options: ContentOptions
): void {
  if (typeof content === 'string') storeText(part[NODE], content, options, part.policy);
  else if (content instanceof Uint8Array) storeBytes(part[NODE], content, options);
  else if (content instanceof Message) storeMessage(part[NODE], content[NODE], options);
  else
    throw new TypeError(
      'Content must be a string, a Uint8Array or a Message, unless a content manager handles it.'
    );
}

/** An email message, or one part of it. */
export class Message extends ByteEntity {
  /** Governs edits, and writing unless another policy is given. */
  readonly policy: Policy;

  constructor(options: { policy?: Policy | undefined } = {}) {
    super();
    this.policy = options.policy ?? policies.smtp;
    this[NODE].face = this;
  }

  #face(node: Node): Message {
    return faceOf(node, this.policy);
  }

  /** The damage found in this part, and not in its parts. Its headers and body are checked on first use. */
  get defects(): Defect[] {
    const node = this[NODE];
    if (node.isReporting) return node.defects;
    reportDefects(this, examine(node, this.policy));
    return node.defects.sort((a, b) => a.span.start - b.span.start);
  }

  /** The part or message that holds this one. */
  get parent(): Message | undefined {
    const { parent } = this[NODE];
    return parent && this.#face(parent);
  }

  /** A copy that can be edited apart from this one. The bytes are shared, so it is cheap. */
  clone(): Message {
    return this.#face(cloneTree(this[NODE]));
  }

  /** This part and every part inside it, depth first. */
  *walk(): Generator<Message, void> {
    for (const node of walkNodes(this[NODE])) yield this.#face(node);
  }

  /** The parts directly inside this one. */
  iterParts(): IterableIterator<Message> {
    return this[NODE].parts.map((node) => this.#face(node)).values();
  }

  /** The direct parts that are not candidates for the body. */
  iterAttachments(): IterableIterator<Message> {
    return findAttachments(this[NODE])
      .map((node) => this.#face(node))
      .values();
  }

  /** The best candidate for the body, by the first of the preferences that the message has. */
  getBody(preferences: readonly BodyKind[] = ['related', 'html', 'plain']): Message | undefined {
    const node = findBody(this[NODE], preferences);
    return node && this.#face(node);
  }

  /** The parts, or the body as it is written; one part by its index; or the decoded bytes of a leaf. */
  getPayload(): string | Message[];
  getPayload(index: number): Message;
  getPayload(options: { decode: true }): Uint8Array | undefined;
  getPayload(choice?: number | { decode: boolean }): Content | Message[] | undefined {
    const node = this[NODE];
    if (typeof choice === 'number') {
      checkIndex(choice, node.parts.length, 'part');
      return this.#face(node.parts[choice]);
    }
    if (choice?.decode) return this.isMultipart() ? undefined : this.getBytes();
    if (this.isMultipart()) return [...this.iterParts()];
    const wire = readWire(node);
    return isIdentity(this.getTransferEncoding()) ? readText(node, wire, {}).text : utf8Text(wire);
  }

  /** Sets the parts, or the body as it is to be written. With a charset, the text is labelled and encoded. */
  setPayload(
    payload: string | Uint8Array | readonly Message[],
    options: { charset?: string } = {}
  ): void {
    const node = this[NODE];
    if (typeof payload !== 'string' && !(payload instanceof Uint8Array))
      replaceParts(node, payload.map(nodeOf));
    else if (options.charset === undefined) storeWire(node, payload);
    else storeInCharset(node, payload, options.charset);
  }

  /** Appends a part. One that is inside a message already is copied. Returns the part that was appended. */
  attach(part: Message): Message {
    return this.insertPart(this[NODE].parts.length, part);
  }

  /** As `attach`, but so that the part has this index. */
  insertPart(index: number, part: Message): Message {
    return faceOf(insertPart(this[NODE], index, nodeOf(part)), part.policy);
  }

  /** Removes a direct part, given itself or its index, and returns it. */
  removePart(part: Message | number): Message {
    const index = typeof part === 'number' ? part : this[NODE].parts.indexOf(nodeOf(part));
    if (typeof part !== 'number' && index < 0)
      throw new RangeError('That part is not directly inside this one: remove it from its parent.');
    return this.#face(removePart(this[NODE], index));
  }

  /** Text for text/*, a `Message` for an attached message and bytes otherwise; or what a content manager gives. */
  getContent(): Content;
  getContent(options: Pick<ManagedOptions, 'contentManager'>): unknown;
  getContent({
    contentManager = this.policy.contentManager
  }: Partial<ManagedOptions> = {}): unknown {
    return contentManager ? contentManager.getContent(this) : standardContent(this);
  }

  /** Replaces the body and the Content-* headers. */
  setContent(content: Content, options?: ContentOptions): void;
  setContent(content: unknown, options: ManagedOptions): void;
  setContent(content: unknown, options: Partial<ManagedOptions> = {}): void {
    if (this.getContentMaintype() === 'multipart')
      throw new MultipartConversionError(
        'A multipart cannot take content: call clearContent first.'
      );
    checkCanHaveBody(this[NODE]);
    const { contentManager = this.policy.contentManager, headers = {} } = options;
    const trial = new Message({ policy: this.policy });
    for (const [name, value] of Object.entries(headers)) trial.setHeader(name, value);

    if (contentManager) contentManager.setContent(this, content, options);
    else storeStandardContent(this, content, options);
    for (const [name, value] of Object.entries(headers)) this.setHeader(name, value);
  }

  #addPart(
    subtype: MultipartSubtype,
    content: unknown,
    options: ContentOptions,
    disposition?: 'inline' | 'attachment'
  ): Message {
    const needsWrapping = this.getContentType() !== `multipart/${subtype}`;
    if (needsWrapping) checkCanWrap(this[NODE], subtype);
    else checkCanInsert(this[NODE]);
    const part = newMessage(this.policy);
    part.setContent(content as Content, {
      ...options,
      disposition: options.disposition ?? disposition
    });
    part.deleteHeader('MIME-Version');
    if (needsWrapping) wrapInMultipart(this[NODE], subtype);
    return this.attach(part);
  }

  /** Adds an inline part, such as an image for the HTML, making this part multipart/related first. */
  addRelated(content: Content, options?: ContentOptions): Message;
  addRelated(content: unknown, options: ManagedOptions): Message;
  addRelated(content: unknown, options: ContentOptions = {}): Message {
    return this.#addPart('related', content, options, 'inline');
  }

  /** Adds another form of the body, making this part multipart/alternative first. */
  addAlternative(content: Content, options?: ContentOptions): Message;
  addAlternative(content: unknown, options: ManagedOptions): Message;
  addAlternative(content: unknown, options: ContentOptions = {}): Message {
    return this.#addPart('alternative', content, options);
  }

  /** Adds an attachment, making this part multipart/mixed first. */
  addAttachment(content: Content, options?: ContentOptions): Message;
  addAttachment(content: unknown, options: ManagedOptions): Message;
  addAttachment(content: unknown, options: ContentOptions = {}): Message {
    return this.#addPart('mixed', content, options, 'attachment');
  }
}

keepSpecimen(new Message());
