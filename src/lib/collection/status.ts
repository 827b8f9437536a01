import type { BatchSummary } from './batch-change.js';
import type { ListStatus } from './list/message-list.js';
import type { Opening } from './opening.js';
import type { EngineStatus } from './search/engine.js';

export interface ReadingProgress {
  readonly doneBytes: number;
  readonly totalBytes: number;
  readonly secondsLeft: number | undefined;
}

/** What a screen is told after anything has happened to the open mail. */
export interface CollectionStatus extends ListStatus, EngineStatus {
  /** Goes up whenever rows may have changed. */
  readonly revision: number;
  /** Goes up with each edit, which may change the labels. */
  readonly changeCount: number;
  /** Without the messages that are deleted or hidden. */
  readonly total: number;
  readonly totalBytes: number;
  /** With them. */
  readonly openCount: number;
  readonly deletedCount: number;
  /** Those that their mail program has marked as deleted. */
  readonly markedCount: number;
  readonly hidesMarked: boolean;
  readonly reading: ReadingProgress | undefined;
  readonly isPartial: boolean;
  readonly hasUndownloadedEdits: boolean;
  readonly lastBatch: BatchSummary | undefined;
  /** Whether nothing was edited or undone since. */
  readonly isBatchLatest: boolean;
}

/** The first of `openings` is under way, and the others wait. */
export function readingProgressOf(openings: readonly Opening[]): ReadingProgress | undefined {
  const current = openings.at(0);
  if (!current) return undefined;
  const { doneBytes, seconds } = current;
  const totalBytes = openings.reduce((total, opening) => total + opening.totalBytes, 0);
  const canEstimate = seconds > 0.5 && doneBytes > 0;
  return {
    doneBytes,
    totalBytes,
    secondsLeft: canEstimate ? (seconds * (totalBytes - doneBytes)) / doneBytes : undefined
  };
}
