export type { ByteSource } from './basics/byte-source.js';
export { readMessage } from './read-message.js';
export type { MboxFormat } from './mbox/entry.js';
export { readMbox, type ReadMboxOptions } from './mbox/reader.js';
export { writeMbox, writeMboxStream } from './mbox/writer.js';
export { findMail, toMime, type FoundMail } from './intake.js';
