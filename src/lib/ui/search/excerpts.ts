import { SvelteMap } from 'svelte/reactivity';
import type { Excerpt } from '../../collection/search/explain.js';
import { coalesce } from '../common/coalesce.js';
import type { Bridge } from '../state/bridge.js';

/** Each one takes reading a message, so the first rows should not wait for the last. */
const ASKED_AT_ONCE = 16;

/** The lines of text for one query, or for none. They are fetched for the rows that are drawn, and kept. */
export class Excerpts {
  readonly #known = new SvelteMap<number, Excerpt | undefined>();
  /** An id is here twice while its message moves from one row to another. */
  readonly #wanted: number[] = [];

  constructor(
    private readonly bridge: Bridge,
    private readonly query: string,
    /** That of the mail for which they hold. */
    readonly generation: string
  ) {}

  readonly #fetch = coalesce(async () => {
    // The rows that are drawn together ask one after the other.
    await Promise.resolve();
    const ids = this.#wanted.filter((id) => !this.#known.has(id)).slice(0, ASKED_AT_ONCE);
    if (ids.length === 0) return;
    // A file that cannot be read is reported by the search and by the reader.
    const excerpts = await this.bridge
      .ask((api) => api.search.excerpts(this.query, ids))
      .catch(() => []);
    ids.forEach((id, at) => this.#known.set(id, excerpts.at(at)));
    this.#fetch();
  });

  of(id: number): Excerpt | undefined {
    return this.#known.get(id);
  }

  /** Gives the function that takes the wish back. */
  want(id: number): () => void {
    this.#wanted.push(id);
    this.#fetch();
    return () => void this.#wanted.splice(this.#wanted.indexOf(id), 1);
  }
}
