import * as library from 'mimescope';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';
import { docExamples } from './support/doc-examples.js';

const AsyncFunction = (async () => undefined).constructor;

/** `value; // => expected` and `call; // throws Name` become assertions. */
const withAssertions = (code) =>
  code
    .replace(/^(.+);\s\/\/ => (.+)$/gm, 'expect($1).toEqual($2);')
    .replace(
      /^(.+);\s\/\/ throws (\w+).*$/gm,
      "expect(() => $1).toThrow(expect.objectContaining({ name: '$2' }));"
    );

/** The examples read and write real files, each in a folder of its own. */
function enterFreshFolder() {
  const project = process.cwd();
  const folder = mkdtempSync(join(tmpdir(), 'mimescope-example-'));
  cpSync('tests/fixtures/manual', folder, { recursive: true });
  process.chdir(folder);
  onTestFinished(() => {
    process.chdir(project);
    rmSync(folder, { recursive: true });
  });
}

const load = (name) => (name === 'mimescope' ? library : createRequire(import.meta.url)(name));

test.each(docExamples.map(({ name, code }) => [name, code]))('%s', async (_name, code) => {
  enterFreshFolder();
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2023 };
  const { outputText } = ts.transpileModule(withAssertions(code), { compilerOptions });
  await new AsyncFunction('require', 'exports', 'expect', outputText)(load, {}, expect);
  expect(expect.getState().assertionCalls).toBeGreaterThanOrEqual(
    code.match(/\/\/ (?:=>|throws) /g).length
  );
});

test('the reference names every export and every member of Message', () => {
  const reference = readFileSync('docs/library.md', 'utf8');
  const names = Object.keys(library);
  for (
    let level = library.Message.prototype;
    level !== Object.prototype;
    level = Object.getPrototypeOf(level)
  )
    names.push(...Object.getOwnPropertyNames(level).filter((name) => name !== 'constructor'));
  expect(names.filter((name) => !new RegExp(`\\b${name}\\b`).test(reference))).toEqual([]);
});
