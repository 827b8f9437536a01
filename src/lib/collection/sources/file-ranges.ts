import { readBlob } from '../../formats/basics/blobs.js';
import { FileChangedError, isReadFailure } from '../../formats/basics/read-failure.js';

export type ReadRange = (file: Blob, start: number, end: number) => Promise<Uint8Array>;

/** Throws a `FileChangedError` if the file is no longer what was opened. */
export async function readFileRange(
  { name, content }: { readonly name: string; readonly content: Blob },
  start: number,
  end: number,
  read: ReadRange = readBlob
): Promise<Uint8Array> {
  try {
    const bytes = await read(content, start, end);
    if (bytes.length < end - start)
      throw new DOMException('The file is shorter than it was.', 'NotReadableError');
    return bytes;
  } catch (error) {
    throw isReadFailure(error) ? new FileChangedError(name, error) : error;
  }
}
