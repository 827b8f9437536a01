// Heavy code sleeps: each entry in worker/parts is bundled alone, and lies compressed at the end of the one page.
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

const FOLDER = 'src/lib/worker/parts';
const PAGE = 'build/index.html';

/** @param {string} entry */
async function bundle(entry) {
  const result = await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    // A getter for each key would double the size of a large table.
    json: { namedExports: false },
    assetsInclude: '**/*.bcmap',
    build: {
      write: false,
      lib: { entry, formats: ['iife'], name: 'part' },
      rolldownOptions: {
        // It would copy a long string of data to each place that reads it.
        optimization: { inlineConst: false },
        output: { comments: false },
        checks: { emptyImportMeta: false, pluginTimings: false }
      }
    }
  });
  const [built] = [result].flat();
  if (!('output' in built)) throw new Error(`${entry} gave no bundle.`);
  return built.output[0].code;
}

/**
 * @param {string} name
 * @param {string} code
 */
function elementOf(name, code) {
  const packed = gzipSync(code, { level: 9 });
  console.log(`Sleeping part ${name}: ${Math.round(packed.length / 1000)} kB`);
  return `<script type="application/gzip" id="part-${name}">${packed.toString('base64')}</script>\n`;
}

const entries = readdirSync(FOLDER).filter((file) => file.endsWith('.ts'));
let elements = '';
for (const file of entries.sort())
  elements += elementOf(basename(file, '.ts'), await bundle(`${FOLDER}/${file}`));

// Before the app's script, they would delay its start.
const page = readFileSync(PAGE, 'utf8');
const end = page.lastIndexOf('</body>');
writeFileSync(PAGE, page.slice(0, end) + elements + page.slice(end));
