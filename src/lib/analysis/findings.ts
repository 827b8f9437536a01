import type { Span } from '../mime/basics/span.js';
import type { HeaderField } from '../mime/message/header-list.js';
import type { Message } from '../mime/message/message.js';

/** Some bytes of a part. `part` is its place in the `walk` of the outermost message. */
export interface ByteLocation {
  readonly part: number;
  readonly span: Span;
}

/** The section of an inspection that a finding belongs to. */
export type Topic = 'route' | 'authentication' | 'dkim' | 'links' | 'attachments' | 'conformance';

/** One fact about a message. A warning is something that can mislead a reader; the rest are notes. */
export interface Finding {
  readonly topic: Topic;
  readonly level: 'warning' | 'note';
  /** A fixed name for the kind of finding; for a defect, its `kind`. */
  readonly code: string;
  readonly text: string;
  readonly rfc?: string | undefined;
  readonly at: ByteLocation;
}

export type Remark = Pick<Finding, 'level' | 'code' | 'text' | 'rfc'>;

export function warning(code: string, text: string, rfc?: string): Remark {
  return { level: 'warning', code, text, rfc };
}

export function note(code: string, text: string, rfc?: string): Remark {
  return { level: 'note', code, text, rfc };
}

export interface LocatedField extends HeaderField {
  readonly at: ByteLocation;
}

/** The message under inspection, and what has been found in it so far. */
export class FindingCollector {
  readonly findings: Finding[] = [];
  readonly #indexes: Map<Message, number>;
  readonly #fields: HeaderField[];
  readonly #said = new Set<string>();

  constructor(readonly message: Message) {
    let root = message;
    while (root.parent) root = root.parent;
    this.#indexes = new Map(Array.from(root.walk(), (part, index) => [part, index]));
    this.#fields = message.fields();
  }

  locate(part: Message, span: Span = part.spans.whole): ByteLocation {
    return { part: this.#indexes.get(part) ?? 0, span };
  }

  /** The message's headers with any of these lower-case names, top first. */
  fields(...names: string[]): LocatedField[] {
    const { headers } = this.message.spans;
    return this.#fields
      .filter(({ name }) => names.includes(name.toLowerCase()))
      .map((field) => ({ ...field, at: this.locate(this.message, field.span ?? headers) }));
  }

  /** A sentence is said once, except that each fault of conformance has its own bytes to show. */
  add(topic: Topic, at: ByteLocation, remark: Remark): void {
    if (topic !== 'conformance' && this.#said.has(remark.text)) return;
    this.#said.add(remark.text);
    this.findings.push({ topic, ...remark, at });
  }
}
