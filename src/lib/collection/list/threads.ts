import { REPLY_PREFIX } from '../../reading/subject-prefixes.js';
import type { Catalog } from '../store/catalog.js';
import { byTime, type Entry } from '../store/entry.js';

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
function joinByIds(entries: readonly Entry[], groups: Groups): void {
  const firstToName = new Map<number, number>();
  const link = (key: number, id: number): void => {
    const other = firstToName.get(key);
    if (other === undefined) firstToName.set(key, id);
    else groups.join(id, other);
  };
  for (const { id, columns } of entries) {
    if (columns.key) link(columns.key, id);
    if (columns.gmailThread) link(columns.gmailThread, id);
    for (const key of columns.references) link(key, id);
  }
}

/** Further apart than this, the same subject is more likely another matter. */
const LONGEST_SILENCE_MS = 180 * 86_400_000;

const isReply = ({ columns }: Entry): boolean => REPLY_PREFIX.test(columns.subject);

/** The replies that start their groups, since what they answer is not here. Gmail has placed its messages already. */
function straysAmong(entries: readonly Entry[], groups: Groups): Set<Entry> {
  const firsts = new Array<Entry | undefined>((entries.at(-1)?.id ?? 0) + 1);
  for (const entry of entries) {
    const leader = groups.leaderOf(entry.id);
    if (byTime(entry, firsts[leader] ?? entry) <= 0) firsts[leader] = entry;
  }
  const isFirst = (entry: Entry): boolean => firsts[groups.leaderOf(entry.id)] === entry;
  return new Set(
    entries.filter((entry) => isFirst(entry) && !entry.columns.gmailThread && isReply(entry))
  );
}

/** Each joins the message with its subject that came last before it, or else the first that is no reply. */
function joinStrayReplies(entries: readonly Entry[], groups: Groups): void {
  const strays = straysAmong(entries, groups);
  const topicOf = ({ columns }: Entry): string => columns.subject.replace(REPLY_PREFIX, '').trim();
  const topics = new Map(Array.from(strays, (stray) => [topicOf(stray), [] as Entry[]]));
  topics.delete('');
  if (topics.size === 0) return;
  for (const entry of entries) topics.get(topicOf(entry))?.push(entry);
  for (const sameTopic of topics.values()) {
    const start = sameTopic.sort(byTime).find((entry) => !isReply(entry));
    for (const [at, entry] of sameTopic.entries()) {
      const parent = at > 0 ? sameTopic[at - 1] : start;
      if (!parent || !strays.has(entry)) continue;
      const isFar = Math.abs(entry.columns.time - parent.columns.time) > LONGEST_SILENCE_MS;
      if (!isFar) groups.join(entry.id, parent.id);
    }
  }
}

export interface Threaded {
  readonly entries: Entry[];
  /** For the first message of each thread, how many it has; 0 for a reply. */
  readonly threadSizes: Uint32Array;
}

/** Which messages belong together. It is worked out over all that is open, so no order, filter or deletion changes it. */
export class Threads {
  #groups: Groups | undefined;
  #groupedCount = 0;

  constructor(private readonly catalog: Catalog) {}

  /** For after an edit, or the closing of a file. */
  forget(): void {
    this.#groups = undefined;
  }

  #current(): Groups {
    const { catalog } = this;
    if (this.#groups && this.#groupedCount === catalog.entries.length) return this.#groups;
    this.#groupedCount = catalog.entries.length;
    const entries = catalog.entries.filter((entry) => catalog.isOpen(entry));
    const groups = new Groups(this.#groupedCount);
    joinByIds(entries, groups);
    joinStrayReplies(entries, groups);
    return (this.#groups = groups);
  }

  /** The same number for all the messages of one thread, until the mail changes. */
  threadOf(id: number): number {
    return this.#current().leaderOf(id);
  }

  /** From old to new, without the deleted and the hidden. */
  conversationOf(id: number): Entry[] {
    const groups = this.#current();
    const thread = groups.leaderOf(id);
    return this.catalog.present.filter((each) => groups.leaderOf(each.id) === thread).sort(byTime);
  }

  /** Each thread stands where its first message stood in `sorted`, and runs from old to new. */
  arrange(sorted: readonly Entry[]): Threaded {
    const groups = this.#current();
    const threads = new Map<number, Entry[]>();
    for (const entry of sorted) {
      const thread = threads.get(groups.leaderOf(entry.id));
      if (thread) thread.push(entry);
      else threads.set(groups.leaderOf(entry.id), [entry]);
    }
    const entries: Entry[] = [];
    const threadSizes = new Uint32Array(sorted.length);
    for (const thread of threads.values()) {
      threadSizes[entries.length] = thread.length;
      for (const entry of thread.sort(byTime)) entries.push(entry);
    }
    return { entries, threadSizes };
  }
}
