import { isBytesInput, wrongArgument } from '../basics/arguments.js';
import { utf8Text, type Bytes, type BytesInput } from '../basics/bytes.js';
import type { Defect } from '../basics/defects.js';
import { MessageError, MultipartConversionError } from '../basics/errors.js';
import { CHARSET, FLAG, isList, readOptions } from '../basics/options.js';
import { keepSpecimen } from '../basics/specimen.js';
import type { CharsetInput } from '../codecs/charsets/registry.js';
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
import { replaceBody } from '../tree/edits.js';
import { examine } from '../tree/examine.js';
import { EMPTY_BODY, cloneTree, walkNodes, type Node } from '../tree/node.js';
import { makePolicies, type PoliciesFor } from '../tree/policies.js';
import type { ContentHandler, PolicyChangesFor, PolicyFor } from '../tree/policy.js';
import {
  MANAGED_RULES,
  MANAGER,
  MESSAGE_RULES,
  bodyKindsOf,
  nodeOf,
  nodesOf
} from './arguments.js';
import { ByteEntity } from './byte-entity.js';
import { storeWithHeaders } from './given-headers.js';
import { NODE } from './header-list.js';
import { showInConsoles } from './overview.js';
import { livePartList } from './part-list.js';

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

/** Passes defects to the part's policy, which records them or throws. */
export function reportDefects(part: Message, defects: readonly Defect[]): void {
  const node = part[NODE];
  if (node.isInPiece) return;
  node.isReporting = true;
  try {
    for (const defect of defects) part.policy.handleDefect(part, defect);
  } finally {
    node.isReporting = false;
  }
}

/** The one `Message` for a node, made on first use. */
export function messageFor(node: Node, policy: Policy): Message {
  if (node.message instanceof Message) return node.message;
  const message = newMessage(policy);
  message[NODE] = node;
  return (node.message = message);
}

/** What `getContent` gives without a content manager. */
export function standardContent(part: Message): Content {
  const { body } = part[NODE];
  if (body.kind === 'multipart')
    throw new MessageError(
      'A multipart has parts and no content of its own: use iterParts or getBody.'
    );
  const isPiece = part.getContentType() === 'message/partial';
  if (body.kind === 'message' && body.parts.length > 0 && !isPiece) return part.getPayload(0);
  return part.getContentMaintype() === 'text' ? part.getText().text : part.getBytes();
}

/** What `setContent` does without a content manager. */
export function storeStandardContent(
  part: Message,
  content: unknown,
  options: ContentOptions
): void {
  if (typeof content === 'string') storeText(part[NODE], content, options, part.policy);
  else if (isBytesInput(content)) storeBytes(part[NODE], content, options);
  else if (content instanceof Message)
    storeMessage(part[NODE], content[NODE], options, part.policy);
  else {
    const wanted = 'a string, a Uint8Array or a Message, unless a content manager handles it';
    throw wrongArgument('The content of a part', wanted, content);
  }
}

/** An email message, or one part of it. */
export class Message extends ByteEntity {
  /** Governs edits, and writing unless another policy is given. */
  readonly policy: Policy;

  constructor(options?: { policy?: Policy | undefined }) {
    super();
    this.policy = readOptions(options, 'Message', MESSAGE_RULES).policy ?? policies.smtp;
    this[NODE].message = this;
  }

