import { traitOf } from '../search/query/trait-spelling.js';
import { domainTraitOf, listTraitOf } from '../search/text/traits.js';
import { sizeOf, totalSizeOf, type Entry } from '../store/entry.js';
import { Tally, type Group } from './tally.js';
import { timelineOf, type Timeline } from './timeline.js';

export interface Ranking {
  /** The first by count and the first by size, in no order. */
  readonly groups: readonly Group[];
  readonly groupCount: number;
}

export interface LargeMessage {
  readonly id: number;
  readonly subject: string;
  readonly sender: string;
  readonly bytes: number;
}

/** What can be said of some messages without reading them. */
export interface Overview {
  readonly count: number;
  readonly bytes: number;
  readonly timeline: Timeline;
  readonly senders: Ranking;
  readonly domains: Ranking;
  readonly lists: Ranking;
  readonly largest: readonly LargeMessage[];
}

const MAX_RANKED = 100;

function rankingOf({ groups }: Tally): Ranking {
  const firstBy = (measure: 'count' | 'bytes'): Group[] =>
    groups.toSorted((a, b) => b[measure] - a[measure]).slice(0, MAX_RANKED);
  return {
    groups: [...new Set([...firstBy('count'), ...firstBy('bytes')])],
    groupCount: groups.length
  };
}

function largestOf(entries: readonly Entry[]): LargeMessage[] {
  const least = Float64Array.from(entries, sizeOf).sort().at(-MAX_RANKED) ?? 0;
  return entries
    .filter((entry) => sizeOf(entry) >= least)
    .sort((a, b) => sizeOf(b) - sizeOf(a))
    .slice(0, MAX_RANKED)
    .map((entry) => {
      const { subject, sender } = entry.columns;
      return { id: entry.id, subject, sender, bytes: sizeOf(entry) };
    });
}

export function overviewOf(entries: readonly Entry[]): Overview {
  const addresses = new Tally();
  const listHeaders = new Tally();
  for (const entry of entries) {
    const { sender, senderAddress, list } = entry.columns;
    addresses.add(senderAddress, sizeOf(entry), sender === senderAddress ? '' : sender);
    listHeaders.add(list, sizeOf(entry));
  }
  const senders = addresses.regrouped(({ key, name }) => ({ key: traitOf(key), name }));
  const lists = listHeaders.regrouped(({ key }) => ({
    key: listTraitOf(key),
    name: /^\s*"?([^<]*?)"?\s*</.exec(key)?.[1] ?? ''
  }));
  return {
    count: entries.length,
    bytes: totalSizeOf(entries),
    timeline: timelineOf(entries),
    senders: rankingOf(senders),
    domains: rankingOf(senders.regrouped(({ key }) => ({ key: domainTraitOf(key), name: '' }))),
    lists: rankingOf(lists),
    largest: largestOf(entries)
  };
}
