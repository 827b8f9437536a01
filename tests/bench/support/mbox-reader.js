import { mboxReader } from 'mbox-reader';
import { createReadStream } from 'node:fs';

export async function timeMboxReader(path) {
  const start = performance.now();
  let messages = 0;
  for await (const { headers } of mboxReader(createReadStream(path)))
    messages += Number(headers.size >= 0);
  if (messages === 0) throw new Error('mbox-reader found no messages.');
  return performance.now() - start;
}
