export * from './formats/index.js';
export * from './mime/index.js';

export { summarize, type Attachment, type Summary } from './reading/summary.js';
export {
  hasAttachments,
  readingOf,
  type CalendarEvent,
  type DeliveryReport,
  type Reading,
  type ReadingOptions,
  type Section
} from './reading/reading.js';
export {
  extractAttachments,
  type ExtractOptions,
  type ExtractedAttachment
} from './reading/extract.js';
export { removeAttachments } from './editing/remove-attachments.js';
export {
  composeForward,
  composeReply,
  type ForwardDraft,
  type ReplyDraft
} from './editing/answers.js';
export {
  openProtected,
  readKeys,
  type ContentSignature,
  type Key,
  type OpenedMessage
} from './crypto/protected-mail.js';
export { Collection } from './library/collection.js';
export type {
  CollectionChange,
  CollectionExportOptions,
  CollectionOptions,
  CollectionReport,
  ListedMessage
} from './library/collection-types.js';
export { toSmtp, type SmtpEnvelope, type SmtpMessage, type SmtpOptions } from './editing/smtp.js';
export type { ContentsOptions } from './reading/contents.js';
export { explainContentType, explainHeader, type Explanation } from './analysis/glossary.js';
export {
  verifyDkim,
  type DkimCheck,
  type DkimKeys,
  type DkimResult
} from './crypto/dkim/verify.js';
export { inspect, type InspectOptions } from './analysis/inspect.js';
export type { Inspection } from './analysis/inspection.js';
export { reportAsJson, reportAsMarkdown } from './analysis/report.js';
export type { Finding, ByteLocation, Topic } from './analysis/findings.js';
export type { Claim, ClaimedResult } from './analysis/claims.js';
export type { InspectedFile } from './analysis/files.js';
export type { Identity } from './analysis/identities.js';
export type { Link } from './analysis/links.js';
export type { Hop } from './analysis/route.js';
export type { Signature } from './analysis/signatures.js';
