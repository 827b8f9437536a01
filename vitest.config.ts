import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  assetsInclude: '**/*.bcmap',
  resolve: { alias: { mimescope: fromRoot('src/lib/index.ts'), $lib: fromRoot('src/lib') } },
  test: { include: ['tests/unit/**/*.test.ts'], testTimeout: 120_000 }
});
