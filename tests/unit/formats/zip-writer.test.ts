import { ZipWriter } from '$lib/formats/archives/zip-writer.js';
import { crc32 } from '$lib/formats/basics/crc32.js';
import { execFileSync } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const date = new Date(Date.UTC(2024, 2, 5, 10, 30, 8));
const HELLO = new TextEncoder().encode('hello');

async function askPythonAbout(blob: Blob, expression: string) {
  const folder = await mkdtemp(join(tmpdir(), 'zip-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  await writeFile(join(folder, 'a.zip'), new Uint8Array(await blob.arrayBuffer()));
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
    expect(await askPythonAbout(blob, facts)).toEqual([
      null,
      count,
      `é/${count - 1}`,
      [2024, 3, 5, 10, 30, 8]
    ]);
  },
  60_000
);
