import { hasMethods, isBytesInput, wrongArgument } from '../../mime/basics/arguments.js';
import { toBytes } from '../../mime/basics/bytes.js';

/** Bytes, a `Blob` or `File`, a web stream, or a Node stream or any other async iterable of bytes. */
export type ByteSource =
  Uint8Array | ArrayBuffer | Blob | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

/** It goes by the methods, since `instanceof` fails for a Blob of another frame. */
export function isBlob(value: unknown): value is Blob {
  return hasMethods(value, 'slice', 'arrayBuffer');
}

function adviceFor(given: unknown): string {
  if (typeof given === 'string' || given instanceof URL)
    return ' Open a path first, as with fs.openAsBlob(path), and wrap text as new Blob([text]).';
  if (hasMethods(given, 'then')) return ' Await it first.';
  return hasMethods(given, 'blob') ? ' Pass its body, or await its blob().' : '';
}

/** As `wrongArgument`, with advice for what people try in place of a file. */
export function wrongSource(where: string, wanted: string, given: unknown): TypeError {
  return new TypeError(wrongArgument(where, wanted, given).message + adviceFor(given));
}

/** Safari's streams cannot be iterated. */
async function* readStream(stream: ReadableStream<unknown>): AsyncGenerator<unknown, void> {
  const reader = stream.getReader();
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) yield read.value;
  } finally {
    // A stream that failed has thrown its error from `read` already.
    await reader.cancel().catch(() => undefined);
    reader.releaseLock();
  }
}

async function* checkedChunks(
  chunks: AsyncIterable<unknown>,
  where: string
): AsyncGenerator<Uint8Array, void> {
  for await (const chunk of chunks) {
    // Text has lost whatever bytes were not in its encoding.
    if (!isBytesInput(chunk))
      throw wrongArgument(where, 'a stream of bytes, opened without an encoding', chunk);
    yield toBytes(chunk);
  }
}

/** Sorts a source into the three ways of reading it. A stream is closed when its chunks are. */
export function openSource(
  source: ByteSource,
  where: string
): Uint8Array | Blob | AsyncGenerator<Uint8Array, void> {
  if (isBlob(source)) return source;
  if (isBytesInput(source)) return toBytes(source);
  if (hasMethods(source, 'getReader'))
    return checkedChunks(readStream(source as ReadableStream<unknown>), where);
  if (hasMethods(source, Symbol.asyncIterator))
    return checkedChunks(source as AsyncIterable<unknown>, where);
  throw wrongSource(where, 'bytes, a Blob, a web stream or a Node stream', source);
}
