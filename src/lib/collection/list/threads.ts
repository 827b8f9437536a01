import type { Entry } from '../store/entry.js';
import { REPLY_PREFIX } from '../../reading/subject-prefixes.js';

/** Disjoint sets: links may be missing, repeated or circular, and the groups still come out whole. */
class Groups {
  readonly #leaders: Uint32Array;

  constructor(size: number) {
    this.#leaders = Uint32Array.from({ length: size }, (_, index) => index);
  }

  leaderOf(member: number): number {
    let at = member;
    while (this.#leaders[at] !== at) at = this.#leaders[at] = this.#leaders[this.#leaders[at]];
    return at;
  }

  join(a: number, b: number): void {
    this.#leaders[this.leaderOf(a)] = this.leaderOf(b);
  }
}

/** Messages that name the same id belong together, even if the message with that id is not here. */
function groupByReferences(entries: readonly Entry[]): Groups {
  const groups = new Groups(entries.length);
  const firstToName = new Map<number, number>();
  entries.forEach(({ columns }, index) => {
    for (const key of columns.key ? [columns.key, ...columns.references] : columns.references) {
      const other = firstToName.get(key);
      if (other === undefined) firstToName.set(key, index);
      else groups.join(index, other);
    }
  });
  return groups;
}

/** A reply whose references lead nowhere joins a message that has its subject. */
function joinStrayReplies(entries: readonly Entry[], groups: Groups): void {
  const sizes = new Uint32Array(entries.length);
  entries.forEach((_, index) => sizes[groups.leaderOf(index)]++);
  const strays = new Map<string, number[]>();
  const topicOf = (index: number): string =>
    entries[index].columns.subject.replace(REPLY_PREFIX, '').trim();
  const isStray = (index: number): boolean =>
    sizes[index] === 1 && REPLY_PREFIX.test(entries[index].columns.subject);

  entries.forEach((_, index) => {
    if (!isStray(index) || topicOf(index) === '') return;
    const sameTopic = strays.get(topicOf(index));
    if (sameTopic) sameTopic.push(index);
    else strays.set(topicOf(index), [index]);
  });
  for (const [first, ...others] of strays.values())
    for (const other of others) groups.join(other, first);
  entries.forEach((_, index) => {
    const stray = strays.size > 0 && !isStray(index) ? strays.get(topicOf(index)) : undefined;
    if (!stray) return;
    groups.join(stray[0], index);
    strays.delete(topicOf(index));
  });
}

export interface Threaded {
  readonly entries: Entry[];
  /** For the first message of each thread, how many it has; 0 for a reply. */
  readonly threadSizes: Uint32Array;
}

/** Each thread stands where its first message stood in `sorted`, and runs from old to new. */
export function arrangeInThreads(sorted: readonly Entry[]): Threaded {
  const groups = groupByReferences(sorted);
  joinStrayReplies(sorted, groups);
  const threads = new Map<number, Entry[]>();
  sorted.forEach((entry, index) => {
    const thread = threads.get(groups.leaderOf(index));
    if (thread) thread.push(entry);
    else threads.set(groups.leaderOf(index), [entry]);
  });

  const entries: Entry[] = [];
  const threadSizes = new Uint32Array(sorted.length);
  const timeOf = ({ columns }: Entry): number =>
    Number.isNaN(columns.time) ? Number.MAX_VALUE : columns.time;
  for (const thread of threads.values()) {
    threadSizes[entries.length] = thread.length;
    for (const entry of thread.sort((a, b) => timeOf(a) - timeOf(b) || a.id - b.id))
      entries.push(entry);
  }
  return { entries, threadSizes };
}
