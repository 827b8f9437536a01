import type { Bytes } from '../basics/bytes.js';
import type { Defect } from '../basics/defects.js';
import type { LineEnding } from '../basics/lines.js';
import type { ParamsInput } from '../headers/parameter-writer.js';
import type { HeaderRegistry } from '../headers/registry.js';
import type { HeaderReader } from '../headers/values.js';

/** The settings that govern how mail is written. */
export interface WireSettings {
  /** The line length to aim for; undefined or 0 for none. Lines never pass 998 bytes either way. */
  readonly maxLineLength: number | undefined;
  /** The ending of every line; undefined keeps each as it was read, and new lines follow their neighbours. */
  readonly linesep: LineEnding | undefined;
  /** "7bit" re-encodes 8-bit bodies and headers. */
  readonly cteType: '7bit' | '8bit';
  /** Writes headers as raw UTF-8 (RFC 6532) and not as encoded words. */
  readonly utf8: boolean;
  /** Which of the headers that were read are folded afresh. */
  readonly refoldSource: 'none' | 'long' | 'all';
  /** Puts ">" before lines that start with "From ". */
  readonly mangleFrom: boolean;
  /** Starts with a "From " envelope line, making one up if the message has none. */
  readonly unixFrom: boolean;
  /** Keeps what stood before the headers: a byte order mark, empty lines, an envelope line, a title. */
  readonly keepLeadIn: boolean;
  /** Throws a `MessageParseError` at the first defect. */
  readonly raiseOnDefect: boolean;
  /** The grammar of each header. */
  readonly headerFactory: HeaderRegistry;
}

/** The part of a policy that deals with headers. A raw value is unfolded and not decoded. */
export interface HeaderPolicy extends WireSettings {
  /** How often a header may be added to one part; undefined or 0 for no limit. */
  headerMaxCount(name: string): number | undefined;
  /** Turns the lines of a header in the source, each with its ending, into a name and a raw value. */
  headerSourceParse(lines: readonly string[]): [name: string, raw: string];
  /** Turns what a program sets into a name and a raw value. */
  headerStoreParse(name: string, value: unknown, params?: ParamsInput): [name: string, raw: string];
  /** Turns a raw value into the text that `get` returns. */
  headerFetchParse(name: string, raw: string): string;
  /** Writes a whole header, with its line endings. */
  fold(name: string, raw: string): string;
  /** The bytes of `fold`. */
  foldBinary(name: string, raw: string): Uint8Array;
}

/** Reads and stores the content of a part. */
export interface ContentHandler<Part> {
  getContent(part: Part): unknown;
  setContent(part: Part, content: unknown, options: object): void;
}

/** `Part` is always `Message`; the parameter keeps this layer from importing it. */
export interface PolicyRules<Part> extends HeaderPolicy {
  /** Makes the object for each parsed or added part, such as an instance of a subclass. */
  readonly messageFactory: ((policy: PolicyFor<Part>) => Part) | undefined;
  /** Stands behind `getContent` and `setContent`; undefined for text, bytes and messages alone. */
  readonly contentManager: ContentHandler<Part> | undefined;
  /** Called for each defect; it throws or calls `registerDefect`. */
  handleDefect(part: Part, defect: Defect): void;
  /** Records a defect on its part. */
  registerDefect(part: Part, defect: Defect): void;
}

/** Settings and hooks to change; in a hook, `this` is the policy. */
export type PolicyChangesFor<Part> = Partial<Omit<PolicyRules<Part>, 'headerFactory'>> & {
  readonly headerFactory?: HeaderRegistry | HeaderReader;
} & ThisType<PolicyFor<Part>>;

export interface PolicyFor<Part> extends PolicyRules<Part> {
  /** The bytes of `fold`. */
  foldBinary(name: string, raw: string): Bytes;
  /** A copy with some settings or hooks changed. */
  clone(changes?: PolicyChangesFor<Part>): PolicyFor<Part>;
  /** A copy with every setting of `other` that differs from `policies.default`. */
  add(other: PolicyFor<Part>): PolicyFor<Part>;
}

export function maxCountOf(policy: HeaderPolicy, name: string): number {
  const count = policy.headerMaxCount(name) ?? 0;
  return count === 0 ? Infinity : count;
}

export function lineWidthOf({ maxLineLength }: WireSettings): number {
  return maxLineLength === undefined || maxLineLength === 0 ? Infinity : maxLineLength;
}
