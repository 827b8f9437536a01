import { isAscii, toBytes, type BytesInput } from '../basics/bytes.js';
import { cite } from '../basics/defects.js';
import { MessageError } from '../basics/errors.js';
import { MAX_LINE_BYTES, longestLine, withLineFeeds } from '../basics/lines.js';
import { sliceOf } from '../basics/span.js';
import { isWide } from '../codecs/charsets/decode.js';
import {
  charsetOf,
  lookupCharset,
  outputCharsetOf,
  type Charset,
  type CharsetInput
} from '../codecs/charsets/registry.js';
import {
  isAsciiEncoding,
  isIdentity,
  isSevenBit,
  shorterEncoding,
  type TransferEncoding
} from '../codecs/transfer.js';
import { withParams } from '../headers/parameter-writer.js';
import { paramValue } from '../headers/parameters.js';
import {
  adopt,
  ensureMimeVersion,
  isContentField,
  putParams,
  putRaw,
  removeFields,
  replaceBody,
  setField
} from '../tree/edits.js';
import { charsetLabelOf, contentTypeOf, encodingOf, isOfMaintype } from '../tree/entity.js';
import type { Field } from '../tree/field.js';
import { EMPTY_BODY, encodedAs, type Body, type Node } from '../tree/node.js';
import { lineWidthOf, type HeaderPolicy, type WireSettings } from '../tree/policy.js';
import { fitToLabel, hasEightBitData } from './attached-message.js';
import { labelsFor, typeFor, withMethod, type ContentOptions } from './labels.js';
import { checkCanHaveBody } from './structure.js';

export function encodedBody(
  content: Uint8Array,
  encoding: TransferEncoding,
  isText: boolean
): Body {
  if (isAsciiEncoding(encoding)) return { kind: 'pending', content, encoding, isText };
  if (!['7bit', '8bit', 'binary'].includes(encoding))
    throw new MessageError(`${cite(encoding)} is not a transfer encoding that can be written.`);
  if (encoding === '7bit' && !isSevenBit(content))
    throw new MessageError('The content has 8-bit bytes, so it cannot be labelled 7bit.');
  return { kind: 'leaf', data: sliceOf(content), origin: 'fresh' };
}

function plainestEncoding(
  text: Uint8Array,
  charset: Charset,
  policy: WireSettings
): TransferEncoding {
  if (isWide(charset.name)) return 'base64';
  if (longestLine(text) <= Math.min(MAX_LINE_BYTES, lineWidthOf(policy)) && !text.includes(0)) {
    if (isAscii(text)) return '7bit';
    if (policy.cteType === '8bit') return '8bit';
  }
  return shorterEncoding(text);
}

/** Nothing here can throw, so refused content leaves the node as it was. A label that stays the same keeps its bytes. */
function install(node: Node, labels: readonly Field[], body: Body): void {
  const meaningOf = (field: Field): string => JSON.stringify(field.parameters);
  ensureMimeVersion(node);
  const kept = labels.map((label) => {
    const old = node.field(label.name.toLowerCase());
    if (old && meaningOf(old) === meaningOf(label)) return old;
    setField(node, label);
    return label;
  });
  removeFields(node, (field) => isContentField(field) && !kept.includes(field));
  replaceBody(node, body);
}

export function storeText(
  node: Node,
  text: string,
  options: ContentOptions,
  policy: WireSettings
): void {
  const type = withMethod(typeFor('text/plain', options), text);
  const charset = outputCharsetOf(
    typeof options.charset === 'object' ? options.charset : (paramValue(type, 'charset') ?? 'utf-8')
  );
  const content = charset.encode(
    options.cte === 'base64' || options.cte === 'binary' ? text : withLineFeeds(text)
  );
  const encoding = options.cte ?? plainestEncoding(content, charset, policy);
  install(
    node,
    labelsFor(withParams(type, { charset: charset.name }), encoding, options),
    encodedBody(content, encoding, !isWide(charset.name))
  );
}

export function storeBytes(node: Node, content: BytesInput, options: ContentOptions): void {
  const { cte = 'base64' } = options;
  const bytes = toBytes(content);
  const type = withMethod(typeFor('application/octet-stream', options), bytes);
  install(node, labelsFor(type, cte, options), encodedBody(bytes, cte, false));
}

/** RFC 2046 §5.2.1: an attached message is not encoded as a whole. RFC 6532 §3.7 lifts that for message/global. */
export function storeMessage(
  node: Node,
  given: Node,
  options: ContentOptions,
  policy: HeaderPolicy
): void {
  const asked = typeFor('message/rfc822', options);
  const askedType = asked.value.toLowerCase();
  if (!askedType.startsWith('message/'))
    throw new MessageError(`A message cannot be labelled ${asked.value}: give its bytes instead.`);
  const isChosen = (options.contentType ?? options.subtype) !== undefined;
  const { message, needsGlobal } = fitToLabel(given, isChosen ? askedType : undefined, policy);
  const isRelabelled = needsGlobal && askedType === 'message/rfc822';
  const type = isRelabelled ? { ...asked, value: 'message/global' } : asked;

  const { cte = needsGlobal || hasEightBitData(message) ? '8bit' : '7bit' } = options;
  const isEncoded = isAsciiEncoding(cte) && askedType === 'message/global';
  if (!isEncoded && !['7bit', '8bit', 'binary'].includes(cte))
    throw new MessageError(`An attached message may be 7bit, 8bit or binary, but not ${cte}.`);
  install(node, labelsFor(type, cte, options), {
    kind: 'message',
    parts: [adopt(node, message)],
    ...(isEncoded && { encoded: encodedAs(cte) })
  });
}

/** Takes the body as it is to be written, and leaves the labels. Text is spelled in the charset that they name. */
export function storeWire(node: Node, wire: BytesInput | string): void {
  checkCanHaveBody(node);
  const named = isIdentity(encodingOf(node))
    ? lookupCharset(charsetLabelOf(node) ?? '')
    : undefined;
  const bytes = typeof wire === 'string' && named ? named.encode(wire) : toBytes(wire);
  replaceBody(node, { ...EMPTY_BODY, data: sliceOf(bytes) });
}

/** The part's own transfer encoding if that can carry the bytes, and otherwise the usual one for the charset. */
function encodingFor(node: Node, bytes: Uint8Array, charset: Charset): TransferEncoding {
  if (isWide(charset.name) || !isOfMaintype(node, 'text')) return 'base64';
  const own = node.field('content-transfer-encoding') && encodingOf(node);
  if (own && own !== 'uuencode' && (own !== '7bit' || isSevenBit(bytes))) return own;
  return charset.bodyEncoding ?? (isSevenBit(bytes) ? '7bit' : '8bit');
}

/** Writes text in a charset and leaves the other labels. */
export function storeInCharset(
  node: Node,
  content: BytesInput | string,
  label: CharsetInput
): void {
  checkCanHaveBody(node);
  if (isOfMaintype(node, 'multipart'))
    throw new MessageError(`A ${contentTypeOf(node)} part holds parts and not text.`);
  const charset = typeof content === 'string' ? outputCharsetOf(label) : charsetOf(label);
  const bytes = typeof content === 'string' ? charset.encode(content) : toBytes(content);
  const encoding = encodingFor(node, bytes, charset);
  const body = encodedBody(bytes, encoding, true);
  ensureMimeVersion(node);
  if (charsetLabelOf(node) !== charset.name)
    putParams(node, 'Content-Type', { charset: charset.name });
  if (!node.field('content-transfer-encoding') || encodingOf(node) !== encoding)
    putRaw(node, 'Content-Transfer-Encoding', encoding);
  replaceBody(node, body);
}
