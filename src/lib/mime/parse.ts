import { checkBytesOrString } from './basics/arguments.js';
import { concatBytes, toBytes, utf8Bytes, type BytesInput } from './basics/bytes.js';
import { MessageError } from './basics/errors.js';
import { enforceLimit, resolveLimits, type Limits } from './basics/limits.js';
import { FLAG, OBJECT, POLICY, readOptions, type Rules } from './basics/options.js';
import { bytesOf } from './basics/span.js';
import { decodeText } from './codecs/charsets/choose.js';
import {
  messageFor,
  policies,
  reportDefects,
  type Message,
  type Policy
} from './message/message.js';
import { parseTree, type ParsedTree } from './parser/parse-tree.js';
import { examine } from './tree/examine.js';
import type { Field } from './tree/field.js';
import { walkNodes, type Node } from './tree/node.js';

/** Options of `parse` and `FeedParser`. */
export interface ParseOptions {
  /** `policies.faithful` by default. */
  readonly policy?: Policy | undefined;
  /** Leaves the body as one unparsed payload. */
  readonly headersOnly?: boolean | undefined;
  /** Changes some of `defaultLimits`. */
  readonly limits?: Partial<Limits> | undefined;
}

const PARSE_RULES: Rules<ParseOptions> = { policy: POLICY, headersOnly: FLAG, limits: OBJECT };

function sourceHookOf(policy: Policy): ((node: Node, field: Field) => void) | undefined {
  if (policy.headerSourceParse === policies.default.headerSourceParse) return undefined;
  return (_node, field) => {
    const lines = decodeText(bytesOf(field)).text.split(/(?<=\n|\r(?!\n))/);
    field.readAs(...policy.headerSourceParse(lines));
  };
}

/** A policy that acts on defects must see them all now and in order; otherwise most are found only when asked for. */
function passDefects({ root, defects }: ParsedTree, policy: Policy): void {
  const isWatched =
    policy.raiseOnDefect ||
    policy.handleDefect !== policies.default.handleDefect ||
    policy.registerDefect !== policies.default.registerDefect;
  let all = defects;
  if (isWatched) {
    const nodes = [...walkNodes(root)];
    const order = new Map(nodes.map((node, index) => [node, index]));
    const decoded = nodes.flatMap((node) =>
      examine(node, policy).map((defect) => [node, defect] as const)
    );
    all = [...defects, ...decoded].sort(
      ([a, first], [b, second]) =>
        (order.get(a) ?? 0) - (order.get(b) ?? 0) || first.span.start - second.span.start
    );
  }
  for (const [node, defect] of all) reportDefects(messageFor(node, policy), [defect]);
}

/** Reads a message. The bytes are not copied, so leave them unchanged; a string is read as UTF-8. */
export function parse(input: BytesInput | string, options?: ParseOptions): Message {
  checkBytesOrString(input, 'parse');
  const {
    policy = policies.faithful,
    headersOnly = false,
    limits
  } = readOptions(options, 'parse', PARSE_RULES, arguments.length);
  const tree = parseTree(toBytes(input), {
    limits: resolveLimits(limits),
    headersOnly,
    onField: sourceHookOf(policy)
  });
  passDefects(tree, policy);
  return messageFor(tree.root, policy);
}

/** Reads a message that arrives in chunks. How it is cut makes no difference. */
export class FeedParser {
  readonly #options: ParseOptions;
  readonly #limits: Limits;
  #chunks: Uint8Array[] | undefined = [];
  #size = 0;
  /** The first half of a character whose second half is in the next string. */
  #halfCharacter = '';

  constructor(options?: ParseOptions) {
    this.#options = readOptions(options, 'FeedParser', PARSE_RULES);
    this.#limits = resolveLimits(this.#options.limits);
  }

  #keep(bytes: Uint8Array): Uint8Array[] {
    if (!this.#chunks) throw new MessageError('This FeedParser is closed.');
    enforceLimit(this.#limits, 'messageBytes', (this.#size += bytes.length));
    if (bytes.length > 0) this.#chunks.push(bytes);
    return this.#chunks;
  }

  /** Adds a chunk. It is copied, so the caller may reuse its buffer. */
  feed(chunk: BytesInput | string): void {
    checkBytesOrString(chunk, 'feed');
    const text = this.#halfCharacter + (typeof chunk === 'string' ? chunk : '');
    const isCut = typeof chunk === 'string' && /[\ud800-\udbff]/.test(text.slice(-1));
    this.#halfCharacter = isCut ? text.slice(-1) : '';
    this.#keep(utf8Bytes(isCut ? text.slice(0, -1) : text));
    if (typeof chunk !== 'string') this.#keep(toBytes(chunk).slice());
  }

  /** Ends the input and returns the message. */
  close(): Message {
    const bytes = concatBytes(this.#keep(utf8Bytes(this.#halfCharacter)));
    this.#chunks = undefined;
    return parse(bytes, this.#options);
  }
}
