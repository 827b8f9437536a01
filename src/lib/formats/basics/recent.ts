/** Keeps the results of the reads that were last asked for. A read that fails is not kept. */
export class RecentReads<Key, Value> {
  /** Two generations, so that a hit costs no reordering. */
  #young = new Map<Key, Promise<Value>>();
  #old = new Map<Key, Promise<Value>>();

  constructor(private readonly most: number) {}

  get(key: Key, read: (key: Key) => Promise<Value>): Promise<Value> {
    let result = this.#young.get(key);
    if (result) return result;
    result = this.#old.get(key);
    if (!result) {
      result = read(key);
      result.catch(() => {
        this.#young.delete(key);
        this.#old.delete(key);
      });
    }
    if (this.#young.size * 2 >= this.most) {
      this.#old = this.#young;
      this.#young = new Map();
    }
    this.#young.set(key, result);
    return result;
  }
}
