import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';

const isInstalled = (program: string) => !spawnSync(program, ['-V']).error;
export const hasReadpst = isInstalled('readpst');
export const hasPffexport = isInstalled('pffexport');

/** Runs a program on a store, and gives the files that it wrote, by their paths. */
function filesFrom(store: Uint8Array, output: string, [program, ...options]: string[]) {
  const cwd = mkdtempSync(join(tmpdir(), 'mimescope-pst-'));
  try {
    writeFileSync(join(cwd, 'store'), store);
    mkdirSync(join(cwd, 'out'));
    execFileSync(program, [...options, 'store'], { cwd, stdio: 'pipe' });
    const paths = readdirSync(join(cwd, output), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name));
    return new Map(paths.map((path) => [relative(join(cwd, output), path), readFileSync(path)]));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export const readpst = (store: Uint8Array) =>
  filesFrom(store, 'out', ['readpst', '-q', '-e', '-8', '-j', '0', '-o', 'out']);

export const pffexport = (store: Uint8Array) =>
  filesFrom(store, 'store.export', ['pffexport', '-q', '-f', 'all']);
