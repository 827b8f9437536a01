import { audit } from '../../editing/redaction/audit.js';
import { PeopleFinder } from '../../editing/redaction/people-finder.js';
import { Searcher } from '../../editing/redaction/searcher.js';
import type { People, Target } from '../../editing/redaction/stand-ins.js';
import { runPaced, type JobControl } from '../jobs/pace.js';
import { redactionsOf, type Entry } from '../store/entry.js';
import { lookAtEach } from './look-at-each.js';

/** Someone who was redacted in any of `all` gets the same stand-in again. */
export async function findPeople(
  entries: readonly Entry[],
  all: readonly Entry[],
  control: JobControl
): Promise<People> {
  const earlier = new Set(all.flatMap((entry) => (entry.revision ? redactionsOf(entry) : [])));
  const finder = new PeopleFinder([...earlier].flatMap(({ targets }) => targets));
  await lookAtEach(entries, control, (message) => finder.add(message));
  return finder.people;
}

/** The ids of the redacted messages that need a look before they are shared. */
export interface Leftovers {
  readonly withTargets: Uint32Array;
  /** With files, or other data in which a name could not be found. */
  readonly withUnsearched: Uint32Array;
}

export async function findLeftovers(
  entries: readonly Entry[],
  targets: readonly Target[],
  control: JobControl
): Promise<Leftovers> {
  const searcher = new Searcher(targets);
  const withTargets: number[] = [];
  const unsearched = new Set(entries.map(({ id }) => id));
  await lookAtEach(entries, control, async (message, { id }) => {
    const found = await runPaced(audit(message, targets, searcher), { signal: control.signal });
    if (found.remaining.length > 0) withTargets.push(id);
    if (found.unsearched.length === 0) unsearched.delete(id);
  });
  return {
    withTargets: Uint32Array.from(withTargets),
    withUnsearched: Uint32Array.from(unsearched)
  };
}
