// The built page is passed round alone, so the licences of what it bundles go inside it as well as beside it.
import { appendFileSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';

/** Their other dependencies are a compiler and a server, which the page does not have. */
const FRAMEWORK = ['svelte', '@sveltejs/kit'];
const FRAMEWORK_RUNTIME = ['clsx', 'devalue', 'esm-env'];

/** The page does not call these folders, so it has none of their packages. */
const LIBRARY_ONLY = /^crypto[\\/](?:smime|openpgp)[\\/]/;

/** @param {string} path */
const read = (path) => readFileSync(path, 'utf8');

/**
 * @param {string} name
 * @returns {{ version: string, license?: string, dependencies?: Record<string, string> }}
 */
const manifestOf = (name) => JSON.parse(read(`node_modules/${name}/package.json`));

function bundledPackages() {
  const sources = readdirSync('src/lib', { recursive: true, encoding: 'utf8' }).filter(
    (path) => /\.(?:ts|svelte)$/.test(path) && !LIBRARY_ONLY.test(path)
  );
  const imported = sources.flatMap(
    (path) =>
      read(`src/lib/${path}`).match(
        /(?<=^\s*(?:import [^;'"`]*|\}) from ')(?:@[\w-]+\/)?\w[\w.-]*/gm
      ) ?? []
  );
  const names = new Set([...FRAMEWORK, ...FRAMEWORK_RUNTIME, ...imported]);
  for (const name of names) {
    if (!FRAMEWORK.includes(name))
      for (const inner of Object.keys(manifestOf(name).dependencies ?? {})) names.add(inner);
  }
  return [...names].sort();
}

/** @param {string} name */
function noticeOf(name) {
  const { version, license = 'see below' } = manifestOf(name);
  const files = readdirSync(`node_modules/${name}`).filter((file) => /^licen[cs]e/i.test(file));
  return [
    `${name} ${version} (${license})`,
    ...files.map((file) => read(`node_modules/${name}/${file}`).trim())
  ].join('\n\n');
}

/** No package brings these: one is written into reading/calendar/windows-zones.ts, and the others are the data of unhomoglyph and tldts. */
const SUFFIX_NOTICE = 'The Public Suffix List, publicsuffix.org (MPL-2.0, mozilla.org/MPL/2.0)';
const UNICODE_NOTICE = `Unicode CLDR 48, names of Windows time zones, and Unicode's confusables (Unicode-3.0)\n\n${read('src/cli/unicode-license.txt').trim()}`;

/** Of pdfjs-dist, only these data files are in the page. */
const CHARACTER_MAPS_NOTICE = `Adobe's character maps (BSD-3-Clause)\n\n${read('node_modules/pdfjs-dist/cmaps/LICENSE').trim()}`;
const PDF_JS_NOTICE = `PDF.js, as built into unpdf (Apache-2.0)\n\n${read('node_modules/pdfjs-dist/LICENSE').trim()}`;

const notices = [
  `Mimescope\n\n${read('LICENSE').trim()}`,
  ...bundledPackages().map(noticeOf),
  PDF_JS_NOTICE,
  CHARACTER_MAPS_NOTICE,
  SUFFIX_NOTICE,
  UNICODE_NOTICE
].join(`\n\n${'='.repeat(78)}\n\n`);
writeFileSync('build/NOTICES.txt', `${notices}\n`);
appendFileSync('build/index.html', `<!--\n${notices.replace(/<!--|--!?>/g, '')}\n-->\n`);
// Everything in it is inlined in the page.
rmSync('build/_app', { recursive: true, force: true });
