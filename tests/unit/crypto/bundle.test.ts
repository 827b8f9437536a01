import { resolve } from 'node:path';
import { build } from 'vite';
import { expect, test } from 'vitest';

const HEAVY = /node_modules\/(openpgp|pkijs|asn1js|node-forge|@noble\/(?:curves|ciphers))\//;

/** The heavy packages in a bundle of these exports: in its first file, and in all. */
async function packagesFor(names: string) {
  const library = JSON.stringify(resolve('src/lib/index.ts'));
  const entry = {
    name: 'entry',
    resolveId: (id) => (id === 'entry' ? id : null),
    load: (id) => (id === 'entry' ? `import { ${names} } from ${library}; use(${names});` : null)
  };
  const { output } = await build({
    configFile: false,
    logLevel: 'silent',
    publicDir: false,
    plugins: [entry],
    build: { write: false, minify: false, rolldownOptions: { input: 'entry' } }
  });
  const packagesIn = (chunks) =>
    new Set(
      chunks.flatMap(({ moduleIds = [] }) => moduleIds.flatMap((id) => HEAVY.exec(id)?.[1] ?? []))
    );
  return { first: packagesIn(output.filter(({ isEntry }) => isEntry)), all: packagesIn(output) };
}

test('a program that only parses bundles no package for S/MIME or OpenPGP', async () => {
  expect((await packagesFor('parse')).all).toEqual(new Set());
});

test('a program that opens protected mail loads those packages on first use', async () => {
  const { first, all } = await packagesFor('openProtected, readKeys');
  expect([first.size, all.size]).toEqual([0, 6]);
});
