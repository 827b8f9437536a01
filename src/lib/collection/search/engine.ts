import type { Catalog } from '../store/catalog.js';
import type { SearchersFor } from './batch.js';
import { excerptsOf, type Excerpt } from './explain.js';
import { DocumentReader, type DocumentHost } from './files/document-reader.js';
import { FileTexts, type FileTextsStatus } from './files/file-texts.js';
import { Indexer, type IndexHost, type IndexStatus } from './index/indexer.js';
import { Search } from './search.js';

/** What searching needs of the place where it runs. */
export interface SearchHost extends IndexHost, DocumentHost {
  readonly searchersFor: SearchersFor;
}

export interface EngineStatus {
  readonly index?: IndexStatus;
  /** Only while attachments are searched. */
  readonly files?: FileTextsStatus | undefined;
}

export interface EngineListener {
  indexGrew(): void;
  filesRead(): void;
}

/** Starts searches, and holds what they share. */
export class SearchEngine {
  readonly indexer: Indexer;
  readonly documents: DocumentReader;
  /** While this is set, the text of attachments takes part. */
  files: FileTexts | undefined;

  constructor(
    private readonly catalog: Catalog,
    private readonly host: SearchHost,
    private readonly listener: EngineListener
  ) {
    this.indexer = new Indexer(catalog, host, () => listener.indexGrew());
    this.documents = new DocumentReader(host);
  }

  get status(): EngineStatus {
    return { index: this.indexer.status, files: this.files?.status };
  }

  /** Switching off forgets their text. */
  searchFiles(isOn: boolean): void {
    if (isOn) {
      this.files ??= new FileTexts(this.catalog, this.documents, () => this.listener.filesRead());
      this.files.resume();
    } else {
      this.files?.cancel();
      this.files = undefined;
    }
  }

  /** Messages were opened or changed. One changed message is read sooner than indexed. */
  catchUp(areMany: boolean): void {
    if (areMany) void this.indexer.catchUp();
    void this.files?.catchUp();
  }

  /** Undefined for an empty query. Throws a `QueryError`. */
  start(typed: string, onProgress: () => void): Search | undefined {
    if (typed.trim() === '') return undefined;
    const { catalog, indexer, files } = this;
    const { searchersFor } = this.host;
    return new Search(typed, { catalog, indexer, files, searchersFor }, onProgress);
  }

  excerpts(typed: string, ids: readonly number[]): Promise<(Excerpt | undefined)[]> {
    const entries = ids.map((id) => this.catalog.entry(id));
    return excerptsOf(typed, entries, this.files?.textsOf);
  }
}
