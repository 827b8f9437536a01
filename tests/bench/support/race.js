export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Times each contender in turn, round after round, so that a busy moment of the machine hits them alike.
 * The rounds that warm up come first, and are not counted. Gives each one's median milliseconds and what it returned.
 */
export async function race(contenders, rounds, warmUps = 1) {
  const results = Object.keys(contenders).map((name) => ({ name, times: [] }));
  for (let round = -warmUps; round < rounds; round++) {
    for (const result of results) {
      const start = performance.now();
      result.output = await contenders[result.name]();
      if (round >= 0) result.times.push(performance.now() - start);
      // Lets the collector clear up after one contender before the next starts.
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }
  return results.map(({ name, times, output }) => ({ name, milliseconds: median(times), output }));
}
