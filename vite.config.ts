import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [sveltekit()],
  assetsInclude: '**/*.bcmap',
  // The worker never calls these. Bundled and then shaken out, they would still leave the engine's
  // constants behind as variables that are set on first use.
  worker: { rolldownOptions: { external: /\/(?:smime|openpgp)\/index\.js$/ } },
  build: {
    // The app is one file by design, so it is large and never runs the loader that uses import.meta.
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { checks: { emptyImportMeta: false, pluginTimings: false } }
  }
});
