import { ZipWriter } from '$lib/formats/archives/zip-writer.js';
import { crc32 } from '$lib/formats/basics/crc32.js';
import { execFileSync } from 'node:child_process';
import { mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const date = new Date(Date.UTC(2024, 2, 5, 10, 30, 8));
const HELLO = new TextEncoder().encode('hello');

/** What lies between the pieces is a hole, which reads as zeros. */
async function askPythonAbout(pieces, expression: string) {
  const folder = await mkdtemp(join(tmpdir(), 'zip-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const file = await open(join(folder, 'a.zip'), 'w');
  for (const [start, blob] of pieces)
    await file.writev([new Uint8Array(await blob.arrayBuffer())], start);
  await file.close();
  const script = `import json, zipfile\nz = zipfile.ZipFile('a.zip')\nprint(json.dumps(${expression}))`;
  return JSON.parse(execFileSync('python3', ['-c', script], { cwd: folder, encoding: 'utf8' }));
}

test.each([1, 65_535, 65_540])(
  'an archive of %i files has them all, and its true count',
  async (count) => {
    const writer = new ZipWriter();
    for (let index = 0; index < count; index++)
      writer.add({ path: `é/${index}`, content: HELLO, crc: crc32(HELLO), date });
    const blob = await writer.finish();
    const facts =
      '[z.testzip(), zipfile._EndRecData(z.fp)[4], z.namelist()[-1], z.infolist()[0].date_time]';
    expect(await askPythonAbout([[0, blob]], facts)).toEqual([
      null,
      count,
      `é/${count - 1}`,
      [2024, 3, 5, 10, 30, 8]
    ]);
  },
  60_000
);

test('a file that starts past 4 GB is found', async () => {
  const writer = new ZipWriter();
  // Node has no blob of over 4 GB, so this one only claims its size, and a hole stands in for it.
  const size = 2 ** 32 + 7;
  const claimed = Object.defineProperty(new Blob([]), 'size', { value: size, configurable: true });
  writer.add({ path: 'large', content: claimed, crc: 0, date });
  writer.add({ path: 'last', content: HELLO, crc: crc32(HELLO), date });
  delete claimed.size;
  const written = await writer.finish();
  const headEnd = 30 + 'large'.length + 20;
  const pieces = [
    [0, written.slice(0, headEnd)],
    [headEnd + size, written.slice(headEnd)]
  ];
  const facts =
    "[z.getinfo('large').file_size, z.open('large').read(2).hex(), z.read('last').decode()]";
  expect(await askPythonAbout(pieces, facts)).toEqual([size, '0000', 'hello']);
});
