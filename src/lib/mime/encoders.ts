import { checkMessage } from './basics/arguments.js';
import { MessageError } from './basics/errors.js';
import { isSevenBit, type TransferEncoding } from './codecs/transfer.js';
import { encodedBody } from './content/store.js';
import { NODE } from './message/header-list.js';
import type { Message } from './message/message.js';
import { putRaw, replaceBody } from './tree/edits.js';

/** Gives a part a transfer encoding. */
export type Encoder = (part: Message) => void;

function reencode(part: Message, choose: (content: Uint8Array) => TransferEncoding): void {
  if (part.isMultipart())
    throw new MessageError(
      `A ${part.getContentType()} part cannot be encoded as a whole: encode its parts.`
    );
  const content = part.getBytes();
  const encoding = choose(content);
  const isText = part.getContentMaintype() === 'text' && !content.includes(0);
  replaceBody(part[NODE], encodedBody(content, encoding, isText));
  putRaw(part[NODE], 'Content-Transfer-Encoding', encoding);
}

/** Writes the content of a part as base64. */
export const encodeBase64: Encoder = (part) => {
  checkMessage(part, 'encodeBase64');
  reencode(part, () => 'base64');
};

/** Writes the content of a part as quoted-printable. */
export const encodeQuopri: Encoder = (part) => {
  checkMessage(part, 'encodeQuopri');
  reencode(part, () => 'quoted-printable');
};

/** Writes the content of a part as it is, labelled 7bit or 8bit by what it holds. */
export const encode7or8bit: Encoder = (part) => {
  checkMessage(part, 'encode7or8bit');
  reencode(part, (content) => (isSevenBit(content) ? '7bit' : '8bit'));
};

/** Leaves a part as it is. */
export const encodeNoop: Encoder = (part) => {
  checkMessage(part, 'encodeNoop');
};
