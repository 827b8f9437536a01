import { concatBytes, textBytes } from '../mime/basics/bytes.js';
import { MessageError } from '../mime/basics/errors.js';
import { enforceLimit, defaultLimits } from '../mime/basics/limits.js';
import { firstEnding, isBreak } from '../mime/basics/lines.js';
import { bytesOf } from '../mime/basics/span.js';
import { formatCount } from '../mime/basics/text.js';
import { NODE } from '../mime/message/header-list.js';
import type { Message } from '../mime/message/message.js';
import { parse } from '../mime/parse.js';

/** One piece of a message that was cut up for sending (RFC 2046 §5.2.2). */
export interface PieceLabel {
  /** What all pieces of one message share, without any angle brackets. */
  readonly id: string;
  /** From 1. */
  readonly number: number;
  /** Only the last piece must say it. */
  readonly total?: number;
}

function countOf(written: string | undefined): number | undefined {
  return /^\s*\d{1,9}\s*$/.test(written ?? '') ? Number(written) || undefined : undefined;
}

/** Reads the Content-Type header alone. */
export function pieceOf(message: Message): PieceLabel | undefined {
  if (message.getContentType() !== 'message/partial') return undefined;
  const id = message.getParam('id')?.replace(/[<>\s]/g, '');
  const number = countOf(message.getParam('number'));
  const total = countOf(message.getParam('total'));
  return id && number ? { id, number, ...(total && total >= number && { total }) } : undefined;
}

function missingReason(present: ReadonlyMap<number, unknown>, total: number): string {
  const mostNamed = 10;
  const count = total - present.size;
  const named: number[] = [];
  for (let number = 1; named.length < Math.min(count, mostNamed); number++)
    if (!present.has(number)) named.push(number);
  const rest = count > named.length ? `${formatCount(count - named.length)} more` : named.pop();
  return named.length === 0
    ? `Piece ${rest} of ${total} is missing. Open it too, and join them again.`
    : `Pieces ${named.join(', ')} and ${rest} of ${total} are missing. Open them too, and join them again.`;
}

/** One of each, in order. Of two copies the longer counts, since the other may be cut short. */
function inOrder(pieces: readonly Message[]): { message: Message; body: Uint8Array }[] {
  const found = new Map<number, { message: Message; body: Uint8Array }>();
  const ids = new Set<string>();
  let total = 0;
  let highest = 0;
  for (const message of pieces) {
    const label = pieceOf(message);
    if (!label) throw new MessageError('One of the messages is not a piece of a longer message.');
    if (ids.add(label.id).size > 1)
      throw new MessageError('The pieces belong to different messages.');
    const body = message.getBytes();
    if (body.length > (found.get(label.number)?.body.length ?? -1))
      found.set(label.number, { message, body });
    total = Math.max(total, label.total ?? 0);
    highest = Math.max(highest, label.number);
  }
  if (found.size === 0) throw new MessageError('There are no pieces to join.');
  if (total === 0)
    throw new MessageError(
      `The last piece is missing: none of those up to piece ${highest} says how many there are.`
    );
  if (highest > total)
    throw new MessageError(
      `The pieces disagree: one is piece ${highest}, and another says that there are ${total}.`
    );
  if (found.size < total) throw new MessageError(missingReason(found, total));
  return [...found].sort(([a], [b]) => a - b).map(([, piece]) => piece);
}

/** The headers that RFC 2046 §5.2.2.1 takes from the message inside; all others come from the first piece. */
const INNER_HEADER = /^(?:content-|(?:subject|message-id|encrypted|mime-version)$)/i;

/** The message that the pieces were cut from, in any order and with any repeats. A `MessageError` says what is missing. */
export function joinPieces(pieces: readonly Message[]): Uint8Array {
  const ordered = inOrder(pieces);
  const size = ordered.reduce((sum, { body }) => sum + body.length, 0);
  enforceLimit(defaultLimits, 'messageBytes', size);
  const whole = concatBytes(ordered.map(({ body }) => body));
  const inner = parse(whole, { headersOnly: true });
  const outer = parse(ordered[0].message.asBytes(), { headersOnly: true });
  const ending = textBytes(firstEnding(outer.source) ?? '\r\n');
  const headersOf = (message: Message, isInner: boolean): Uint8Array[] =>
    message[NODE].fields
      .filter((field) => field.isHeader && INNER_HEADER.test(field.name) === isInner)
      .map(bytesOf)
      .flatMap((bytes) => (isBreak(bytes[bytes.length - 1]) ? [bytes] : [bytes, ending]));
  const { headers, body } = inner.spans;
  const emptyLine = body.start > headers.end ? whole.subarray(headers.end, body.start) : ending;
  return concatBytes([
    ...headersOf(outer, false),
    ...headersOf(inner, true),
    emptyLine,
    whole.subarray(body.start)
  ]);
}
