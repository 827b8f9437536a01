import { checkString } from '../basics/arguments.js';
import { HeaderParseError } from '../basics/errors.js';
import { CHARSET, FLAG, STRING, readOptions, type Rules } from '../basics/options.js';
import { lookupCharset, type Charset, type CharsetInput } from '../codecs/charsets/registry.js';
import type { ReadableEncoding } from '../codecs/transfer.js';
import { checkMediaType } from '../content/labels.js';
import { keepingNamesAlike } from '../content/old-style-name.js';
import { checkBoundary } from '../content/structure.js';
import { checkHeaderName } from '../headers/names.js';
import { writtenValue } from '../headers/parameter-layout.js';
import type { ParamInput } from '../headers/parameter-writer.js';
import { paramValue } from '../headers/parameters.js';
import { ensureMimeVersion, putParameterized, putParams } from '../tree/edits.js';
import {
  boundaryOf,
  charsetLabelOf,
  contentTypeOf,
  dispositionOf,
  encodingOf,
  filenameOf,
  parametersOf
} from '../tree/entity.js';
import { walkNodes } from '../tree/node.js';
import { HeaderList, NODE } from './header-list.js';

/** Names the header whose parameters are meant; Content-Type by default. */
export interface ParamOptions {
  readonly header?: string;
}

interface ParamReadOptions extends ParamOptions {
  /** False gives a value as it is written, with its quotes. */
  readonly unquote?: boolean;
}

interface ParamWriteOptions extends ParamOptions {
  /** False leaves the other parameters as they are spelled, and quotes a new value only if it must. */
  readonly requote?: boolean;
}

const READ_RULES: Rules<ParamReadOptions> = { header: STRING, unquote: FLAG };
const WRITE_RULES: Rules<ParamWriteOptions> = { header: STRING, requote: FLAG };
const A_NAME = 'a parameter name as a string';
const A_TYPE = 'a content type such as "text/plain"';

/** The methods of `Message` for content types and parameters. */
export abstract class TypedEntity extends HeaderList {
  /** `type/subtype` in lower case: the default type without a header, and text/plain for an invalid one. */
  getContentType(): string {
    return contentTypeOf(this[NODE]);
  }

  /** The half of the content type before the slash. */
  getContentMaintype(): string {
    return this.getContentType().split('/')[0];
  }

  /** The half of the content type after the slash. */
  getContentSubtype(): string {
    return this.getContentType().split('/')[1];
  }

  /** The type without a Content-Type header: message/rfc822 in a digest, and text/plain elsewhere. */
  getDefaultType(): string {
    return this[NODE].defaultType;
  }

  /** Changes the default type; no header is written. */
  setDefaultType(type: string): void {
    checkString(type, 'setDefaultType', A_TYPE);
    this[NODE].defaultType = checkMediaType(type).toLowerCase();
  }

  /** Changes `type/subtype` and keeps the parameters. */
  setType(type: string, options?: ParamWriteOptions): void {
    checkString(type, 'setType', A_TYPE);
    const { header = 'Content-Type', requote } = readOptions(options, 'setType', WRITE_RULES);
    checkHeaderName(header);
    const node = this[NODE];
    const found = parametersOf(node, header.toLowerCase());
    const changed = { params: [], ...found, value: checkMediaType(type) };
    if (header.toLowerCase() === 'content-type') ensureMimeVersion(node);
    putParameterized(node, header, changed, { requote });
  }

  /** The header's value paired with '', unless it starts with a parameter; then each parameter's name and decoded value. */
  getParams(options?: ParamReadOptions): [name: string, value: string][] | undefined {
    const { header = 'Content-Type', unquote = true } = readOptions(
      options,
      'getParams',
      READ_RULES
    );
    const found = parametersOf(this[NODE], header.toLowerCase());
    if (!found) return undefined;
    const pairs = found.params.map(({ name, value }): [string, string] => [
      name,
      (unquote ? undefined : writtenValue(found, name)) ?? value
    ]);
    const raw = this[NODE].field(header.toLowerCase())?.structure ?? '';
    const isHeadless = found.value === '' && pairs.length > 0 && !raw.startsWith(';');
    return isHeadless ? pairs : [[found.value, ''], ...pairs];
  }

