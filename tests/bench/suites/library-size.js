import { build } from 'esbuild';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { count, table } from '../support/table.js';

const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The minified bundle of one import for a browser, without the modules whose paths match `leftOut`. */
async function measure(name, from, leftOut = []) {
  const leaveOut = ({ onResolve }) =>
    onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
      const whole = `${resolveDir}/${path}`.replaceAll('\\', '/').replace('/./', '/');
      return leftOut.some((pattern) => pattern.test(whole))
        ? { path, external: true, sideEffects: false }
        : undefined;
    });
  const { outputFiles } = await build({
    stdin: { contents: `export { ${name} } from '${from}';`, resolveDir: pathOf('..') },
    alias: { mimescope: pathOf('../../../src/lib/index.ts') },
    tsconfig: pathOf('../../../tsconfig.library.json'),
    plugins: leftOut.length > 0 ? [{ name: 'leave-out', setup: leaveOut }] : [],
    bundle: true,
    minify: true,
    format: 'esm',
    write: false
  });
  const { contents } = outputFiles[0];
  return { minified: contents.length, gzipped: gzipSync(contents, { level: 9 }).length };
}

const IMPORTS = [
  ['parse', 'mimescope'],
  ['default', 'postal-mime'],
  ['parseAddress', 'mimescope'],
  ['addressParser', 'postal-mime'],
  ['parseDate', 'mimescope'],
  ['compose', 'mimescope']
];

const GUESSING = ['guessing charsets', /\/(?:detect|languages)\.js$/];
const OWN_CHARSETS = [
  'DOS code pages, UTF-7, ISO-2022 and HZ',
  /\/(?:dos-code-pages|seven-bit)\.js$/
];

/** What each import can reach, taken away one ability after another. */
const ABILITIES = {
  parse: [
    GUESSING,
    OWN_CHARSETS,
    ['writing messages', /\/generator\/[\w-]+\.js$/],
    ['writing headers', /\/(?:address-writer|parameter-(?:writer|input|layout)|structured)\.js$/],
    ['editing content', /\/content\/(?:store|structure|labels)\.js$/],
    ['reading dates', /\/date\.js$/]
  ],
  parseAddress: [GUESSING, OWN_CHARSETS, ['encoded words', /\/encoded-words\.js$/]]
};

export default async ({ print }) => {
  const sizes = [];
  for (const [name, from] of IMPORTS) {
    const { minified, gzipped } = await measure(name, from);
    sizes.push([`${name} from ${from}`, count(minified), count(gzipped)]);
  }
  print(table([['Import', 'Minified bytes', 'Gzipped bytes'], ...sizes]));

  for (const [name, abilities] of Object.entries(ABILITIES)) {
    const rows = [];
    const leftOut = [];
    let before = (await measure(name, 'mimescope')).gzipped;
    for (const [ability, pattern] of abilities) {
      leftOut.push(pattern);
      const { gzipped } = await measure(name, 'mimescope', leftOut);
      rows.push([ability, count(before - gzipped), count(gzipped)]);
      before = gzipped;
    }
    print(table([[`Taken out of ${name}`, 'Gzipped bytes', 'Left'], ...rows]));
  }
};
