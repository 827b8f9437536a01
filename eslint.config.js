import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import { fileURLToPath } from 'node:url';
import ts from 'typescript-eslint';

/**
 * From the top down. A file may import from its own layer and from those below it, and folders in
 * one row not from each other. "/*" stands for the files that lie directly in a folder.
 */
const LAYERS = [
  'routes',
  'lib/ui/shell',
  'lib/ui/learn lib/ui/builder lib/ui/mailbox lib/ui/overview',
  'lib/ui/cleanup',
  'lib/ui/reader',
  'lib/ui/search',
  'lib/ui/inspector lib/ui/source lib/ui/editor/recipes',
  'lib/ui/editor/*',
  'lib/ui/editor/redaction',
  'lib/ui/html',
  'lib/ui/state',
  'lib/ui/common',
  'lib/worker/*',
  'lib/worker/api',
  'lib/worker/parts',
  'lib/worker/views',
  'lib/learn/*',
  'lib/learn/lessons lib/learn/samples',
  'lib/*',
  'lib/library',
  'lib/collection/*',
  'lib/collection/list lib/collection/export lib/collection/survey',
  'lib/collection/search/*',
  'lib/collection/search/index lib/collection/search/files',
  'lib/collection/search/text',
  'lib/collection/search/query',
  'lib/collection/store',
  'lib/collection/sources',
  'lib/collection/jobs',
  'lib/editing/*',
  'lib/editing/builder lib/editing/recipes lib/editing/redaction',
  'lib/editing/operations',
  'lib/analysis',
  'lib/reading/*',
  'lib/reading/calendar lib/reading/delivery',
  'lib/crypto/*',
  'lib/crypto/protection',
  'lib/crypto/smime lib/crypto/openpgp',
  'lib/crypto/dkim',
  'lib/crypto/basics',
  'lib/formats/*',
  'lib/formats/documents lib/formats/pdf',
  'lib/formats/archives lib/formats/mbox lib/formats/outlook',
  'lib/formats/basics',
  'lib/html',
  'lib/mime/*',
  'lib/mime/message',
  'lib/mime/content',
  'lib/mime/parser lib/mime/generator',
  'lib/mime/tree',
  'lib/mime/headers',
  'lib/mime/codecs',
  'lib/mime/basics'
].map((row) => row.split(' '));

const globOf = (layer) => (layer.endsWith('*') ? `src/${layer}.*` : `src/${layer}/**`);

const zones = LAYERS.flatMap((row, depth) =>
  row.map((layer) => ({
    target: globOf(layer),
    from: LAYERS.slice(0, depth + 1)
      .flat()
      .filter((other) => other !== layer)
      .map(globOf)
  }))
).filter(({ from }) => from.length > 0);

/** These run in a worker and in Node alike, so they use only what both have. */
const PORTABLE =
  'src/lib/{learn,library,collection,editing,analysis,reading,crypto,formats,html,mime}/**';
const WORKER_ONLY = ['navigator', 'self', 'location', 'Worker', 'FileReaderSync', 'indexedDB'];

export default defineConfig(
  globalIgnores(['.svelte-kit', 'build', 'dist', 'test-results', '**/node_modules']),
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    // Mail is made of control characters, so patterns must be able to name them.
    rules: { 'no-control-regex': 'off' }
  },
  {
    files: ['src/**/*.{ts,svelte}'],
    extends: [ts.configs.strictTypeChecked],
    plugins: { 'import-x': importX },
    languageOptions: { parserOptions: { projectService: true, extraFileExtensions: ['.svelte'] } },
    settings: {
      'import-x/extensions': ['.ts', '.svelte'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [
        createNodeResolver({
          extensionAlias: { '.js': ['.ts', '.js'] },
          alias: { $lib: [fileURLToPath(new URL('src/lib', import.meta.url))] }
        })
      ]
    },
    rules: {
      'import-x/no-restricted-paths': ['error', { zones }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-duplicates': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true }
      ]
    }
  },
  {
    files: [`${PORTABLE}/*.ts`],
    rules: {
      'no-restricted-globals': ['error', ...WORKER_ONLY],
      'no-restricted-imports': ['error', 'comlink']
    }
  },
  svelte.configs.recommended,
  {
    files: ['src/**/*.svelte', 'src/**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } }
  }
);
