import { putContent } from '../../mime/compose.js';
import { isMessageType } from '../../mime/content/file-types.js';
import { writeMessageId } from '../../mime/headers/message-id.js';
import { HeaderParseError, Message, type AttachmentInput } from '../../mime/index.js';
import type { Attachment } from '../../reading/attachment.js';
import type { Piece } from '../../reading/contents.js';
import { attachmentFileName, listedFileName } from '../../reading/attachment-names.js';
import { indexIn, wrap } from './structure-edits.js';

/** Mail has ids that no header may be given, such as those with blanks. */
export function isWritableId(id: string | undefined): id is string {
  try {
    writeMessageId(id ?? '');
    return true;
  } catch (error) {
    if (error instanceof HeaderParseError) return false;
    throw error;
  }
}

/** A file of one message as an attachment for another. */
export function inputOf(file: Attachment, cid?: string): AttachmentInput {
  const { part, isDerived, contentType } = file;
  const labels = ['charset', 'method'].flatMap((name) => {
    const value = isDerived ? undefined : part.getParam(name);
    return value && /^[\w.-]{1,40}$/.test(value) ? `; ${name}=${value}` : [];
  });
  const isWritableType = /^[\w.+-]{1,100}\/[\w.+-]{1,150}$/.test(contentType);
  return {
    filename: file.filename === undefined ? attachmentFileName(file) : listedFileName(file),
    content: (isMessageType(contentType) ? file.message : undefined) ?? file.bytes(),
    contentType: isWritableType ? contentType + labels.join('') : undefined,
    cid
  };
}

export function invitationOf(calendar: string): AttachmentInput {
  const method = /^METHOD:(\w+)/m.exec(calendar)?.[1];
  const contentType = `text/calendar${method ? `; method=${method}` : ''}`;
  return { filename: 'invite.ics', content: calendar, contentType };
}

/** What is to outlive the file that it was packed in. */
export interface Unpacked {
  /** Bodies and meetings. */
  readonly pieces: readonly Piece[];
  readonly files: readonly AttachmentInput[];
}

/** The parts that stand for it, the body first if there is one. */
export function partsFor({ pieces, files }: Unpacked, holder: Message): Message[] {
  const textOf = (kind: string): string | undefined =>
    pieces.flatMap((piece) => (piece.kind === kind && 'decoded' in piece ? piece : [])).at(0)
      ?.decoded.text;
  const text = textOf('text');
  const html = textOf('html');
  const meetings = pieces.flatMap((piece) =>
    piece.kind === 'meeting' ? invitationOf(piece.calendar) : []
  );
  const whole = new Message({ policy: holder.policy });
  putContent(whole, { text, html, attachments: [...meetings, ...files] });
  whole.deleteHeader('MIME-Version');
  const parts = whole.getContentType() === 'multipart/mixed' ? [...whole.iterParts()] : [whole];
  return text === undefined && html === undefined ? parts.slice(1) : parts;
}

/** Puts parts after a leaf, in a multipart/mixed. Returns the leaf, which may have moved. */
export function insertAfter(leaf: Message, parts: readonly Message[]): Message {
  if (parts.length === 0) return leaf;
  let { parent } = leaf;
  let moved = leaf;
  if (parent?.getContentType() !== 'multipart/mixed') {
    wrap(leaf, 'mixed');
    parent = leaf;
    moved = leaf.getPayload(0);
  }
  let index = indexIn(parent, moved);
  for (const part of parts) parent.insertPart(++index, part);
  return moved;
}
