import { transfer, wrap, type ProxyMarked, type Remote } from 'comlink';
import type { LookUpHosts } from '../analysis/sites.js';
import type { Host } from '../collection/host.js';
import type { PatternHelper } from '../collection/jobs/pattern-guard.js';
import { searchBatch, type SearchBatch } from '../collection/search/batch.js';
import type { DocumentHelper } from '../collection/search/files/document-reader.js';
import { indexBatch, type IndexBatch } from '../collection/search/index/batch.js';
import type { IndexHelper } from '../collection/search/index/indexer.js';
import { buffersOf } from '../collection/search/index/segment.js';
import { runPatternHere } from '../editing/recipes/pattern.js';
import type { DocumentKind } from '../reading/file-kind.js';
import type { PackFiles } from './parts/zip/pack.js';

const indexAndHandOver: IndexBatch = async (...task) => {
  const indexed = await indexBatch(...task);
  return transfer(indexed, indexed.segments.flatMap(buffersOf));
};

/** All that a helper is ever asked. */
export const HELPER_TASKS = {
  searchBatch,
  indexBatch: indexAndHandOver,
  runPattern: runPatternHere
};

/** The page starts and ends helpers: a worker cannot start one from a blob URL that has been revoked. */
export interface HelperOwner {
  /** Settles once the helper is ready for its first task. It runs the named part, or else the worker's own script. */
  start(helperId: number, part?: string): Promise<MessagePort>;
  end(helperId: number): void;
}

interface Helper<Tasks> {
  readonly tasks: Remote<Tasks>;
  /** Calls that are under way then never settle. */
  readonly end: () => void;
}

/** More would only wait for the disk. */
const MAX_SEARCHERS = 4;
/** Less than this is searched before a helper could start. */
const LEAST_SHARED_BYTES = 32 * 1024 * 1024;
/** Each takes some tens of megabytes while it works. */
const MAX_INDEXERS = 8;
/** Less than this is indexed before a helper could start. */
const BYTES_PER_INDEXER = 2 * 1024 * 1024;
const INDEX_BUDGET = 256 * 1024 * 1024;
const FIRST_DRAWING_MS = 150;

/** The collection's host in a browser: further workers, started when they are first needed. */
export class HelperPool implements Host {
  owner: HelperOwner | undefined;
  readonly indexBudget = INDEX_BUDGET;
  #lastId = 0;
  #hostHelper: Promise<Helper<{ lookUpHosts: LookUpHosts }>> | undefined;
  #searchers: SearchBatch[] | undefined;

  /** With a `part`, the new worker runs `parts/<part>.ts`, and `Tasks` is what that file exposes. */
  async #connect<Tasks>(part?: string): Promise<Helper<Tasks>> {
    const { owner } = this;
    if (!owner) throw new Error('No other worker can be started.');
    const helperId = ++this.#lastId;
    return {
      tasks: wrap<Tasks>(await owner.start(helperId, part)),
      end: () => owner.end(helperId)
    };
  }

  async #start(): Promise<Helper<typeof HELPER_TASKS & ProxyMarked>> {
    const { tasks, end } = await this.#connect<{ helper: typeof HELPER_TASKS & ProxyMarked }>();
    return { tasks: tasks.helper, end };
  }

  #startSearcher(): SearchBatch {
    const started = this.#start();
    return async (...task) => (await started).tasks.searchBatch(...task);
  }

  /** This worker alone, or a helper for each core. */
  readonly searchersFor = (bytes: number): readonly SearchBatch[] => {
    const length = Math.min(MAX_SEARCHERS, navigator.hardwareConcurrency);
    if (bytes < LEAST_SHARED_BYTES || length < 2) return [searchBatch];
    return (this.#searchers ??= Array.from({ length }, () => this.#startSearcher()));
  };

  readonly indexHelpersFor = (bytes: number): readonly IndexHelper[] => {
    const length = Math.min(MAX_INDEXERS, navigator.hardwareConcurrency, bytes / BYTES_PER_INDEXER);
    return Array.from({ length }, () => {
      const started = this.#start();
      return {
        indexBatch: async (...task) => (await started).tasks.indexBatch(...task),
        end: () => void started.then(({ end }) => end())
      };
    });
  };

  readonly startDocumentHelper = async (kind: DocumentKind): Promise<DocumentHelper> => {
    const { tasks, end } = await this.#connect<Pick<DocumentHelper, 'readText'>>(kind);
    return { readText: (bytes) => tasks.readText(bytes), end };
  };

  /** Its helper stays, since each message that is shown asks. One that could not start is tried again. */
  readonly lookUpHosts: LookUpHosts = async (hosts) => {
    this.#hostHelper ??= this.#connect<{ lookUpHosts: LookUpHosts }>('hosts');
    const { tasks } = await this.#hostHelper.catch((error: unknown) => {
      this.#hostHelper = undefined;
      throw error;
    });
    return tasks.lookUpHosts(hosts);
  };

  readonly packFiles: PackFiles = async (...task) => {
    const { tasks, end } = await this.#connect<{ packFiles: PackFiles }>('zip');
    return tasks.packFiles(...task).finally(end);
  };

  readonly startPatternHelper = async (): Promise<PatternHelper> => {
    const { tasks, end } = await this.#start();
    return { run: (task) => tasks.runPattern(task), end };
  };

  /** On two cores, a read at full speed makes each task of the page's first drawing three times as long. */
  readonly letFirstRowsShow = async (): Promise<void> => {
    if (navigator.hardwareConcurrency <= 2)
      await new Promise((resolve) => setTimeout(resolve, FIRST_DRAWING_MS));
  };
}
