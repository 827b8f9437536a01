import { spamAssassin } from '../support/data.js';
import { raceReaders } from '../support/read-race.js';

export default async (bench) => {
  const messages = spamAssassin();
  bench.print('First use: three rounds in a new worker, with no warm-up.');
  await raceReaders('raceReadersAtFirstUse', messages, bench);
  bench.print('Warm: nine rounds in a new worker, after one to warm up.');
  await raceReaders('raceReaders', messages, bench);
};
