export { defectKinds, type Defect, type DefectKind, type Report } from './basics/defects.js';
export {
  BoundaryError,
  CharsetError,
  HeaderParseError,
  MessageError,
  MessageParseError,
  MultipartConversionError
} from './basics/errors.js';
export { LimitError, defaultLimits, type Limits } from './basics/limits.js';
export type { LineEnding } from './basics/lines.js';
export type { Span } from './basics/span.js';

export type { CharsetBasis, DecodedText } from './codecs/charsets/choose.js';
export {
  addCharset,
  addCharsetAlias,
  lookupCharset,
  type Charset,
  type CharsetEncodings
} from './codecs/charsets/registry.js';
export type { ReadableEncoding, TransferEncoding } from './codecs/transfer.js';

export { formatAddress, type AddressInput } from './headers/address-writer.js';
export {
  getAddresses,
  parseAddress,
  type Address,
  type Group,
  type Mailbox
} from './headers/address.js';
export { formatDate, parseDate, type ZonedDate } from './headers/date.js';
export { decodeHeader, type HeaderChunk } from './headers/encoded-words.js';
export type { WireOptions } from './headers/folding.js';
export { encodeHeader, makeHeader, type EncodeHeaderOptions } from './headers/header-text.js';
export { makeMessageId } from './headers/message-id.js';
export type { OnceOnlyName, Repeatable } from './headers/names.js';
export type { ParamInput, ParamsInput } from './headers/parameter-writer.js';
export { HeaderRegistry, headerGrammars } from './headers/registry.js';
export {
  collapseRfc2231Value,
  decodeParams,
  decodeRfc2231,
  encodeRfc2231,
  type Parameter,
  type Rfc2231Value
} from './headers/rfc2231.js';
export { quote, unquote } from './headers/tokens.js';
export type * from './headers/values.js';

export type { TextOptions } from './content/read.js';
export type { BodyKind } from './content/roles.js';
export type { ContentOptions } from './content/labels.js';
export type { WriteOptions } from './message/byte-entity.js';
export type { HeaderField } from './message/header-list.js';
export type { PartSpans } from './message/laid-out-entity.js';
export {
  Message,
  policies,
  type Content,
  type ManagedOptions,
  type Policy,
  type PolicyChanges
} from './message/message.js';
export type { ParamOptions } from './message/typed-entity.js';

export * from './builders.js';
export { compose } from './compose.js';
export type { AttachmentInput, Draft } from './draft.js';
export * from './content-manager.js';
export * from './encoders.js';
export {
  addHeader,
  findHeaders,
  mapHeader,
  mergeHeaders,
  pipe,
  removeHeader,
  renameHeader,
  setHeader,
  type Filter,
  type FilterValue,
  type FoundHeader,
  type HeaderTest
} from './filters.js';
export * from './iterators.js';
export * from './parse.js';
