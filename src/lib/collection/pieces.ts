import { blobOf } from '../formats/basics/blobs.js';
import { formatCount } from '../mime/basics/text.js';
import { parse, type Message } from '../mime/index.js';
import { nameFromSubject } from '../reading/file-names.js';
import { joinPieces } from '../reading/partial.js';
import { subjectOf } from '../reading/summary.js';
import { MessageSource } from './sources/message-source.js';
import type { MailSource } from './sources/source.js';
import type { Entry } from './store/entry.js';
import { readEntries } from './store/read-entries.js';

/** How many of the pieces of one message/partial are open. */
export interface PieceCount {
  readonly open: number;
  /** Only the last piece must say it. */
  readonly total: number | undefined;
}

export function piecesAmong(entries: readonly Entry[], pieceId: string): Entry[] {
  return entries.filter(({ columns }) => columns.piece?.id === pieceId);
}

export function countPieces(pieces: readonly Entry[]): PieceCount {
  const labels = pieces.flatMap(({ columns }) => columns.piece ?? []);
  return {
    open: new Set(labels.map(({ number }) => number)).size,
    total: labels.find(({ total }) => total !== undefined)?.total
  };
}

/** The whole message, as a source of its own. The pieces stay as they are. */
export async function joinedSourceOf(pieces: readonly Entry[]): Promise<MailSource> {
  const messages: Message[] = [];
  for await (const { message } of readEntries(pieces)) {
    if (message instanceof Error) throw message;
    messages.push(message);
  }
  const bytes = joinPieces(messages);
  return new MessageSource({
    kind: 'message',
    name: nameFromSubject(subjectOf(parse(bytes, { headersOnly: true })), '.eml'),
    content: blobOf([bytes]),
    conversion: `Joined from ${formatCount(countPieces(pieces).open)} pieces.`
  });
}
