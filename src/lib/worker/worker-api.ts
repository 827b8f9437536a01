import { proxy } from 'comlink';
import { MailCollection } from '../collection/mail-collection.js';
import type { NamedFile, OpenResult } from '../collection/opening.js';
import type { PieceCount } from '../collection/pieces.js';
import type { CollectionStatus } from '../collection/status.js';
import { BuilderApi } from './api/builder.js';
import { CleanupApi } from './api/cleanup.js';
import { EditorApi } from './api/editor.js';
import { ExporterApi } from './api/exporter.js';
import { InspectorApi } from './api/inspector.js';
import { LearnApi } from './api/learn.js';
import { OverviewApi } from './api/overview.js';
import { RecipesApi } from './api/recipes.js';
import { RedactionApi } from './api/redaction.js';
import { SearchApi } from './api/search.js';
import { ViewerApi } from './api/viewer.js';
import { HELPER_TASKS, HelperPool, type HelperOwner } from './helper-pool.js';

/** Everything that the page can ask of the worker. Arguments and results are plain values. */
export class WorkerApi {
  readonly #helpers = new HelperPool();
  readonly #collection = new MailCollection(this.#helpers);
  readonly list = proxy(this.#collection.list);
  readonly search = proxy(new SearchApi(this.#collection));
  readonly viewer = proxy(new ViewerApi(this.#collection));
  readonly editor = proxy(new EditorApi(this.#collection));
  readonly recipes = proxy(new RecipesApi(this.#collection));
  readonly redaction = proxy(new RedactionApi(this.#collection));
  readonly inspector = proxy(new InspectorApi(this.#collection, this.#helpers.lookUpHosts));
  readonly builder = proxy(new BuilderApi(this.#collection));
  readonly learn = proxy(new LearnApi(this.#collection));
  readonly exporter = proxy(new ExporterApi(this.#collection, this.#helpers.packFiles));
  readonly cleanup = proxy(new CleanupApi(this.#collection));
  readonly overview = proxy(new OverviewApi(this.#collection));
  /** A helper runs this same script, and is asked for nothing else. */
  readonly helper = proxy(HELPER_TASKS);

  listen(onStatus: (status: CollectionStatus) => void, helperOwner: HelperOwner): void {
    this.#collection.onStatus = onStatus;
    this.#helpers.owner = helperOwner;
  }

  open(files: readonly NamedFile[], most?: number): Promise<OpenResult> {
    return this.#collection.open(files, most);
  }

  countPieces(pieceId: string): PieceCount {
    return this.#collection.countPieces(pieceId);
  }

  joinPieces(pieceId: string): Promise<OpenResult> {
    return this.#collection.joinPieces(pieceId);
  }

  cancelOpening(): void {
    this.#collection.cancelOpening();
  }
}
