import type { MailCollection } from '../../collection/mail-collection.js';
import type { Excerpt } from '../../collection/search/explain.js';
import type { TextlessGroup } from '../../collection/search/files/file-texts.js';
import type { Person } from '../../collection/search/index/people.js';

export class SearchApi {
  constructor(private readonly collection: MailCollection) {}

  excerpts(typed: string, ids: readonly number[]): Promise<(Excerpt | undefined)[]> {
    return this.collection.search.excerpts(typed, ids);
  }

  people(typed: string, most: number): Person[] {
    return this.collection.search.indexer.people.startingWith(typed, most);
  }

  /** Switching on also goes on after a cancel. */
  searchFiles(isOn: boolean): void {
    this.collection.searchFiles(isOn);
  }

  cancelFiles(): void {
    this.collection.search.files?.cancel();
  }

  textlessFiles(): TextlessGroup[] {
    return this.collection.search.files?.textless() ?? [];
  }
}
