import { cite } from '../basics/defects.js';
import { HeaderParseError, MessageError } from '../basics/errors.js';
import { CHARSET, OBJECT, STRING, isList, type Rules } from '../basics/options.js';
import { charsetLabel, type CharsetInput } from '../codecs/charsets/registry.js';
import type { TransferEncoding } from '../codecs/transfer.js';
import { writeMessageId } from '../headers/message-id.js';
import { withParams, writeParameterized, type ParamsInput } from '../headers/parameter-writer.js';
import {
  TOKEN,
  mediaTypeOf,
  paramValue,
  readParameters,
  type Parameterized
} from '../headers/parameters.js';
import { Field } from '../tree/field.js';
import { calendarMethodOf } from './calendar-method.js';
import { needsExtendedForm, writeNamedType } from './old-style-name.js';

/** How `setContent` and the `add…` methods label and encode content. */
export interface ContentOptions {
  /** The whole type, such as "image/png". It wins over `maintype` and `subtype`. */
  readonly contentType?: string | undefined;
  readonly maintype?: string | undefined;
  readonly subtype?: string | undefined;
  /** The charset that text is written in; UTF-8 by default. */
  readonly charset?: CharsetInput | undefined;
  /** The transfer encoding; by default the plainest one that the content and the policy allow. */
  readonly cte?: TransferEncoding | undefined;
  /** "attachment" by default where there is a `filename`. */
  readonly disposition?: 'inline' | 'attachment' | undefined;
  readonly filename?: string | undefined;
  /** The Content-ID, with or without its angle brackets. */
  readonly cid?: string | undefined;
  /** More parameters for Content-Type. */
  readonly params?: ParamsInput | undefined;
  /** More headers, by name or as pairs. The content is written to match a Content-Type or Content-Transfer-Encoding among them. */
  readonly headers?:
    Readonly<Record<string, string>> | Iterable<readonly [name: string, value: string]> | undefined;
}

export const CONTENT_RULES: Rules<ContentOptions> = {
  contentType: STRING,
  maintype: STRING,
  subtype: STRING,
  charset: CHARSET,
  cte: STRING,
  disposition: STRING,
  filename: STRING,
  cid: STRING,
  params: OBJECT,
  headers: ['an object or a list of pairs', (value) => OBJECT[1](value) || isList(value)]
};

export function checkMediaType(type: string): string {
  if (mediaTypeOf(type) !== type.toLowerCase() || type.length > 255) {
    throw new HeaderParseError(`${cite(type)} is not a content type of the form type/subtype.`);
  }
  return type;
}

/** The Content-Type that the options ask for. */
export function typeFor(fallbackType: string, options: ContentOptions): Parameterized {
  const [maintype, subtype] = fallbackType.split('/');
  if (/[\r\n]/.test(options.contentType ?? ''))
    throw new HeaderParseError('A content type cannot hold a line break.');
  const type = readParameters(
    options.contentType ??
      checkMediaType(`${options.maintype ?? maintype}/${options.subtype ?? subtype}`)
  );
  if (checkMediaType(type.value).toLowerCase().startsWith('multipart/')) {
    throw new MessageError('A multipart holds parts and not content: use makeMixed or attach.');
  }
  return withParams(type, {
    ...options.params,
    ...(options.charset && { charset: charsetLabel(options.charset, '“charset”') })
  });
}

/** Without the method, a calendar is a file to mail programs, and not an invitation. */
export function withMethod(type: Parameterized, content: Uint8Array | string): Parameterized {
  const lacksMethod =
    type.value.toLowerCase() === 'text/calendar' && paramValue(type, 'method') === undefined;
  return lacksMethod ? withParams(type, { method: calendarMethodOf(content) }) : type;
}

const parameterized = (name: string, header: Parameterized): Field =>
  Field.fresh(name, writeParameterized(name, header));

/** The Content-* headers for new content. */
export function labelsFor(
  type: Parameterized,
  encoding: TransferEncoding,
  options: ContentOptions
): Field[] {
  const {
    filename,
    cid,
    disposition = filename === undefined ? undefined : 'attachment'
  } = options;
  const needsName =
    filename !== undefined && needsExtendedForm(filename) && paramValue(type, 'name') === undefined;
  const fields = [
    needsName
      ? Field.fresh('Content-Type', writeNamedType(type, filename))
      : parameterized('Content-Type', type),
    Field.fresh('Content-Transfer-Encoding', encoding)
  ];
  if (disposition !== undefined) {
    if (!TOKEN.test(disposition))
      throw new HeaderParseError(`${cite(disposition)} is not a disposition.`);
    const header = withParams({ value: disposition, params: [] }, { filename });
    fields.push(parameterized('Content-Disposition', header));
  }
  if (cid !== undefined) fields.push(Field.fresh('Content-ID', writeMessageId(cid)));
  return fields;
}
