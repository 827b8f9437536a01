import { diffArrays } from 'diff';
import type { Span } from '../mime/index.js';
import { DASH, byteText, isSameBytes, utf8TextIfValid } from '../mime/basics/bytes.js';
import { beforeBreak, isBreak, nextLineStart } from '../mime/basics/lines.js';

export type DiffKind = 'same' | 'removed' | 'added';

/** A line, with its number and its bytes in the original if it was removed, and in the result otherwise; or lines left out. */
export type DiffRow =
  | { readonly kind: DiffKind; readonly line: number; readonly text: string; readonly span: Span }
  | { readonly kind: DiffKind; readonly hidden: number };

export interface Diff {
  readonly rows: readonly DiffRow[];
  readonly removed: number;
  readonly added: number;
  /** Whether changes after the last row are left out. */
  readonly isCut: boolean;
}

interface Change {
  readonly before: Span;
  readonly after: Span;
}

/** Past these, a stretch is shown as replaced whole, which is true though not the shortest account. */
const MAX_PIECES = 200_000;
const MAX_DIFFERENCES = 1000;
const MAX_MILLISECONDS = 1500;

const MAX_ROWS = 2000;
const LONGEST_ROW = 400;
const CONTEXT_LINES = 3;
/** Of a long run of removed or added lines, this many are shown at each end. */
const RUN_EDGE_LINES = 20;

type Starts = (bytes: Uint8Array, lineStart: number) => boolean;
const startsLine: Starts = () => true;
/** Boundaries and empty lines. An attachment is then one piece, however many lines it has. */
const startsSection: Starts = (bytes, at) => bytes[at] === DASH || isBreak(bytes[at]);

function cut(bytes: Uint8Array, { start, end }: Span, starts: Starts): Uint8Array[] | undefined {
  const pieces: Uint8Array[] = [];
  for (let from = start, at = start; at < end;) {
    at = nextLineStart(bytes, at, end);
    if (at < end && !starts(bytes, at)) continue;
    if (pieces.push(bytes.subarray(from, at)) > MAX_PIECES) return undefined;
    from = at;
  }
  return pieces;
}

function withoutSharedLines(old: Uint8Array, fresh: Uint8Array, { before, after }: Change): Change {
  const room = Math.min(before.end - before.start, after.end - after.start);
  const isLineStart = (bytes: Uint8Array, at: number): boolean =>
    at === 0 || nextLineStart(bytes, at - 1, bytes.length) === at;
  let head = 0;
  while (head < room && old[before.start + head] === fresh[after.start + head]) head++;
  const startsBoth = (a: number, b: number): boolean =>
    (a === 0 || isBreak(old[a - 1])) &&
    (b === 0 || isBreak(fresh[b - 1])) &&
    isLineStart(old, a) &&
    isLineStart(fresh, b);
  while (head > 0 && !startsBoth(before.start + head, after.start + head)) head--;
  let tail = 0;
  while (tail < room - head && old[before.end - tail - 1] === fresh[after.end - tail - 1]) tail++;
  while (tail > 0 && !startsBoth(before.end - tail, after.end - tail)) tail--;
  return {
    before: { start: before.start + head, end: before.end - tail },
    after: { start: after.start + head, end: after.end - tail }
  };
}

function refine(
  old: Uint8Array,
  fresh: Uint8Array,
  rough: Change,
  starts: Starts,
  deadline: number
): Change[] {
  const whole = withoutSharedLines(old, fresh, rough);
  const timeout = deadline - performance.now();
  const left = timeout > 0 ? cut(old, whole.before, starts) : undefined;
  const right = left && cut(fresh, whole.after, starts);
  const options = { comparator: isSameBytes, maxEditLength: MAX_DIFFERENCES, timeout };
  const runs = left && right && diffArrays(left, right, options);
  if (!runs) return [whole];

  const changes: Change[] = [];
  let oldAt = whole.before.start;
  let freshAt = whole.after.start;
  for (const { value, added, removed } of runs) {
    const size = value.reduce((total, piece) => total + piece.length, 0);
    const open =
      changes.at(-1)?.before.end === oldAt && (added || removed) ? changes.pop() : undefined;
    const [oldStart, freshStart] = [open?.before.start ?? oldAt, open?.after.start ?? freshAt];
    if (!added) oldAt += size;
    if (!removed) freshAt += size;
    if (added || removed)
      changes.push({
        before: { start: oldStart, end: oldAt },
        after: { start: freshStart, end: freshAt }
      });
  }
  return changes;
}

/** Adds the first `head` and the last `tail` lines of a span to `rows`, and returns how many lines it has. */
function addRows(
  rows: DiffRow[],
  kind: DiffKind,
  bytes: Uint8Array,
  { start, end }: Span,
  firstLine: number,
  [head, tail]: [number, number]
): number {
  const firstStarts: number[] = [];
  const lastStarts: number[] = [];
  let count = 0;
  for (let at = start; at < end; at = nextLineStart(bytes, at, end), count++) {
    if (count < head) firstStarts.push(at);
    else if (tail > 0) lastStarts[count % tail] = at;
  }
  const add = (from: number, index: number): void => {
    const span = { start: from, end: nextLineStart(bytes, from, end) };
    const line = bytes.subarray(from, beforeBreak(bytes, span.end, from));
    const shown = line.subarray(0, LONGEST_ROW * 4);
    const text = (utf8TextIfValid(shown) ?? byteText(shown)).slice(0, LONGEST_ROW);
    const isWhole = text.length < LONGEST_ROW && shown.length === line.length;
    rows.push({ kind, line: firstLine + index, text: isWhole ? text : `${text}…`, span });
  };
  firstStarts.forEach(add);
  const tailFrom = Math.max(head, count - tail);
  if (tailFrom > head) rows.push({ kind, hidden: tailFrom - head });
  for (let index = tailFrom; index < count; index++) add(lastStarts[index % tail], index);
  return count;
}

/** Compares sections first and then the lines of those that differ, so that its cost follows the change and not the size. */
export function lineDiff(old: Uint8Array, fresh: Uint8Array): Diff {
  const rows: DiffRow[] = [];
  if (isSameBytes(old, fresh)) return { rows, removed: 0, added: 0, isCut: false };
  const deadline = performance.now() + MAX_MILLISECONDS;
  const everything = {
    before: { start: 0, end: old.length },
    after: { start: 0, end: fresh.length }
  };
  const changes = refine(old, fresh, everything, startsSection, deadline).flatMap((change) =>
    refine(old, fresh, change, startsLine, deadline + MAX_MILLISECONDS)
  );

  const edges: [number, number] = [RUN_EDGE_LINES, RUN_EDGE_LINES];
  let same = 0;
  let removed = 0;
  let added = 0;
  let at = 0;
  for (const [index, { before, after }] of changes.entries()) {
    const context: [number, number] = [index > 0 ? CONTEXT_LINES : 0, CONTEXT_LINES];
    same += addRows(
      rows,
      'same',
      fresh,
      { start: at, end: after.start },
      same + added + 1,
      context
    );
    removed += addRows(rows, 'removed', old, before, same + removed + 1, edges);
    added += addRows(rows, 'added', fresh, after, same + added + 1, edges);
    at = after.end;
    rows.length = Math.min(rows.length, MAX_ROWS + 1);
  }
  addRows(rows, 'same', fresh, { start: at, end: fresh.length }, same + added + 1, [
    CONTEXT_LINES,
    0
  ]);
  return { rows: rows.slice(0, MAX_ROWS), removed, added, isCut: rows.length > MAX_ROWS };
}
