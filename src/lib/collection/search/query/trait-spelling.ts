const LONGEST_TRAIT = 254;

/** One spelling, which can stand in a query without quotes. */
export const traitOf = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}@._+=-]/gu, '')
    .slice(0, LONGEST_TRAIT);
