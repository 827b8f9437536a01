import { utf8Bytes, utf8Text } from '../mime/basics/bytes.js';
import { decodeUuencodedFile, findUuencodedFiles } from '../mime/codecs/uuencode.js';
import type { Message } from '../mime/message/message.js';
import { derivedFile, type Attachment } from './attachment.js';

/** A file's first line starts with one of these. */
export const UUENCODE_MARKS = Array.from('01234567', (digit) => `begin ${digit}`);

export function mayHoldUuencode(text: string): boolean {
  return text.includes('\nend') && /^begin [0-7]{3}/m.test(text);
}

/** Takes uuencoded files out of text. One without its "end" line may be prose or cut short, and stays. */
export function takeUuencoded(
  text: string,
  part: Message
): { text: string; files: Attachment[] } | undefined {
  if (!mayHoldUuencode(text)) return undefined;
  const bytes = utf8Bytes(text);
  const found = findUuencodedFiles(bytes).filter(
    ({ isClosed, data }) => isClosed && data.end > data.start
  );
  if (found.length === 0) return undefined;

  const starts = [0, ...found.map(({ span }) => span.end)];
  return {
    text: starts
      .map((start, index) => utf8Text(bytes.subarray(start, found.at(index)?.span.start)))
      .join(''),
    files: found.map((file) =>
      derivedFile(utf8Text(file.name).trim(), part, () => decodeUuencodedFile(bytes, file))
    )
  };
}
