import { checkBytesOrString, checkString, isBytesInput } from './basics/arguments.js';
import { isAscii, isAsciiText, toBytes, type BytesInput } from './basics/bytes.js';
import { MessageError } from './basics/errors.js';
import {
  CHARSET,
  FUNCTION,
  OBJECT,
  POLICY,
  STRING,
  isList,
  readOptions,
  type Rules
} from './basics/options.js';
import type { CharsetInput } from './codecs/charsets/registry.js';
import { calendarMethodOf } from './content/calendar-method.js';
import { audioSubtype, imageSubtype } from './content/media-subtypes.js';
import { checkMediaType } from './content/labels.js';
import { encodeBase64, type Encoder } from './encoders.js';
import type { ParamsInput } from './headers/parameter-writer.js';
import { nodeOf } from './message/arguments.js';
import { newMessage, policies, type Message, type Policy } from './message/message.js';
import { writesUtf8Headers } from './tree/utf8-headers.js';

/** What every builder takes. */
export interface BuilderOptions {
  /** Parameters for Content-Type. */
  readonly params?: ParamsInput | undefined;
  /** `policies.smtp` by default. */
  readonly policy?: Policy | undefined;
}

/** What the builders of binary parts take. */
export interface BinaryBuilderOptions extends BuilderOptions {
  readonly subtype?: string | undefined;
  /** `encodeBase64` by default. */
  readonly encoder?: Encoder | undefined;
}

const RULES: Rules<BuilderOptions & { subtype?: string }> = {
  params: OBJECT,
  policy: POLICY,
  subtype: STRING
};
const BINARY_RULES: Rules<BinaryBuilderOptions> = { ...RULES, encoder: FUNCTION };

/** An empty part with MIME-Version and Content-Type. */
export function mimeBase(maintype: string, subtype: string, options?: BuilderOptions): Message {
  checkString(maintype, 'mimeBase', 'a main type such as "text"');
  checkString(subtype, 'mimeBase', 'a subtype such as "plain"');
  const { params, policy = policies.smtp } = readOptions(options, 'mimeBase', RULES);
  const part = newMessage(policy);
  part.setHeader('Content-Type', checkMediaType(`${maintype}/${subtype}`), params);
  part.setHeader('MIME-Version', '1.0');
  if (maintype.toLowerCase() === 'multipart') part.setPayload([]);
  return part;
}

/** A multipart, mixed by default. */
export function mimeMultipart(
  options?: BuilderOptions & { subtype?: string; boundary?: string; parts?: Iterable<Message> }
): Message {
  const read = readOptions(options, 'mimeMultipart', {
    ...RULES,
    boundary: STRING,
    parts: ['a list of parts', isList]
  });
  const multipart = mimeBase('multipart', read.subtype ?? 'mixed', read);
  if (read.boundary !== undefined) multipart.setBoundary(read.boundary);
  multipart.setPayload(read.parts ?? []);
  return multipart;
}

function addMethod(part: Message, text: string): void {
  if (part.getContentType() !== 'text/calendar' || part.getParam('method') !== undefined) return;
  const method = calendarMethodOf(text);
  if (method !== undefined) part.setParam('method', method);
}

/** A text part, plain by default, in US-ASCII if the text fits and in UTF-8 otherwise. */
export function mimeText(
  text: string,
  options?: BuilderOptions & { subtype?: string; charset?: CharsetInput }
): Message {
  const read = readOptions(options, 'mimeText', { ...RULES, charset: CHARSET }, arguments.length);
  // Bytes pass too, and are labelled with the charset as they are.
  if (!isBytesInput(text)) checkString(text, 'mimeText');
  const part = mimeBase('text', read.subtype ?? 'plain', read);
  const isPlain = typeof text === 'string' ? isAsciiText(text) : isAscii(toBytes(text));
  part.setPayload(text, {
    charset: read.charset ?? part.getContentCharset() ?? (isPlain ? 'us-ascii' : 'utf-8')
  });
  if (typeof text === 'string') addMethod(part, text);
  return part;
}

function binaryPart(
  where: string,
  maintype: string,
  subtypeOf: (content: Uint8Array) => string | undefined,
  content: BytesInput,
  options: BinaryBuilderOptions
): Message {
  checkBytesOrString(content, where);
  const bytes = toBytes(content);
  const subtype = options.subtype ?? subtypeOf(bytes);
  if (subtype === undefined)
    throw new MessageError(`The bytes are of no known ${maintype} format: give a subtype.`);
  const part = mimeBase(maintype, subtype, options);
  part.setPayload(content);
  (options.encoder ?? encodeBase64)(part);
  return part;
}

/** An application part, octet-stream by default. */
export function mimeApplication(content: BytesInput, options?: BinaryBuilderOptions): Message {
  const read = readOptions(options, 'mimeApplication', BINARY_RULES, arguments.length);
  return binaryPart('mimeApplication', 'application', () => 'octet-stream', content, read);
}

/** An image part, whose subtype comes from the bytes unless it is given. */
export function mimeImage(content: BytesInput, options?: BinaryBuilderOptions): Message {
  const read = readOptions(options, 'mimeImage', BINARY_RULES, arguments.length);
  return binaryPart('mimeImage', 'image', imageSubtype, content, read);
}

/** An audio part, whose subtype comes from the bytes unless it is given. */
export function mimeAudio(content: BytesInput, options?: BinaryBuilderOptions): Message {
  const read = readOptions(options, 'mimeAudio', BINARY_RULES, arguments.length);
  return binaryPart('mimeAudio', 'audio', audioSubtype, content, read);
}

/** A part that holds a message: message/rfc822 by default, or message/global for one with UTF-8 headers. */
export function mimeMessage(
  message: Message,
  options?: BuilderOptions & { subtype?: string }
): Message {
  const read = readOptions(options, 'mimeMessage', RULES, arguments.length);
  const isGlobal = writesUtf8Headers(nodeOf(message, 'mimeMessage'), read.policy ?? policies.smtp);
  const part = mimeBase('message', read.subtype ?? (isGlobal ? 'global' : 'rfc822'), read);
  if (isGlobal) part.setHeader('Content-Transfer-Encoding', '8bit');
  part.attach(message);
  return part;
}
