import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { importInNode } from '../support/bundle.js';
import { spamAssassin } from '../support/data.js';
import { count, table } from '../support/table.js';

async function heldBytes() {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  // Buffers are freed on another thread.
  await setTimeout(500);
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

export default async ({ print }) => {
  const { raceIndexes } = await importInNode('jobs/index-peers.js');
  const results = await raceIndexes(spamAssassin(), heldBytes);
  const rows = results.map(({ name, time, bytes }) => [name, count(time), count(bytes / 1e6)]);
  print(table([['Index', 'ms', 'MB held'], ...rows]));
};
