import type { Branch } from './leaves.js';

/** Something that a branch can show, and how much it is wanted: the higher the better. */
export interface Offer {
  readonly branch: Branch | undefined;
  readonly rank: number;
}

/**
 * Picks the branch of each alternative that holds the best offer, and the later of equals (RFC 2046 §5.1.4).
 * Returns a test of whether a branch, and each one round it, was picked.
 */
export function pickBranches(offers: readonly Offer[]): (branch: Branch | undefined) => boolean {
  const ranks = new Map<Branch, number>();
  const picked = new Map<Branch['choice'], { branch: Branch; rank: number }>();
  for (const { branch: innermost, rank } of offers) {
    for (
      let branch = innermost;
      branch && rank > (ranks.get(branch) ?? -1);
      branch = branch.outer
    ) {
      ranks.set(branch, rank);
      if (rank >= (picked.get(branch.choice)?.rank ?? -1))
        picked.set(branch.choice, { branch, rank });
    }
  }
  return (innermost) => {
    let branch = innermost;
    while (branch && picked.get(branch.choice)?.branch === branch) branch = branch.outer;
    return branch === undefined;
  };
}
