import { BlobBuilder, blobOf, readBlob } from '../../formats/basics/blobs.js';
import { parse, policies } from '../../mime/index.js';
import { isAscii } from '../../mime/basics/bytes.js';
import { base64Lines } from '../../mime/codecs/base64-writer.js';
import { FileChangedError, isReadFailure } from '../../formats/basics/read-failure.js';
import { likelyTypeOf } from '../../reading/content-types.js';
import { abridge, outlineOf, type Outline } from '../../analysis/outline.js';
import type { DraftFile } from './form.js';
import { calendarMethodOf } from '../../mime/content/calendar-method.js';
import { NODE } from '../../mime/message/header-list.js';
import { writesUtf8Headers } from '../../mime/tree/utf8-headers.js';
import { encodableType, isMessageType } from '../../mime/content/file-types.js';

/** A file as the body of a part. */
export interface EncodedFile {
  readonly wire: Blob;
  readonly outline: Outline;
  readonly encoding: 'base64' | '7bit' | '8bit';
  readonly detectedType: string;
  /** Whether it is valid UTF-8 and not just ASCII. */
  readonly isUtf8: boolean;
  /** The METHOD that it has if it is sent as a calendar. */
  readonly method?: string | undefined;
  /** Whether it is a message with UTF-8 headers. */
  readonly isGlobal?: boolean;
}

const UNKNOWN_TYPE = 'application/octet-stream';
/** A whole number of base64 lines, so that the chunks can be encoded apart. */
const CHUNK_BYTES = 57 * 65_536;
const SHOWN_BYTES = 320;
const MAX_SHOWN_PARTS = 200;
const ATTACHED_POLICY = policies.smtp.clone({ refoldSource: 'none' });

function outlineOfBody(start: Uint8Array, size: number): Outline {
  const piece = { kind: 'body', part: 0, ...abridge(start, size, SHOWN_BYTES) } as const;
  return { size, parts: [], pieces: [piece] };
}

function isValidNext(decoder: TextDecoder, chunk: Uint8Array, isLast: boolean): boolean {
  try {
    decoder.decode(chunk, { stream: !isLast });
    return true;
  } catch {
    return false;
  }
}

async function encodeBytes({ name, content }: DraftFile): Promise<EncodedFile> {
  const lines = new BlobBuilder();
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let isValid = true;
  let isPlain = true;
  let method: string | undefined;
  for (let at = 0; at < content.size; at += CHUNK_BYTES) {
    const end = Math.min(content.size, at + CHUNK_BYTES);
    const chunk = await readBlob(content, at, end);
    if (chunk.length < end - at) throw new DOMException('It is shorter.', 'NotReadableError');
    if (at === 0) method = calendarMethodOf(chunk);
    isPlain &&= isAscii(chunk);
    isValid &&= isPlain || isValidNext(decoder, chunk, end === content.size);
    lines.add(base64Lines(chunk, '\r\n', 76));
  }
  const start = await readBlob(content, 0, Math.min(content.size, 512));
  const type = likelyTypeOf(start, UNKNOWN_TYPE, name);
  const wire = await lines.finish();
  return {
    wire,
    outline: outlineOfBody(base64Lines(start, '\r\n', 76), wire.size),
    encoding: 'base64',
    detectedType: encodableType(type),
    isUtf8: isValid && !isPlain,
    method
  };
}

/** RFC 2046 §5.2.1: an attached message is not encoded, so it takes the line ends of the outer one. */
async function encodeMessage({ content }: DraftFile): Promise<EncodedFile> {
  const bytes = parse(await readBlob(content, 0, content.size)).asBytes({
    policy: ATTACHED_POLICY
  });
  const message = parse(bytes);
  return {
    wire: blobOf([bytes]),
    outline:
      [...message.walk()].length > MAX_SHOWN_PARTS
        ? outlineOfBody(bytes, bytes.length)
        : outlineOf(message, { longest: () => SHOWN_BYTES }),
    encoding: isAscii(bytes) ? '7bit' : '8bit',
    detectedType: UNKNOWN_TYPE,
    isUtf8: false,
    isGlobal: writesUtf8Headers(message[NODE], ATTACHED_POLICY)
  };
}

async function encode(file: DraftFile): Promise<EncodedFile> {
  try {
    return await (isMessageType(file.contentType) ? encodeMessage(file) : encodeBytes(file));
  } catch (error) {
    throw isReadFailure(error) ? new FileChangedError(file.name, error) : error;
  }
}

/** Encodes each attached file once, and keeps the result for as long as the file is attached. */
export class EncodedFiles {
  #kept = new Map<string, Promise<EncodedFile>>();

  of(files: readonly DraftFile[]): Promise<PromiseSettledResult<EncodedFile>[]> {
    const kept = new Map<string, Promise<EncodedFile>>();
    // One at a time, or a folder of large files would all be in memory at once.
    let previous: Promise<unknown> = Promise.resolve();
    for (const file of files) {
      const key = `${file.key} ${isMessageType(file.contentType) ? 'message' : 'bytes'}`;
      const encoded = this.#kept.get(key) ?? previous.then(() => encode(file));
      kept.set(key, encoded);
      previous = encoded.catch(() => undefined);
    }
    this.#kept = kept;
    return Promise.allSettled(kept.values());
  }
}