  #messageFor(node: Node): Message {
    return messageFor(node, this.policy);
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
    return parent && this.#messageFor(parent);
  }

  /** A copy that can be edited apart from this one. The bytes are shared, so it is cheap. */
  clone(): Message {
    return this.#messageFor(cloneTree(this[NODE]));
  }

  /** This part and every part inside it, depth first. */
  *walk(): Generator<Message, void> {
    for (const node of walkNodes(this[NODE])) yield this.#messageFor(node);
  }

  /** The parts directly inside this one. */
  iterParts(): IterableIterator<Message> {
    return this[NODE].parts.map((node) => this.#messageFor(node)).values();
  }

  /** The direct parts that are not candidates for the body. */
  iterAttachments(): IterableIterator<Message> {
    return findAttachments(this[NODE])
      .map((node) => this.#messageFor(node))
      .values();
  }

  /** The best candidate for the body, by the first of the preferences that the message has. */
  getBody(preferences: readonly BodyKind[] = ['related', 'html', 'plain']): Message | undefined {
    const node = findBody(this[NODE], bodyKindsOf(preferences));
    return node && this.#messageFor(node);
  }

  /** The parts, in a list whose edits reach the message, or the body as it is written; one part by its index; or the decoded bytes of a leaf. */
  getPayload(): string | Message[];
  getPayload(index: number): Message;
  getPayload(options: { decode: true }): Bytes | undefined;
  getPayload(choice?: number | { decode: boolean }): Content | Message[] | undefined {
    const node = this[NODE];
    if (typeof choice === 'number') {
      checkIndex(choice, node.parts.length, 'part', 'getPayload');
      return this.#messageFor(node.parts[choice]);
    }
    if (readOptions(choice, 'getPayload', { decode: FLAG }).decode)
      return this.isMultipart() ? undefined : this.getBytes();
    if (this.isMultipart())
      return livePartList({
        get: () => [...this.iterParts()],
        set: (parts) => this.setPayload(parts)
      });
    const wire = readWire(node);
    return isIdentity(this.getTransferEncoding()) ? readText(node, wire, {}).text : utf8Text(wire);
  }

  /** Sets the parts, or the body as it is to be written. With a charset, the text is labelled and encoded. Undefined empties the body. */
  setPayload(
    payload: string | BytesInput | Iterable<Message> | undefined,
    options?: { charset?: CharsetInput }
  ): void {
    const node = this[NODE];
    const { charset } = readOptions(options, 'setPayload', { charset: CHARSET });
    const given: unknown = payload ?? undefined;
    if (isList(given)) replaceParts(node, nodesOf(given, 'setPayload'));
    else if (given !== undefined && typeof given !== 'string' && !isBytesInput(given))
      throw wrongArgument(
        'setPayload',
        'a string, a Uint8Array, a list of parts or undefined',
        given
      );
    else if (charset !== undefined) storeInCharset(node, given ?? '', charset);
    else if (given !== undefined) storeWire(node, given);
    else replaceBody(node, EMPTY_BODY);
  }

  /** Appends a part. One that is inside a message already is copied. Returns the part that was appended. */
  attach(part: Message): Message {
    nodeOf(part, 'attach');
    return this.insertPart(this[NODE].parts.length, part);
  }

  /** As `attach`, but so that the part has this index. */
  insertPart(index: number, part: Message): Message {
    return messageFor(insertPart(this[NODE], index, nodeOf(part, 'insertPart')), part.policy);
  }

  /** Removes a direct part, given itself or its index, and returns it. */
  removePart(part: Message | number): Message {
    const index =
      typeof part === 'number' ? part : this[NODE].parts.indexOf(nodeOf(part, 'removePart'));
    if (typeof part !== 'number' && index < 0)
      throw new RangeError('That part is not directly inside this one: remove it from its parent.');
    return this.#messageFor(removePart(this[NODE], index));
  }

  /** Text for text/*, a `Message` for an attached message and bytes otherwise; or what a content manager gives. */
  getContent(): string | Bytes | Message;
  getContent(options: Pick<ManagedOptions, 'contentManager'>): unknown;
  getContent(options?: Partial<ManagedOptions>): unknown {
    const { contentManager = this.policy.contentManager } = readOptions(options, 'getContent', {
      contentManager: MANAGER
    });
    return contentManager ? contentManager.getContent(this) : standardContent(this);
  }

  /** Replaces the body and the Content-* headers. */
  setContent(content: Content | ArrayBuffer, options?: ContentOptions): void;
  setContent(content: unknown, options: ManagedOptions): void;
  setContent(content: unknown, given?: Partial<ManagedOptions>): void {
    const options = readOptions(given, 'setContent', MANAGED_RULES);
    if (this.getContentMaintype() === 'multipart')
      throw new MultipartConversionError(
        'A multipart cannot take content: call clearContent first.'
      );
    checkCanHaveBody(this[NODE]);
    const { contentManager = this.policy.contentManager } = options;
    storeWithHeaders(this, new Message({ policy: this.policy }), options, (matching) => {
      if (contentManager) contentManager.setContent(this, content, matching);
      else storeStandardContent(this, content, matching);
    });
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
  addRelated(content: Content | ArrayBuffer, options?: ContentOptions): Message;
  addRelated(content: unknown, options: ManagedOptions): Message;
  addRelated(content: unknown, options?: ContentOptions): Message {
    return this.#addPart(
      'related',
      content,
      readOptions(options, 'addRelated', MANAGED_RULES),
      'inline'
    );
  }

  /** Adds another form of the body, making this part multipart/alternative first. */
  addAlternative(content: Content | ArrayBuffer, options?: ContentOptions): Message;
  addAlternative(content: unknown, options: ManagedOptions): Message;
  addAlternative(content: unknown, options?: ContentOptions): Message {
    return this.#addPart(
      'alternative',
      content,
      readOptions(options, 'addAlternative', MANAGED_RULES)
    );
  }

  /** Adds an attachment, making this part multipart/mixed first. */
  addAttachment(content: Content | ArrayBuffer, options?: ContentOptions): Message;
  addAttachment(content: unknown, options: ManagedOptions): Message;
  addAttachment(content: unknown, options?: ContentOptions): Message {
    return this.#addPart(
      'mixed',
      content,
      readOptions(options, 'addAttachment', MANAGED_RULES),
      'attachment'
    );
  }
}

keepSpecimen(new Message());
showInConsoles(Message.prototype, (message): Node | undefined => message[NODE]);
