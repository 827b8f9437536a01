import type { OutlinePiece } from '../../analysis/outline.js';

/**
 * Lays the colours of an older text over a newer one. The worker's colours come a moment after each
 * keystroke, and the typed text must show at once.
 */
export function recolour(pieces: readonly OutlinePiece[], text: string): OutlinePiece[] {
  if (pieces.length === 0) return [{ kind: 'body', part: -1, text, omitted: 0 }];
  const old = pieces.map((piece) => piece.text).join('');
  let same = 0;
  while (same < old.length && old[same] === text[same]) same++;
  const growth = text.length - old.length;
  let oldEnd = 0;
  let start = 0;
  return pieces.map((piece) => {
    oldEnd += piece.text.length;
    const end = oldEnd < same ? oldEnd : Math.max(same, oldEnd + growth);
    const recoloured = { ...piece, text: text.slice(start, end) };
    start = end;
    return recoloured;
  });
}
