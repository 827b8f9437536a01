export interface Group {
  /** As a query spells it. */
  readonly key: string;
  /** What people call it, if that is more than its key. */
  readonly name: string;
  readonly count: number;
  readonly bytes: number;
}

export class Tally {
  readonly #groups = new Map<string, { -readonly [Field in keyof Group]: Group[Field] }>();

  add(key: string, bytes: number, name = '', count = 1): void {
    const group = this.#groups.get(key);
    if (!group) {
      this.#groups.set(key, { key, name, count, bytes });
      return;
    }
    group.count += count;
    group.bytes += bytes;
    group.name ||= name;
  }

  get groups(): Group[] {
    return [...this.#groups.values()];
  }

  /** The same, under the keys and names that `rename` gives. An empty key is left out. */
  regrouped(rename: (group: Group) => Pick<Group, 'key' | 'name'>): Tally {
    const tally = new Tally();
    for (const group of this.#groups.values()) {
      const { key, name } = rename(group);
      if (key !== '') tally.add(key, group.bytes, name, group.count);
    }
    return tally;
  }
}
