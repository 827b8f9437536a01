import { enforceLimit, resolveLimits } from '../mime/basics/limits.js';
import { OBJECT, POLICY, readOptions } from '../mime/basics/options.js';
import type { Message } from '../mime/message/message.js';
import { FeedParser, parse, type ParseOptions } from '../mime/parse.js';
import { readBlob } from './basics/blobs.js';
import { isBlob, openSource, type ByteSource } from './basics/byte-source.js';

/** As `parse`, for a message in a `Blob` or a stream. Reading stops at the size limit. */
export async function readMessage(source: ByteSource, options?: ParseOptions): Promise<Message> {
  const opened = openSource(source, 'readMessage');
  const given = readOptions(
    options,
    'readMessage',
    { policy: POLICY, limits: OBJECT },
    arguments.length
  );
  if (opened instanceof Uint8Array) return parse(opened, given);
  if (isBlob(opened)) {
    enforceLimit(resolveLimits(given.limits), 'messageBytes', opened.size);
    return parse(await readBlob(opened), given);
  }
  const parser = new FeedParser(given);
  for await (const chunk of opened) parser.feed(chunk);
  return parser.close();
}
