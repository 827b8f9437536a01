import {
  borrowedBytes,
  plainBytes,
  utf8Text,
  utf8TextIfValid,
  type Bytes
} from '../basics/bytes.js';
import { MessageError } from '../basics/errors.js';
import type { LineEnding } from '../basics/lines.js';
import { CHARSET, FLAG, POLICY, readOptions, type Rules } from '../basics/options.js';
import type { DecodedText } from '../codecs/charsets/choose.js';
import { charsetOf, type CharsetInput } from '../codecs/charsets/registry.js';
import { readBytes, readText, type TextOptions } from '../content/read.js';
import { storeInCharset } from '../content/store.js';
import { generate, generateBytes, type GenerateOptions } from '../generator/generate.js';
import type { HeaderPolicy } from '../tree/policy.js';
import { NODE } from './header-list.js';
import { LaidOutEntity } from './laid-out-entity.js';

/** Options of `asBytes`, `asString` and `asChunks`. */
export interface WriteOptions {
  /** The message's own policy by default. */
  readonly policy?: HeaderPolicy | undefined;
  /** Whether to start with a "From " envelope line; the policy decides by default. */
  readonly unixFrom?: boolean | undefined;
  /** The line length for this write, 0 for none. Headers that were read and are longer are folded afresh. */
  readonly maxLineLength?: number | undefined;
  /** The line ending for this write. */
  readonly linesep?: LineEnding | undefined;
  /** Whether this write puts ">" before lines that start with "From ". */
  readonly mangleFrom?: boolean | undefined;
}

const WRITE_RULES: Rules<WriteOptions> = {
  policy: POLICY,
  unixFrom: FLAG,
  maxLineLength: [
    'a whole number, or 0 for no limit',
    (value) => typeof value === 'number' && value >= 0 && Math.floor(value) === value
  ],
  linesep: [
    '"\\r\\n", "\\n" or "\\r"',
    (value) => value === '\r\n' || value === '\n' || value === '\r'
  ],
  mangleFrom: FLAG
};

const TEXT_RULES: Rules<TextOptions> = { charset: CHARSET, tidy: FLAG };

/** The methods of `Message` that give its body, or all of it, as bytes or as text. */
export abstract class ByteEntity extends LaidOutEntity {
  /** The body without its transfer encoding; for an attached message, its bytes. It may be a view of `source`. */
  getBytes(): Bytes {
    return plainBytes(readBytes(this[NODE]));
  }

  /** The body as text, with the charset in which it was read and the reason for that choice. */
  getText(options?: TextOptions): DecodedText {
    const read = readOptions(options, 'getText', TEXT_RULES);
    return readText(this[NODE], readBytes(this[NODE], borrowedBytes), read);
  }

  /** Rewrites a text part in another charset; any other part only gets the label. Undefined removes the label. */
  setCharset(charset: CharsetInput | undefined): void {
    if (charset === undefined) return this.delParam('charset');
    const { name } = charsetOf(charset, 'setCharset');
    if (this.getContentMaintype() !== 'text' || this.isMultipart()) this.setParam('charset', name);
    else storeInCharset(this[NODE], this.getText().text.replace(/^\ufeff/, ''), charset);
  }

  #writing(options: WriteOptions | undefined, where: string): GenerateOptions {
    const {
      policy = this.policy,
      unixFrom,
      maxLineLength,
      linesep,
      mangleFrom
    } = readOptions(options, where, WRITE_RULES);
    if ((maxLineLength ?? linesep ?? mangleFrom) === undefined) return { policy, unixFrom };
    const refolds = maxLineLength !== undefined && policy.refoldSource === 'none';
    return {
      unixFrom,
      policy: {
        ...policy,
        maxLineLength: maxLineLength ?? policy.maxLineLength,
        refoldSource: refolds ? 'long' : policy.refoldSource,
        linesep: linesep ?? policy.linesep,
        mangleFrom: mangleFrom ?? policy.mangleFrom
      }
    };
  }

  /** The message in chunks, most of them views of `source`: no copy of the whole is made. */
  asChunks(options?: WriteOptions): Bytes[] {
    return generate(this[NODE], this.#writing(options, 'asChunks')).map(plainBytes);
  }

  /** The message as bytes. */
  asBytes(options?: WriteOptions): Bytes {
    return generateBytes(this[NODE], this.#writing(options, 'asBytes'));
  }

  /** The message as text. One with bytes that are not UTF-8 is written as 7-bit, or failing that with U+FFFD for them. */
  asString(options?: WriteOptions): string {
    const { policy, unixFrom } = this.#writing(options, 'asString');
    const bytes = this.asBytes({ policy, unixFrom });
    const text = utf8TextIfValid(bytes);
    if (text !== undefined) return text;
    try {
      return utf8Text(this.asBytes({ policy: { ...policy, cteType: '7bit' }, unixFrom }));
    } catch (error) {
      if (error instanceof MessageError) return utf8Text(bytes);
      throw error;
    }
  }

  /** The same as `asString()`. */
  override toString(): string {
    return this.asString();
  }
}