  /** A parameter's decoded value. */
  getParam(name: string, options?: ParamReadOptions): string | undefined {
    checkString(name, 'getParam', A_NAME);
    const { header = 'Content-Type', unquote = true } = readOptions(
      options,
      'getParam',
      READ_RULES
    );
    const found = parametersOf(this[NODE], header.toLowerCase());
    if (!found) return undefined;
    const lowerName = name.toLowerCase();
    return (unquote ? undefined : writtenValue(found, lowerName)) ?? paramValue(found, lowerName);
  }

  /** Sets a parameter in place; with a charset or a language, in the form of RFC 2231. */
  setParam(
    name: string,
    value: ParamInput,
    options?: ParamWriteOptions & { charset?: CharsetInput; language?: string }
  ): void {
    checkString(name, 'setParam', A_NAME);
    const {
      header = 'Content-Type',
      charset,
      language,
      requote
    } = readOptions(options, 'setParam', { ...WRITE_RULES, charset: CHARSET, language: STRING });
    checkHeaderName(header);
    const given: unknown = value;
    // An object or a list names its own charset and language.
    const input = (typeof given === 'object' ? given : { value, charset, language }) as ParamInput;
    keepingNamesAlike(this[NODE], () => {
      putParams(this[NODE], header, { [name]: input }, { requote });
    });
  }

  /** Removes a parameter; none is fine. */
  delParam(name: string, options?: ParamWriteOptions): void {
    checkString(name, 'delParam', A_NAME);
    const { header = 'Content-Type', requote } = readOptions(options, 'delParam', WRITE_RULES);
    const found = parametersOf(this[NODE], header.toLowerCase());
    const params = found?.params.filter((param) => param.name !== name.toLowerCase()) ?? [];
    if (!found || params.length === found.params.length) return;
    keepingNamesAlike(this[NODE], () => {
      putParameterized(this[NODE], header, { ...found, params }, { requote });
    });
  }

  /** The file name from Content-Disposition, or else the name from Content-Type. It is not safe to use as a path. */
  getFilename(): string | undefined {
    return filenameOf(this[NODE]);
  }

  /** The boundary parameter. A new multipart has none until it is first written. */
  getBoundary(): string | undefined {
    return boundaryOf(this[NODE]);
  }

  /** Changes the boundary. If the content turns out to hold it, another is chosen when the message is written. */
  setBoundary(boundary: string): void {
    checkString(boundary, 'setBoundary');
    if (!this.has('Content-Type'))
      throw new HeaderParseError('There is no Content-Type header to put a boundary in.');
    putParams(this[NODE], 'Content-Type', { boundary: checkBoundary(boundary) });
  }

  /** The charset parameter in lower case. */
  getContentCharset(): string | undefined {
    return charsetLabelOf(this[NODE]);
  }

  /** The charset parameter of each part, in the order of `walk`. */
  getCharsets(): (string | undefined)[] {
    return Array.from(walkNodes(this[NODE]), charsetLabelOf);
  }

  /** The charset that the parameter names, if it is a known one. */
  getCharset(): Charset | undefined {
    return lookupCharset(this.getContentCharset() ?? '');
  }

  /** Content-Disposition without its parameters, in lower case. */
  getContentDisposition(): string | undefined {
    return dispositionOf(this[NODE]);
  }

  /** Whether the disposition is "attachment". */
  isAttachment(): boolean {
    return this.getContentDisposition() === 'attachment';
  }

  /** The transfer encoding that the body is read in; 7bit where none or an unknown one is named. */
  getTransferEncoding(): ReadableEncoding {
    return encodingOf(this[NODE]);
  }
}
