import { byteText, concatBytes, textBytes } from '../../mime/basics/bytes.js';
import type { Span } from '../../mime/index.js';
import type { KeptBytes } from './kept-bytes.js';

/**
 * A range of the original, a range of what an edit wrote, or a few new bytes. Those are a string with one
 * character for each byte: a recipe leaves some for every message, and a typed array costs 200 bytes empty.
 */
export type Piece = Span | (Span & { readonly kept: KeptBytes }) | string;

/** An edited message as pieces of its original and of new bytes. Reading it costs the same after any number of edits. */
export type Patch = readonly Piece[];

/** Keeps the bytes of a long run, which lie at `offset` in the edited message. */
export type Keep = (bytes: Uint8Array, offset: number) => KeptBytes;

const LONGEST_STRING = 16 * 1024;

const lengthOf = (piece: Piece): number =>
  typeof piece === 'string' ? piece.length : piece.end - piece.start;

export const keptBytesOf = (piece: Piece): KeptBytes | undefined =>
  typeof piece !== 'string' && 'kept' in piece ? piece.kept : undefined;

function cut(piece: Piece, from: number, to: number): Piece {
  if (from === 0 && to === lengthOf(piece)) return piece;
  if (typeof piece === 'string') return piece.slice(from, to);
  return { ...piece, start: piece.start + from, end: piece.start + to };
}

/** Finds the pieces that hold a range of the bytes that a patch gives. */
function rangeFinder(patch: Patch): (start: number, end: number) => Piece[] {
  const starts = [0];
  for (const piece of patch) starts.push(starts[starts.length - 1] + lengthOf(piece));
  let index = 0;
  return (start, end) => {
    // Ranges mostly come in order, so the search goes on from the last one.
    while (starts[index] > start) index--;
    while (starts[index + 1] <= start) index++;
    const pieces: Piece[] = [];
    for (let at = index; starts[at] < end; at++) {
      const from = Math.max(start, starts[at]) - starts[at];
      pieces.push(cut(patch[at], from, Math.min(end, starts[at + 1]) - starts[at]));
    }
    return pieces;
  };
}

/**
 * The patch after one more edit. `before` is what `earlier` gives, and `chunks` is the message as the generator
 * wrote it, in which all that is untouched is a view of `before`.
 */
export function extendPatch(
  earlier: Patch | undefined,
  before: Uint8Array,
  chunks: readonly Uint8Array[],
  keep: Keep
): Patch {
  const piecesIn = rangeFinder(earlier ?? [{ start: 0, end: before.length }]);
  const pieces: Piece[] = [];
  let offset = 0;
  for (const chunk of chunks) {
    if (chunk.length === 0) continue;
    const start = chunk.byteOffset - before.byteOffset;
    const end = start + chunk.length;
    if (chunk.buffer === before.buffer && start >= 0 && end <= before.length)
      for (const piece of piecesIn(start, end)) pieces.push(piece);
    else if (chunk.length <= LONGEST_STRING) pieces.push(byteText(chunk));
    else pieces.push({ kept: keep(chunk, offset), start: 0, end: chunk.length });
    offset += chunk.length;
  }
  // A copy has no spare room, which would be most of its size.
  return pieces.slice();
}

export async function applyPatch(original: Uint8Array, patch: Patch): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for (const piece of patch) {
    if (typeof piece === 'string') chunks.push(textBytes(piece));
    else if ('kept' in piece) chunks.push(await piece.kept.read(piece.start, piece.end));
    else chunks.push(original.subarray(piece.start, piece.end));
  }
  return concatBytes(chunks);
}
