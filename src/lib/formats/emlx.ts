import { byteText } from '../mime/basics/bytes.js';
import { readBlob } from './basics/blobs.js';

const LONGEST_PROPERTY_LIST = 64 * 1024;
const PROPERTY_LIST = /^\s*<\?xml[^>]*>\s*(?:<!DOCTYPE plist|<plist)/;

/** The message in an Apple Mail file: after a line with its size, and before a property list. */
export async function unwrapEmlx(file: Blob, start: number): Promise<Blob> {
  const end = start + Number(byteText(await readBlob(file, 0, start)).replace(/\D/g, ''));
  if (end <= file.size && PROPERTY_LIST.test(byteText(await readBlob(file, end, end + 256))))
    return file.slice(start, end);

  // The size is wrong once an editor or a transfer has changed the line ends.
  const tailStart = Math.max(start, file.size - LONGEST_PROPERTY_LIST);
  const tail = byteText(await readBlob(file, tailStart));
  const found = tail.lastIndexOf('<?xml');
  const hasList = end !== file.size && found >= 0 && PROPERTY_LIST.test(tail.slice(found));
  return file.slice(start, hasList ? tailStart + found : file.size);
}
