import { utf8Bytes, utf8Text } from '../../mime/basics/bytes.js';
import { encodeTransfer, type AsciiEncoding } from '../../mime/codecs/transfer.js';

/** The last header of a part, the empty line and the encoded body. */
export function encoded(encoding: AsciiEncoding, content: string): string {
  const options = { ending: '\n', isText: encoding !== 'base64', maxLineLength: 76 } as const;
  const body = utf8Text(encodeTransfer(utf8Bytes(content), encoding, options));
  return `Content-Transfer-Encoding: ${encoding}\n\n${body}`;
}

export function withCrlf(text: string): string {
  return text.replaceAll('\n', '\r\n');
}
