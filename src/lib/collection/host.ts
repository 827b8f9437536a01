import { runPatternHere } from '../editing/recipes/pattern.js';
import type { PatternHelper } from './jobs/pattern-guard.js';
import { searchBatch } from './search/batch.js';
import type { SearchHost } from './search/engine.js';

/** What the collection needs of the place where it runs. */
export interface Host extends SearchHost {
  readonly startPatternHelper: () => Promise<PatternHelper>;
  /** Gives a screen the time to draw the first rows of a long read. */
  readonly letFirstRowsShow: () => Promise<void>;
}

/** For a program with one thread. It builds no index, reads no documents and cannot stop a slow pattern. */
export const SINGLE_THREAD: Host = {
  searchersFor: () => [searchBatch],
  indexBudget: 0,
  indexHelpersFor: () => [],
  startDocumentHelper: () => Promise.reject(new Error('No reader of documents can be started.')),
  startPatternHelper: () =>
    Promise.resolve({ run: (task) => Promise.resolve(runPatternHere(task)), end: () => undefined }),
  letFirstRowsShow: () => Promise.resolve()
};
